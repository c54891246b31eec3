package smt

import (
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// near returns a model whose integers are mostly those of another, and otherwise a little off or small.
func (g *generator) near(m *logic.Model, variables int) *logic.Model {
	near := &logic.Model{Values: make([]logic.Value, variables)}
	if m != nil {
		copy(near.Values, m.Values)
	}
	for i := range near.Values {
		switch value := &near.Values[i]; g.IntN(4) {
		case 0:
			value.Int = value.Int.Add(bigint.New(g.between(-1, 1)))
		case 1:
			value.Int, value.Array = bigint.New(g.between(-3, 4)), value.Array.Clone()
			value.Array.Set[g.between(-1, 3)] = bigint.New(g.between(-2, 2))
		}
	}
	for range 3 {
		n := bigint.New(g.between(-2, -1))
		near.Define(logic.Power, []bigint.Int{bigint.New(g.between(0, 4)), n}, bigint.New(g.between(-9, 9)))
		near.Define(logic.Factorial+logic.Function(g.IntN(2)), []bigint.Int{n}, bigint.New(g.between(-9, 9)))
	}
	return near
}

// checkLemmas fails the test if a lemma of the latest query is false in some model.
func (g *generator) checkLemmas(t *testing.T, s *Solver, models int) {
	t.Helper()
	for i := 0; i < models && len(s.stated) > 0; i++ {
		m := g.near(s.model, s.terms.Variables())
		e := logic.Evaluator{Model: m, MaxInstances: 100}
		for lemma := range s.stated {
			if holds, known := e.Holds(lemma); known && !holds {
				t.Fatalf("a lemma is false at %v:\n%s", m.Values, Script([]Query{{Formulas: []*logic.Term{lemma}}}, nil))
			}
		}
	}
}

// A wrong lemma seldom changes an answer, so each is tried by itself.
func TestLemmasAreValid(t *testing.T) {
	g := newGenerator(0, 0)
	knownQueries(t, func(_, text string) {
		b, formulas := parse(t, text)
		s := New(b)
		for leftOut := range min(len(formulas), 3) + 1 {
			s.Check(fuel.New(t.Context(), 30_000), slices.Delete(slices.Clone(formulas), max(leftOut-1, 0), leftOut)...)
			g.checkLemmas(t, s, 60)
		}
	})
	for _, fragment := range fragments {
		for seed := range *seeds / 2 {
			g := newGenerator(seed, fragment.features)
			s := New(g.b)
			for _, query := range g.queries(20) {
				s.Check(fuel.New(t.Context(), 30_000), query.Formulas...)
				g.checkLemmas(t, s, 60)
			}
		}
	}
}

// With its operands given, a term can have its true value and no other.
func TestOperationsAtEveryPoint(t *testing.T) {
	for _, operation := range []string{"x/y", "x%y", "x*y", "x/3", "x%3", "x*x*y", "pow(x, y+7)", "fac(x+7)", "fib(x+7)"} {
		b, parts := parse(t, "x; y; "+operation)
		s := New(b)
		for point := range int64(15 * 15) {
			x, y := point%15-7, point/15-7
			m := &logic.Model{Values: []logic.Value{{Int: bigint.New(x)}, {Int: bigint.New(y)}}}
			value, _ := m.Eval(parts[2])
			given := b.And(b.Eq(parts[0], b.Int(x)), b.Eq(parts[1], b.Int(y)))
			right := b.Eq(parts[2], b.Number(value.Int))
			if check(t, s, 1_000_000, given, right) != Sat || check(t, s, 1_000_000, given, b.Not(right)) != Unsat {
				t.Fatalf("%s is not found to be %v at x = %d, y = %d", operation, value.Int, x, y)
			}
		}
	}
}

// No core holds at any point of a box.
func TestCoresAgainstBruteForce(t *testing.T) {
	const side = 7
	for _, fragment := range fragments {
		for seed := range *seeds / 2 {
			g := newGenerator(seed+1000, fragment.features)
			s := New(g.b)
			for _, query := range g.queries(20) {
				if check(t, s, 100_000, query.Formulas...) != Unsat {
					continue
				}
				core := g.b.And(s.Core()...)
				for point := 0; point < side*side*side && core != g.b.False; point++ {
					m := g.near(nil, g.b.Variables())
					for i, rest := 0, point; i < min(3, len(g.ints)); i, rest = i+1, rest/side {
						m.Values[i].Int = bigint.New(int64(rest%side - side/2))
					}
					if holds, _ := m.Holds(core); holds {
						t.Fatalf("a core holds at %v:\n%s", m.Values, Script([]Query{{Formulas: s.Core()}}, nil))
					}
				}
			}
		}
	}
}

func TestLongSeriesOfConditionals(t *testing.T) {
	b := logic.NewStore()
	first := b.Fresh(logic.Int)
	count, greatest, least := first, first, first
	for range 40 {
		x := b.Fresh(logic.Int)
		count = b.Ite(b.Fresh(logic.Bool), b.Ite(b.Le(x, b.Zero), b.Plus(count, 1), b.Plus(count, 2)), b.Plus(count, -1))
		greatest, least = b.Ite(b.Lt(greatest, x), x, greatest), b.Ite(b.Le(x, least), x, least)
	}
	for i, c := range []struct{ possible, impossible *logic.Term }{
		{b.Le(b.Plus(first, 80), count), b.Lt(b.Plus(first, 80), count)},
		{b.Le(count, b.Plus(first, -40)), b.Lt(count, b.Plus(first, -40))},
		{b.Le(greatest, least), b.Lt(greatest, least)},
	} {
		if check(t, New(b), 1_000_000, c.possible) != Sat || check(t, New(b), 1_000_000, c.impossible) != Unsat {
			t.Errorf("case %d is not decided", i)
		}
	}
}

// Products too large to multiply out obey the laws of signs.
func TestTimes(t *testing.T) {
	b, formulas := parse(t, "pow(x, 9)*pow(y, 9) < 0; x == 1; y == 1")
	if formulas[0].Features&logic.HasFunction == 0 {
		t.Fatal("the product was multiplied out")
	}
	if got := check(t, New(b), 1_000_000, formulas...); got != Unsat {
		t.Errorf("got %v", got)
	}
}

// The thousandth query costs what the tenth does, and a shared beginning less than a new one.
func TestCostIsLocal(t *testing.T) {
	b := logic.NewStore()
	s := New(b)
	cost := func(formulas ...*logic.Term) int {
		tank := fuel.New(t.Context(), 1_000_000)
		if got := s.Check(tank, formulas...); got != Unsat {
			t.Fatalf("got %v", got)
		}
		return tank.Spent()
	}
	hub := b.Fresh(logic.Int)
	var costs []int
	for range 1000 {
		x := b.Fresh(logic.Int)
		costs = append(costs, cost(b.Le(b.Zero, hub), b.Or(b.Lt(hub, x), b.Lt(hub, b.Zero)), b.Lt(x, b.Zero)))
	}
	if worst := slices.Max(costs); worst > 4*costs[10] {
		t.Errorf("a query took %d steps, against %d at first", worst, costs[10])
	}
	var premises []*logic.Term
	for i := range 100 {
		premises = append(premises, b.Le(b.Var(i, logic.Int), b.Var(i+1, logic.Int)))
	}
	first := cost(append(premises, b.Lt(b.Var(2, logic.Int), hub))...)
	if second := cost(append(premises, b.Lt(b.Var(52, logic.Int), b.Var(50, logic.Int)))...); second > first/4 {
		t.Errorf("the same premises took %d steps, against %d at first", second, first)
	}
}
