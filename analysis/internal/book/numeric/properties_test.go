package numeric

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/analysis/internal/solver/laws"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/bitset"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

func TestAnalysesOfValues(t *testing.T) {
	t.Run("signs", properties(Signs, Options{}))
	t.Run("signs with simple tests", properties(Signs, Options{SimpleTests: true}))
	t.Run("signs by entry", properties(Signs, Options{Entries: true}))
	t.Run("intervals by entry, without tests", properties(Intervals, Options{Entries: true, IgnoreTests: true}))
	t.Run("parity", properties(Parity, Options{}))
	t.Run("parity-by-index", properties(ParityByIndex, Options{}))
	t.Run("signs-parity", properties(SignsParity, Options{}))
	t.Run("constants", properties(Constants, Options{}))
	t.Run("constants-signs", properties(ConstantsSigns, Options{}))
	t.Run("constants-k", properties(ConstantsK, Options{}))
	t.Run("intervals", properties(Intervals, Options{}))
	for _, widening := range []Widening{RoundAlways, RoundLater, RoundUnstable} {
		t.Run("widening "+string(widening), properties(IntervalsWidening, Options{Widening: widening}))
	}
}

func properties[V ir.Value[V]](build func(*ir.Graph, Options) *Analysis[V], options Options) func(*testing.T) {
	return func(t *testing.T) {
		t.Parallel()
		for seed := range uint64(80) {
			program, r := randprog.Generate(seed, randprog.Options{}), rand.New(rand.NewPCG(seed, 3))
			g := randrun.Graph(program)
			err := describesRuns(t, build(g, options), r)
			if err == nil && seed < 16 {
				err = obeysLaws(build(g, options), r)
			}
			if err != nil {
				t.Fatalf("seed %d: %v\n%s", seed, err, program.Text)
			}
		}
	}
}

// beta is the least abstract memory that describes a concrete one.
func beta[V ir.Value[V]](a *Analysis[V], concrete *interp.Memory) Memory[V] {
	m := Memory[V]{reached: true}
	for _, v := range a.vars {
		if v.Kind() == ir.Scalar {
			m = m.with(v, cells[V]{a.domain.Number(concrete.Variables[v])})
			continue
		}
		c, entries := a.filled(v, a.domain.Bottom()), concrete.Arrays[v]
		for i := range max(len(c), int(entries.Len())) {
			if int64(i) < entries.Len() {
				c[i%len(c)] = a.domain.Join(c[i%len(c)], a.domain.Number(entries.At(int64(i))))
			}
		}
		m = m.with(v, c)
	}
	return m
}

// describesRuns is propositions 5.15, 5.30 and 5.53: β(σ) ⊑ AA(q) all along a run.
func describesRuns[V ir.Value[V]](t *testing.T, a *Analysis[V], r *rand.Rand) error {
	solution, err := solver.Solve(t.Context(), a.g, a.spec, solver.Options{})
	if err != nil {
		return err
	}
	for range 4 {
		for _, c := range randrun.Run(r, a.g, 60) {
			if m, fact := beta(a, c.Memory), solution.Facts[c.Node]; !a.Leq(m, fact) {
				return fmt.Errorf("%s occurs at %s, whose fact is %s", a.Format(m), a.g.Name(c.Node), a.Format(fact))
			}
		}
	}
	return nil
}

func randomValue[V ir.Value[V]](a *Analysis[V], r *rand.Rand) V {
	lo := bigint.New(r.Int64N(13) - 6)
	hi := lo.Add(bigint.New(r.Int64N(2) * r.Int64N(9)))
	ranges := []ir.Range{{Min: &lo, Max: &hi}, {Min: &lo, Max: &hi}, {Min: &lo, Max: &hi}, {Min: &lo}, {Max: &hi}, {}}
	return a.domain.Abstract(ranges[r.IntN(len(ranges))])
}

func obeysLaws[V ir.Value[V]](a *Analysis[V], r *rand.Rand) error {
	values, memories := make([]V, 10), make([]Memory[V], 4)
	for i := range values {
		values[i] = randomValue(a, r)
	}
	for i := range memories {
		memories[i].reached = true
		for _, v := range a.vars {
			c := a.filled(v, a.top)
			for j := range c {
				c[j] = randomValue(a, r)
			}
			memories[i] = memories[i].with(v, c)
		}
	}
	err := errors.Join(laws.Lattice(a.domain, values), laws.Lattice(a, memories))
	if a.spec.Widen != nil {
		err = errors.Join(err, laws.Widening(a, a.spec.Widen, slices.Concat(memories, memories), len(memories)))
	}
	for _, e := range a.g.Edges {
		broken := laws.Monotone(a, func(m Memory[V]) Memory[V] { return a.transfer(e, m) }, memories)
		if broken != nil && !a.simplified[e] {
			return fmt.Errorf("%v: %w", e.Action, broken)
		}
	}
	return err
}

// basicValues lists the basic values below a value.
func basicValues[V any](d Domain[V], value V) (all []V) {
	parts := d.Split(value)
	if parts == nil {
		return []V{value}
	}
	for _, part := range parts {
		all = append(all, basicValues(d, part)...)
	}
	return all
}

// TestTestsAreTheJoinOverBasic compares the search with the book's definition.
func TestTestsAreTheJoinOverBasic(t *testing.T) {
	t.Run("signs-parity", joinOverBasic(SignsParity))
	t.Run("constants-k", joinOverBasic(ConstantsK))
	t.Run("intervals", joinOverBasic(Intervals))
}

func joinOverBasic[V ir.Value[V]](build func(*ir.Graph, Options) *Analysis[V]) func(*testing.T) {
	return func(t *testing.T) {
		for seed := range uint64(40) {
			program, r := randprog.Generate(seed, randprog.Options{}), rand.New(rand.NewPCG(seed, 4))
			program.Text = "//@ bounds -2, 0, 1, 5\n" + program.Text
			a := build(randrun.Graph(program), Options{})
			for _, e := range a.g.Edges {
				if e.Action.Kind != ir.Test {
					continue
				}
				m, want := Memory[V]{reached: true}, a.Bottom()
				for _, v := range a.vars {
					m = m.with(v, a.filled(v, a.domain.Join(randomValue(a, r), randomValue(a, r))))
				}
				vars := slices.Clone(a.splitterFor(e.Action.Value, m).vars)
				options := make([][]V, len(vars))
				for i, v := range vars {
					options[i] = basicValues(a.domain, m.get(v)[0])
				}
				product(options, func(values []V) bool {
					basic := m
					for i, v := range vars {
						basic = a.assign(basic, v, values[i])
					}
					if a.truth(e.Action.Value, basic.get).has(tt) {
						want = a.Join(want, basic)
					}
					return true
				})
				if got := a.test(e, m); !solver.Equal(a, got, want) {
					t.Fatalf("%v on %s gives %s, want %s", e.Action, a.Format(m), a.Format(got), a.Format(want))
				}
			}
		}
	}
}

// solveRelational also checks that the analysis functions are monotone. It
// returns nil if the analysis stops.
func solveRelational[M any](t *testing.T, g *ir.Graph, a *Relational[M]) []bitset.Set {
	t.Helper()
	solution, err := solver.Solve(t.Context(), g, a.spec, solver.Options{})
	if err != nil {
		return nil
	}
	for _, e := range g.Edges {
		samples := []bitset.Set{solution.Facts[e.From], solution.Facts[e.To]}
		a.work = 0
		err := laws.Monotone(a.spec.Domain, func(s bitset.Set) bitset.Set { return a.transfer(e, s) }, samples)
		if err != nil && !a.exhausted() {
			t.Fatalf("%v: %v", e.Action, err)
		}
	}
	return solution.Facts
}

func TestRelationalSignsDescribeEveryRun(t *testing.T) {
	for seed := range uint64(40) {
		program, r := randprog.Generate(seed, randprog.Options{Size: 8}), rand.New(rand.NewPCG(seed, 5))
		g := randrun.Graph(program)
		a, _ := RelationalSigns(g)
		facts, signs, undeclared := solveRelational(t, g, a), Signs(g, Options{}), declaredIn(g)
		if facts == nil {
			continue
		}
		for _, c := range randrun.Run(r, g, 40) {
			if c.Edge != nil {
				c.Edge.Action.Defines(func(v ir.Var) { delete(undeclared, v) })
			}
			m := beta(signs, c.Memory)
			describes := func(n int) bool { // The set of an array is an upper bound.
				for i, v := range a.vars {
					if !undeclared[v] && m.get(v)[0]&^a.memories[n][i] != 0 {
						return false
					}
				}
				return true
			}
			if !slices.ContainsFunc(slices.Collect(facts[c.Node].All()), describes) {
				t.Fatalf("seed %d: %s occurs at %s\n%s", seed, signs.Format(m), g.Name(c.Node), program.Text)
			}
		}
	}
}

// TestCollectingHoldsEveryRun is half of proposition 6.31.
func TestCollectingHoldsEveryRun(t *testing.T) {
	solved := 0
	for seed := range uint64(40) {
		program, r := randprog.Generate(seed, randprog.Options{Size: 8, NoDirectives: true}), rand.New(rand.NewPCG(seed, 6))
		var init []string
		for _, v := range interp.Inputs(randrun.Graph(program).Program) {
			init = append(init, v.Written()+map[bool]string{true: " in {0, 2}", false: " = [1, -2, 3]"}[v.Kind() == ir.Scalar])
		}
		if init != nil {
			program.Text = "//@ init " + strings.Join(init, ", ") + "\n" + program.Text
		}
		g := randrun.Graph(program)
		a, err := Collecting(g)
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, program.Text)
		}
		facts := solveRelational(t, g, a)
		if facts == nil {
			continue
		}
		solved++
		starts := a.Memories(a.spec.Initial)
		observe := func(c interp.Configuration) bool {
			if n, known := a.numbers[a.space.Key(c.Memory)]; !known || !facts[c.Node].Has(n) {
				t.Fatalf("seed %d: a memory is missing at %s\n%s", seed, g.Name(c.Node), program.Text)
			}
			return true
		}
		input := interp.Input{Memory: starts[r.IntN(len(starts))]}
		interp.Run(t.Context(), g, input, interp.Options{Seed: seed, Steps: 200, Observe: observe})
	}
	if solved < 30 {
		t.Errorf("only %d of the programs were solved", solved)
	}
}
