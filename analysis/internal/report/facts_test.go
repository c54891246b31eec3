package report

import (
	"errors"
	"io"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

// People's programs fit the budgets of all but the relational analyses.
func TestCorpusFitsTheBudgets(t *testing.T) {
	for _, program := range shared.Corpus(t) {
		g := graphOf(program.Text, syntax.Language(program.Language))
		for _, a := range registry.All() {
			if a.Section > "6.2" {
				continue
			}
			r, err := a.Run(t.Context(), g, registry.Options{})
			if err == nil {
				err = writeFactsJSON(io.Discard, r, true)
			}
			if err != nil {
				t.Errorf("%s on %s: %v", a.Name, program.Name, err)
			} else if r.Notes != nil {
				t.Errorf("%s on %s: %v", a.Name, program.Name, r.Notes)
			}
		}
	}
}

// Every prefix of a program is analysed while it is typed, gaps and all.
func TestBrokenPrograms(t *testing.T) {
	for seed := range uint64(6) {
		program := randprog.Generate(seed, randprog.Options{Size: 5})
		for end := 0; end < len(program.Text); end += 17 {
			g := graphOf(program.Text[:end], syntax.Language(program.Language))
			for _, a := range registry.All() {
				r, err := a.Run(t.Context(), g, registry.Options{Trace: 5})
				if errors.As(err, new(*ir.IrreducibleError)) || errors.As(err, new(*numeric.InfiniteError)) {
					continue
				}
				if err != nil || !r.Stopped && len(FactsTable(r).Rows) != g.Nodes() || len(analysisTables(r, true)) < 3 {
					t.Fatalf("%s: %v on\n%s", a.Name, err, program.Text[:end])
				}
			}
		}
	}
}

func graphOf(text string, language syntax.Language) *ir.Graph {
	return engine.New(text, language, engine.Options{}).Graph()
}
