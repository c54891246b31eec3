package dataflow

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

// entryAt names the entry that an index picks in a memory.
func entryAt(array ir.Var, index *ir.Expr, m *interp.Memory) string {
	probe := ir.NewVar("probe", ir.Scalar)
	after, _ := interp.Step(&ir.Edge{Action: &ir.Action{Kind: ir.Assign, Var: probe, Value: index}}, m)
	return fmt.Sprintf("%v[%v]", array, after.Variables[probe])
}

// The last definition of each entry and field in a run reaches, under whichever name stands for it.
func TestVariantsOfContainersDescribeEveryRun(t *testing.T) {
	stores := 0
	for seed := range uint64(120) {
		program := randprog.Generate(seed, randprog.Options{})
		g := randrun.Graph(program)
		a := ReachingDefinitions(g, Options{Entries: true, LengthOne: true, Records: true})
		solution, err := solver.Solve(t.Context(), g, a.spec, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		names := a.universe.(*definitions).names
		run, last := randrun.Run(rand.New(rand.NewPCG(seed, 4)), g, 80), map[string]string{}
		for i, c := range run[1:] {
			action, ends := c.Edge.Action, ", "+g.Name(c.Edge.From)+", "+g.Name(c.Edge.To)+")"
			action.Defines(func(v ir.Var) {
				switch record, _, _ := strings.Cut(v.String(), "."); {
				case !names.split[v]:
					last[v.String()] = "(" + record + ends
				case action.Index != nil:
					entry := entryAt(v, action.Index, run[i].Memory)
					last[entry] = "(" + entry + ends
					stores++
				default:
					for _, entry := range names.parts[v] {
						last[entry.String()] = "(" + entry.String() + ends
					}
				}
			})
			reaching := a.Members(solution.Facts[c.Node])
			for _, definition := range last {
				if !slices.Contains(reaching, definition) {
					t.Fatalf("seed %d: %s reaches %s\n%s", seed, definition, g.Name(c.Node), program.Text)
				}
			}
		}
	}
	if stores < 20 {
		t.Errorf("only %d stores were run", stores)
	}
}

// All six analyses are distributive (exercises 3.33, 3.34 and 3.42), so following each path gives what the shortcut does.
func TestBothMergesOverPathsAgree(t *testing.T) {
	for name, analysis := range analyses {
		for seed := range uint64(30) {
			program := randprog.Generate(seed, randprog.Options{Size: 8})
			g := randrun.Graph(program)
			a := analysis.build(g, Options{Entries: seed%2 == 0, Records: seed%3 == 0, ShortCircuit: ShortCircuit(seed % 3)})
			slow, err := solver.MergeOverPaths(t.Context(), g, a.spec)
			if err != nil {
				t.Fatal(err)
			}
			quick, _ := solver.MergeOverPathsDistributive(t.Context(), g, a.spec)
			for q := range slow.Facts {
				if !solver.Equal(a.spec.Domain, slow.Facts[q], quick.Facts[q]) {
					t.Fatalf("%s, seed %d, node %d: %s and %s\n%s", name, seed, q, a.Format(slow.Facts[q]), a.Format(quick.Facts[q]), program.Text)
				}
			}
		}
	}
}
