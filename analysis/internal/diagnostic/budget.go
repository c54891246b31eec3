package diagnostic

import (
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/syntax"
)

// limits says where a budget cost precision: at each outermost loop that was
// solved coarsely, and at the first obligation that the checker did not come to.
func (r reporter) limits() (found []Diagnostic) {
	saidUpTo, saidUnsought := 0, false
	for _, f := range r.Findings {
		var message string
		switch {
		case f.Kind == obligation.Loop && f.Limited && f.Start >= saidUpTo:
			saidUpTo = f.Start + f.Region.Width
			message = "this loop is too large or too deep to solve within the budget, so the ranges in and after it are coarse"
		case f.Lack.Kind == verify.LackFileFuel && !saidUnsought:
			saidUnsought = true
			message = "the checker used up its budget for the whole file before it came here; from here on, only intervals decide"
		default:
			continue
		}
		found = append(found, Diagnostic{Code: syntax.CodeLimit, Severity: Information, Span: f.Span(), Message: message}.about(f.Span().Start))
	}
	return found
}
