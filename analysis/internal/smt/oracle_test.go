package smt

import (
	"flag"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
)

var seeds = flag.Uint64("seeds", 20, "how many series of random queries to try in each fragment")

// z3 returns Z3's answers. Its budget counts steps, so they are the same on every machine.
func z3(t *testing.T, queries []Query) []string {
	t.Helper()
	if _, err := exec.LookPath("z3"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("z3 is not installed")
	}
	command := exec.CommandContext(t.Context(), "z3", "-in")
	command.Stdin = strings.NewReader(strings.ReplaceAll(Script(queries, nil), "(check-sat)",
		"(set-option :rlimit 20000)(check-sat)(set-option :rlimit 0)"))
	out, err := command.Output()
	answers := strings.Fields(string(out))
	if err != nil || len(answers) != len(queries) {
		t.Fatalf("z3: %v\n%s", err, out)
	}
	return answers
}

// check is Check, and fails the test if the evidence for the result is wrong on its face.
func check(t *testing.T, s *Solver, steps int, formulas ...*logic.Term) Result {
	t.Helper()
	result := s.Check(fuel.New(t.Context(), steps), formulas...)
	for _, f := range formulas {
		if result != Sat {
			break
		}
		if holds, _ := s.Model().Holds(f); !holds {
			t.Fatalf("the model is wrong:\n%s", Script([]Query{{Formulas: formulas}}, nil))
		}
	}
	for _, f := range s.Core() {
		if !slices.Contains(formulas, f) {
			t.Fatal("the core has a formula that the query has not")
		}
	}
	return result
}

var fragments = []struct {
	name     string
	features logic.Features
	unknown  float64 // the greatest share
}{
	{"linear", 0, 0},
	{"ite", logic.HasIte, 0},
	{"division", logic.HasIte | logic.HasDivision, 0.001},
	{"arrays", logic.HasIte | logic.HasDivision | logic.HasArray, 0.001},
	{"products", logic.HasIte | logic.HasProduct, 0.01},
	{"variable divisors", logic.HasDivision | logic.HasProduct, 0.01},
	{"functions", logic.HasFunction, 0.01},
	{"quantifiers", logic.HasIte | logic.HasArray | logic.HasQuantifier, 0.01},
	{"all", logic.HasIte<<1 - 1, 0.01},
}

// Eval confirms each model, and Z3 each core.
func TestRandomQueries(t *testing.T) {
	for _, fragment := range fragments {
		t.Run(fragment.name, func(t *testing.T) {
			var cores []Query
			var results [3]int
			for seed := range *seeds {
				g := newGenerator(seed, fragment.features)
				s := New(g.b)
				for _, query := range g.queries(40) {
					check(t, s, g.IntN(2000), query.Formulas[g.IntN(len(query.Formulas)):]...) // often runs dry
					result := check(t, s, 300_000, query.Formulas...)
					results[result]++
					if result == Unsat {
						cores = append(cores, Query{Formulas: s.Core()})
					}
				}
			}
			t.Log("unknown, sat, unsat:", results)
			if total := results[Sat] + results[Unsat]; float64(results[Unknown]) > fragment.unknown*float64(total) || results[Unsat] < total/10 {
				t.Errorf("unknown, sat, unsat: %v", results)
			}
			if fragment.features&logic.HasFunction != 0 {
				return // Z3 4.8 can answer sat wrongly when it gives up on a recursive function.
			}
			for i, answer := range z3(t, cores) {
				if answer == "sat" {
					t.Fatalf("a core is satisfiable:\n%s", Script(cores[i:i+1], nil))
				}
			}
		})
	}
}
