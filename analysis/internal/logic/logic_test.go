package logic

import (
	"math/rand/v2"
	"testing"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A sample is a term with the value that it should have, computed without the package.
// An array's value is a function, and so is nothing else's.
type sample struct {
	term  *Term
	value int64
	at    func(int64) int64
}

// A sampler builds random terms, and their values under one model.
type sampler struct {
	*rand.Rand
	s      *Store
	model  *Model
	leaves []sample
}

func newSampler(seed uint64) *sampler {
	g := &sampler{Rand: rand.New(rand.NewPCG(seed, 1)), s: NewStore(), model: &Model{}}
	for range 3 {
		leaf := sample{term: g.s.Fresh(Int), value: g.Int64N(9) - 4}
		g.model.Set(leaf.term, Value{Int: bigint.New(leaf.value)})
		g.leaves = append(g.leaves, leaf)
	}
	g.model.Set(g.s.Var(3, Array), Value{Array: &Entries{bigint.New(2), map[int64]bigint.Int{0: bigint.New(-1)}}})
	return g
}

func number(b bool) int64 { return map[bool]int64{true: 1}[b] }

func (g *sampler) integer(depth int) sample {
	s := g.s
	if depth == 0 {
		if n := g.Int64N(11) - 4; g.IntN(3) == 0 {
			return sample{term: s.Int(n), value: n}
		}
		return g.leaves[g.IntN(len(g.leaves))]
	}
	x, y := g.integer(depth-1), g.integer(g.IntN(depth))
	switch n := g.IntN(9); {
	case n == 0:
		return sample{term: s.Add(x.term, y.term), value: x.value + y.value}
	case n == 1:
		return sample{term: s.Sub(x.term, y.term), value: x.value - y.value}
	case n <= 3:
		return sample{term: s.Mul(x.term, y.term), value: x.value * y.value}
	case n <= 5 && y.value == 0:
		return sample{term: s.Add(s.Quo(x.term, y.term), s.Rem(x.term, y.term)), value: x.value}
	case n == 4:
		return sample{term: s.Quo(x.term, y.term), value: x.value / y.value}
	case n == 5:
		return sample{term: s.Rem(x.term, y.term), value: x.value % y.value}
	case n == 6:
		return g.ite(depth, x, y)
	case n == 7:
		array := g.array(depth - 1)
		return sample{term: s.Select(array.term, y.term), value: array.at(y.value)}
	}
	return sample{term: s.Plus(s.Scale(bigint.New(-6), x.term), 3), value: 3 - 6*x.value}
}

func (g *sampler) ite(depth int, x, y sample) sample {
	condition := g.formula(depth - 1)
	term := g.s.Ite(condition.term, x.term, y.term)
	if condition.value == 0 {
		x = y
	}
	return sample{term, x.value, x.at}
}

func (g *sampler) array(depth int) sample {
	index, value := g.integer(g.IntN(2)), g.integer(0)
	switch n := g.IntN(4); {
	case depth == 0 && n == 0:
		return sample{term: g.s.Filled(value.term), at: func(int64) int64 { return value.value }}
	case depth == 0:
		return sample{term: g.s.Var(3, Array), at: func(i int64) int64 { return 2 - 3*number(i == 0) }}
	case n == 0:
		return g.ite(depth, g.array(depth-1), g.array(depth-1))
	}
	old := g.array(depth - 1)
	return sample{term: g.s.Update(old.term, index.term, value.term), at: func(i int64) int64 {
		if i == index.value {
			return value.value
		}
		return old.at(i)
	}}
}

func (g *sampler) formula(depth int) sample {
	s := g.s
	if depth == 0 || g.IntN(2) == 0 {
		x, y := g.integer(depth), g.integer(g.IntN(depth+1))
		n := g.IntN(4)
		return sample{
			term:  []func(a, b *Term) *Term{s.Le, s.Lt, s.Eq, s.Ne}[n](x.term, y.term),
			value: number([]bool{x.value <= y.value, x.value < y.value, x.value == y.value, x.value != y.value}[n]),
		}
	}
	f, h := g.formula(depth-1), g.formula(depth-1)
	switch g.IntN(6) {
	case 0:
		return sample{term: s.And(f.term, h.term), value: f.value & h.value}
	case 1:
		return sample{term: s.Implies(f.term, h.term), value: (1 - f.value) | h.value}
	case 2:
		return sample{term: s.Not(s.Or(f.term, h.term)), value: 1 - (f.value | h.value)}
	case 3:
		return sample{term: s.Eq(f.term, h.term), value: number(f.value == h.value)}
	case 4:
		return g.ite(depth, f, h)
	}
	// 2k >= low and k < high imply A[k] < bound.
	array, low, high, bound, k := g.array(depth-1), g.integer(0), g.integer(0), g.integer(0), s.Bound(depth)
	holds := true
	for i := int64(-5); i < high.value; i++ {
		holds = holds && (2*i < low.value || array.at(i) < bound.value)
	}
	body := s.Implies(s.Le(low.term, s.Add(k, k)), s.Lt(s.Select(array.term, k), bound.term))
	return sample{term: s.ForallIn(k, s.Int(-5), high.term, body), value: number(holds)}
}

// Normal forms, Eval, substitution and import all keep a term's value.
func TestTermsKeepTheirValue(t *testing.T) {
	for seed := range uint64(300) {
		g := newSampler(seed)
		values := []*Term{g.s.Int(g.leaves[0].value), nil, g.s.Int(g.leaves[2].value)}
		for i := range 40 {
			want := g.formula(1 + i%3)
			if i%2 == 0 {
				want = g.integer(1 + i%3)
			}
			for name, term := range map[string]*Term{
				"built": want.term, "substituted": g.s.Substitution(values).Rewrite(want.term), "imported": NewStore().Import(want.term),
			} {
				if got, known := g.model.Eval(term); !known || !got.Int.Equal(bigint.New(want.value)) {
					t.Fatalf("seed %d, term %d, %s: got %v (known: %v), want %d", seed, i, name, got.Int, known, want.value)
				}
			}
		}
	}
}

func TestEqualTermsAreOnePointer(t *testing.T) {
	s := NewStore()
	x, y, two := s.Fresh(Int), s.Fresh(Int), s.Int(2)
	for i, pair := range [][2]*Term{
		{s.Mul(s.Add(x, y), s.Sub(x, y)), s.Sub(s.Mul(x, x), s.Apply(Power, y, two))},
		{s.Sub(s.Add(y, x), y), x},
		{s.Lt(s.Mul(two, x), s.Int(5)), s.Le(x, two)},
		{s.Not(s.Le(x, y)), s.Lt(y, x)},
		{s.Eq(x, y), s.Eq(s.Mul(two, y), s.Mul(two, x))},
		{s.Eq(s.Mul(two, x), s.One), s.False},
		{s.And(s.Eq(x, y), s.Ne(y, x)), s.False},
		{s.Apply(Factorial, s.Int(5)), s.Int(120)},
		{s.Apply(Fibonacci, s.Int(10)), s.Int(55)},
	} {
		if pair[0] != pair[1] {
			t.Errorf("pair %d differs", i)
		}
	}
}

func TestOpenRangeIsNotKnownToHold(t *testing.T) {
	s := NewStore()
	k := s.Bound(0)
	if _, known := new(Model).Holds(s.Forall(k, s.Ne(s.Mul(k, k), s.Int(1_000_000)))); known {
		t.Error("a Forall with a distant counterexample is said to be known")
	}
}

// BenchmarkSubstitution is what symbolic execution spends its time on.
func BenchmarkSubstitution(b *testing.B) {
	for b.Loop() {
		s := NewStore()
		i, j, n, array := s.Fresh(Int), s.Fresh(Int), s.Fresh(Int), s.Fresh(Array)
		f := s.And(s.Le(s.Zero, i), s.Lt(s.Add(i, j), n), s.Implies(s.Lt(j, i), s.Ne(s.Select(array, s.Plus(i, 1)), j)))
		for step := range int64(100) {
			s.Not(s.Substitution([]*Term{s.Plus(i, step%50), s.Sub(n, s.Plus(j, step%10))}).Rewrite(f))
		}
	}
}
