package diagnostic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/wording"
)

// unreachableCode reports each stretch of dead code with its reason, unless that
// is a failure, a stuck `if` or an endless loop, which is reported itself.
func (r reporter) unreachableCode() (found []Diagnostic) {
	stuck := map[*ir.Region]bool{}
	for _, f := range r.Findings {
		if f.Kind == obligation.Choice {
			stuck[f.Region] = r.alwaysStuck(f)
		}
	}
	for _, dead := range r.Dead {
		var reason string
		switch cause := dead.Cause; {
		case cause.Kind == obligation.Code:
			reason = r.whyNeverEntered(cause)
		case !cause.Gap && !stuck[cause.Region] && !r.guardAlwaysFails(cause.Region, cause.Action):
			reason = r.whyNeverTrue(cause)
		}
		if a := dead.Cause.Action; a != nil && slices.ContainsFunc(dead.Cause.Region.Branches, func(b ir.Branch) bool { return b.Otherwise == a }) {
			dead.Span.Start = strings.LastIndex(r.text[:dead.Span.Start], "if") // The graph knows only where the next guard starts.
		}
		if reason != "" {
			found = append(found, Diagnostic{Code: UnreachableCode, Severity: Warning, Span: dead.Span, Message: "unreachable code: " + reason}.about(dead.Cause.Span().Start))
		}
	}
	return found
}

func (r reporter) whyNeverTrue(guard *verify.Finding) string {
	a, condition := guard.Action, r.source(guard.Span())
	switch {
	case a.Form == ir.Negation:
		return condition + " is always true" + r.because(guard, a.Value)
	case a.Form == ir.Assumption:
		return "assumption " + r.source(a.Value.Span.Shift(guard.Start)) + " never holds" + r.because(guard, a.Value)
	case r.Program.Settings.Deterministic && a != guard.Region.Branches[0].Guard && a.Value.Kind == ir.Logic:
		if guard.Point().Truth(a.Value.X) != obligation.Fails {
			return condition + " is never the first true guard, and the program is deterministic"
		}
	}
	return condition + " is never true" + r.because(guard, a.Value)
}

// whyNeverEntered explains code to which no guard leads, or returns "".
func (r reporter) whyNeverEntered(code *verify.Finding) string {
	parent := code.Parent()
	var previous ir.Part // what would have to lead to the code
	switch parent.Kind {
	case ir.Sequence:
		previous = parent.Parts[code.Index()-1]
	case ir.Try:
		previous = parent.Parts[0]
	default:
		previous = parent.Branches[0].Body
	}
	previous.Offset += parent.Offset
	if previous.Region == nil || previous.HasGap || previous.Unclosed || slices.ContainsFunc(r.Within(previous), r.stopsAllRuns) {
		return ""
	}
	switch {
	case parent.Kind == ir.Try:
		return "no run throws " + wording.Quote(parent.Catches[code.Index()-1]) + " in the `try`"
	case parent.Kind == ir.Loop:
		return "the body of the loop never comes to its end"
	case previous.Action != nil && previous.Action.Form == ir.Jump:
		return "it follows " + r.source(previous.Action.Span.Shift(previous.Offset))
	case previous.Kind == ir.Loop && len(previous.Throws) == 0:
		return fmt.Sprintf("the loop on line %d is never left", r.lineOf(previous.Offset))
	}
	return fmt.Sprintf("no run comes to the end of the statement on line %d", r.lineOf(previous.Offset))
}

// stopsAllRuns reports whether a finding is a fault that no run gets past.
func (r reporter) stopsAllRuns(f *verify.Finding) bool {
	return f.Status == obligation.Fails && (f.Kind == obligation.Check || f.Kind == obligation.Choice || f.Kind == obligation.Loop && !f.IsServer())
}

func (r reporter) lineOf(offset int) int { return r.lines().Index(offset) + 1 }
