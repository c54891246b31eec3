package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/syntax"
)

// OnePerCause drops what is said of a statement or name only because of a graver
// fault at the same place: a store in unreachable code is dead as a matter of course.
func OnePerCause(diagnostics []Diagnostic) []Diagnostic {
	Sort(diagnostics)
	// Edges that share a label repeat its mistakes.
	diagnostics = slices.CompactFunc(diagnostics, func(a, b Diagnostic) bool { return a.Code == b.Code && a.Span == b.Span && a.Message == b.Message })
	explains := func(d Diagnostic) bool {
		return d.Code == UnreachableCode || d.Code == Unused || d.Code == syntax.CodeUndeclared
	}
	causes := slices.DeleteFunc(slices.Clone(diagnostics), func(d Diagnostic) bool { return !explains(d) })
	reach := -1 // the furthest end of the causes that start before the current diagnostic ends
	return slices.DeleteFunc(diagnostics, func(d Diagnostic) bool {
		if d.Code != DeadStore {
			return false
		}
		for ; len(causes) > 0 && causes[0].Span.Start < d.Span.End; causes = causes[1:] {
			reach = max(reach, causes[0].Span.End)
		}
		return reach > d.Span.Start
	})
}
