package lesson

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

func TestEachPageAgreesWithItsAnalysis(t *testing.T) {
	g := lower.Build(syntax.Parse("x := 1", syntax.GCL), nil).Graph()
	for _, a := range registry.All() {
		s, err := a.Open(t.Context(), g, registry.Options{})
		if err != nil {
			t.Fatal(err)
		}
		direction, solution := "forward", "least"
		if s.Flow.Start() == g.Final() {
			direction = "backward"
		}
		if s.Sets != nil && s.Sets.Greatest {
			solution = "greatest"
		}
		for _, want := range []string{"- Domain: ", "- Direction: " + direction + ". The " + solution, "- Initially: ", "- For each edge"} {
			if !strings.Contains(Page(a, nil), want) {
				t.Errorf("the page of %s lacks %q", a.Name, want)
			}
		}
	}
}
