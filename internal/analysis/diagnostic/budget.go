package diagnostic

import (
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/syntax"
)

// limits says where a budget cost precision: at each outermost loop that was
// solved coarsely, and at the first goal that the search did not come to.
func (r reporter) limits() (found []Diagnostic) {
	saidUpTo, saidUnsought := 0, false
	for _, f := range r.Findings {
		var message string
		switch {
		case f.Kind == goal.Loop && f.Limited && f.Start >= saidUpTo && r.Proof.Find(f.ID).Limited:
			saidUpTo = f.Start + f.Region.Width
			message = "this loop is too large or too deep to solve within the budget, so the ranges in and after it are coarse"
		case f.Unsought && !f.Status.Proved() && !saidUnsought:
			saidUnsought = true
			message = "the search for witnesses used up its budget before it came here; from here on, only what can be proved is decided"
		default:
			continue
		}
		found = append(found, Diagnostic{Code: syntax.CodeLimit, Severity: Information, Span: f.Span(), Message: message})
	}
	return found
}
