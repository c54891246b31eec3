package dataflow

import (
	"fmt"
	"math/rand/v2"
	"slices"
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

// A statement is what it means for facts to describe a run.
type statement func(a *Analysis, g *ir.Graph, facts []Set, run []interp.Configuration) error

var analyses = map[string]struct {
	build     func(*ir.Graph, Options) *Analysis
	describes statement
}{
	"reaching":  {ReachingDefinitions, lastDefinitionsReach},
	"live":      {LiveVariables, usedVariablesAreLive},
	"available": {AvailableExpressions, availableWereComputed},
	"busy":      {VeryBusyExpressions, busyWillBeComputed},
	"dangerous": {DangerousVariables, safeValuesIgnoreTheStart},
	"faint":     {FaintVariables, faintValuesDoNotMatter},
}

func TestLawsAndMonotonicity(t *testing.T) {
	for name, analysis := range analyses {
		for seed := range uint64(20) {
			g, r := randrun.Graph(randprog.Generate(seed, randprog.Options{})), rand.New(rand.NewPCG(seed, 1))
			a := analysis.build(g, Options{})
			samples := make([]Set, 6)
			for i := range samples {
				members := slices.DeleteFunc(slices.Collect(a.universe.all().All()), func(int) bool { return r.IntN(2) == 0 })
				samples[i] = bitset.Of(members...)
			}
			if err := laws.Lattice(a.spec.Domain, samples); err != nil {
				t.Fatalf("%s, seed %d: %v", name, seed, err)
			}
			for _, e := range g.Edges {
				if err := laws.Monotone(a.spec.Domain, func(s Set) Set { return a.spec.Transfer(e, s) }, samples); err != nil {
					t.Fatalf("%s, seed %d, %v: %v", name, seed, e.Action, err)
				}
			}
		}
	}
}

func TestFactsDescribeEveryRun(t *testing.T) {
	for seed := range uint64(150) {
		program, r := randprog.Generate(seed, randprog.Options{}), rand.New(rand.NewPCG(seed, 2))
		g := randrun.Graph(program)
		runs := [][]interp.Configuration{randrun.Run(r, g, 80), randrun.Run(r, g, 80)}
		for name, analysis := range analyses {
			a := analysis.build(g, Options{})
			solution, err := solver.Solve(t.Context(), g, a.spec, solver.Options{})
			for i := 0; i < len(runs) && err == nil; i++ {
				err = analysis.describes(a, g, solution.Facts, runs[i])
			}
			if err != nil {
				t.Fatalf("%s, seed %d: %v\n%s", name, seed, err, program.Text)
			}
		}
	}
}

func defines(action *ir.Action, v ir.Var) (found bool) {
	action.Defines(func(w ir.Var) { found = found || v == w })
	return found
}

func replaces(action *ir.Action, v ir.Var) bool {
	return defines(action, v) && action.Index == nil
}

// lastDefinitionsReach is definition 2.5.
func lastDefinitionsReach(a *Analysis, g *ir.Graph, facts []Set, run []interp.Configuration) error {
	for _, v := range g.Variables() {
		last := []string{fmt.Sprintf("(%v, ?, q▷)", v)}
		for _, c := range run {
			if c.Edge != nil && replaces(c.Edge.Action, v) {
				last = nil
			}
			if c.Edge != nil && defines(c.Edge.Action, v) {
				last = append(last, fmt.Sprintf("(%v, %s, %s)", v, g.Name(c.Edge.From), g.Name(c.Edge.To)))
			}
			reaching := a.Members(facts[c.Node])
			if i := slices.IndexFunc(last, func(d string) bool { return !slices.Contains(reaching, d) }); i >= 0 {
				return fmt.Errorf("%s reaches %s", last[i], g.Name(c.Node))
			}
		}
	}
	return nil
}

// usedVariablesAreLive is definition 2.27.
func usedVariablesAreLive(a *Analysis, g *ir.Graph, facts []Set, run []interp.Configuration) error {
	for _, v := range g.Variables() {
		used := false
		for _, c := range slices.Backward(run[1:]) {
			used = used && !replaces(c.Edge.Action, v)
			c.Edge.Action.Uses(func(w ir.Var) { used = used || v == w })
			if used && a.About(facts[c.Edge.From], v) != "live" {
				return fmt.Errorf("%v is used after %s", v, g.Name(c.Edge.From))
			}
		}
	}
	return nil
}

// computed holds expressions by their text.
type computed map[string]*ir.Expr

func (c computed) add(action *ir.Action) {
	action.Exprs(func(e *ir.Expr) {
		e.Walk(func(e *ir.Expr) bool {
			for n := range e.Rest {
				c[e.Prefix(n+1).String()] = e.Prefix(n + 1)
			}
			c[e.String()] = e
			return true
		})
	})
}

func (c computed) remove(action *ir.Action) {
	for text, e := range c {
		e.Uses(func(v ir.Var) {
			if defines(action, v) {
				delete(c, text)
			}
		})
	}
}

func (c computed) include(texts []string, node string) error {
	for _, text := range texts {
		if c[text] == nil {
			return fmt.Errorf("the run does not compute %s for %s", text, node)
		}
	}
	return nil
}

// availableWereComputed is definition 2.47.
func availableWereComputed(a *Analysis, g *ir.Graph, facts []Set, run []interp.Configuration) error {
	seen := computed{}
	for _, c := range run {
		if c.Edge != nil {
			seen.add(c.Edge.Action)
			seen.remove(c.Edge.Action)
		}
		if err := seen.include(a.Members(facts[c.Node]), g.Name(c.Node)); err != nil {
			return err
		}
	}
	return nil
}

// busyWillBeComputed is definition 2.66, which speaks only of paths to q◀.
func busyWillBeComputed(a *Analysis, g *ir.Graph, facts []Set, run []interp.Configuration) error {
	if run[len(run)-1].Node != g.Final() {
		return nil
	}
	ahead := computed{}
	for _, c := range slices.Backward(run) {
		if err := ahead.include(a.Members(facts[c.Node]), g.Name(c.Node)); err != nil || c.Edge == nil {
			return err
		}
		ahead.remove(c.Edge.Action)
		ahead.add(c.Edge.Action)
	}
	return nil
}

// disturbed returns a memory in which the chosen variables and arrays are changed.
func disturbed(m *interp.Memory, chosen func(ir.Var) bool) *interp.Memory {
	m = m.Clone()
	for _, v := range m.Vars() {
		if chosen(v) && v.Kind() == ir.Scalar {
			m.Variables[v] = m.Variables[v].Add(bigint.New(1))
		} else if chosen(v) && v.Kind() == ir.Array {
			m.Arrays[v].Set(0, m.Arrays[v].At(0).Add(bigint.New(1)))
		}
	}
	return m
}

// safeValuesIgnoreTheStart says that along one path, other initial values change
// only dangerous variables. Tests and output are skipped, as the analysis does.
func safeValuesIgnoreTheStart(a *Analysis, g *ir.Graph, facts []Set, run []interp.Configuration) error {
	other := disturbed(run[0].Memory, func(ir.Var) bool { return true })
	for _, c := range run[1:] {
		if kind := c.Edge.Action.Kind; kind != ir.Test && kind != ir.Write {
			if other, _ = interp.Step(c.Edge, other); other == nil {
				return nil
			}
		}
		for _, v := range g.Variables() {
			if a.About(facts[c.Node], v) != "dangerous" && other.Format(v, 100) != c.Memory.Format(v, 100) {
				return fmt.Errorf("%v depends on the initial memory at %s", v, g.Name(c.Node))
			}
		}
	}
	return nil
}

// faintValuesDoNotMatter says that changing them changes no later test or output.
// It may make the computation of another faint value fail.
func faintValuesDoNotMatter(a *Analysis, g *ir.Graph, facts []Set, run []interp.Configuration) error {
	for start := 0; start < len(run); start += 3 {
		other := disturbed(run[start].Memory, func(v ir.Var) bool { return a.About(facts[run[start].Node], v) == "faint" })
		for _, c := range run[start+1:] {
			action := c.Edge.Action
			other, _ = interp.Step(c.Edge, other)
			if other == nil && action.Kind != ir.Test && action.Kind != ir.Write {
				break
			}
			if other == nil || action.Kind == ir.Write && other.Format(action.Channel, 100) != c.Memory.Format(action.Channel, 100) {
				return fmt.Errorf("a variable that is faint at %s matters to %v", g.Name(run[start].Node), action)
			}
		}
	}
	return nil
}
