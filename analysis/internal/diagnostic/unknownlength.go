package diagnostic

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// unknownLengths points once at each array whose upper bound is not checked.
func (r reporter) unknownLengths() (found []Diagnostic) {
	said := map[ir.Var]bool{}
	for _, f := range r.Findings {
		if !f.Unmeasured || f.Gap || f.Status&obligation.Holds == 0 || said[f.Check.Array] {
			continue
		}
		said[f.Check.Array] = true
		found = append(found, unknownLength(r.Program, f.Check, f.Span()))
	}
	return found
}
