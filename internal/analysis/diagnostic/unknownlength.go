package diagnostic

import (
	"fmt"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// unknownLengths points once at each array whose upper bound is not checked.
func (r reporter) unknownLengths() (found []Diagnostic) {
	said := map[ir.Var]bool{}
	for _, f := range r.Findings {
		if !f.Unmeasured || f.Gap || f.Status&goal.Holds == 0 || said[f.Check.Array] {
			continue
		}
		said[f.Check.Array] = true
		found = append(found, Diagnostic{Code: UnknownLength, Severity: Hint, Span: f.Span(), Message: fmt.Sprintf(
			"the length of `%s` is not stated, so its indices are checked only against 0; state it with `//@ init %[1]s# = 10`, or use `%[1]s#`",
			f.Check.Array.Written())})
	}
	return found
}
