package security

import (
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// The derivation applies each rule as it stands, and the matrix takes shortcuts in loops.
func TestTheDerivationConcludesTheMatrix(t *testing.T) {
	for seed := range uint64(150) {
		p := randprog.Generate(seed, randprog.Options{})
		a, err := New(t.Context(), randrun.Graph(p).Program)
		if err != nil {
			t.Fatal(err)
		}
		if seed%3 == 0 {
			a = a.WithImplicitIndices()
		}
		s, err := a.Summarise(t.Context(), syntax.NewLines(p.Text), true)
		if err != nil {
			t.Fatal(err)
		}
		r, _ := a.Relation(t.Context())
		concluded := s.Inferences[len(s.Inferences)-1].Flows
		for _, from := range r.Containers {
			for _, to := range r.Containers {
				for kind := Sanitised; kind <= Explicit; kind++ {
					flow := Container{Var: from}.String() + " →" + kind.Letter() + " " + Container{Var: to}.String()
					if slices.Contains(concluded, flow) != (r.At(from, to).Kind == kind) {
						t.Fatalf("seed %d: the derivation and the matrix differ on %s\n%s", seed, flow, p.Text)
					}
				}
			}
		}
	}
}
