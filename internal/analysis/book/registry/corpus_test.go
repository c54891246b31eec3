package registry

import (
	"io"
	"testing"

	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

// People's programs fit the budgets of all but the relational analyses.
func TestCorpusFitsTheBudgets(t *testing.T) {
	for _, program := range shared.Corpus(t) {
		g := graphOf(program.Text, syntax.Language(program.Language))
		for _, a := range All() {
			if a.Section > "6.2" {
				continue
			}
			r, err := a.Run(t.Context(), g, Options{})
			if err == nil {
				err = r.WriteJSON(io.Discard, true)
			}
			if err != nil {
				t.Errorf("%s on %s: %v", a.Name, program.Name, err)
			} else if r.Notes != nil {
				t.Errorf("%s on %s: %v", a.Name, program.Name, r.Notes)
			}
		}
	}
}
