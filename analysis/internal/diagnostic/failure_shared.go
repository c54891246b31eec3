package diagnostic

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// holdsForOneEdge reports whether a finding cannot speak for its place in the text: in a drawn graph
// several edges may share a label, and on another of them the operation may succeed.
func (r reporter) holdsForOneEdge(f *verify.Finding) bool {
	return r.Program.IsFlat() && slices.ContainsFunc(r.Within(ir.Part{Offset: f.Start, Region: f.Region}), func(twin *verify.Finding) bool {
		return twin.Region != f.Region && twin.Span() == f.Span() && twin.Check.Kind == f.Check.Kind && twin.Status&obligation.Holds != 0
	})
}

// onItsEdge narrows what is said of a shared label to the finding's edge. The label does not always fail, so that is no error.
func (r reporter) onItsEdge(f *verify.Finding, d Diagnostic) Diagnostic {
	g := r.Program.Graph()
	edge := g.EdgeOf(f.Region.Action)
	d.Severity, d.Message = Warning, fmt.Sprintf("on the edge %s → %s, %s", g.Name(edge.From), g.Name(edge.To), d.Message)
	return d
}

// here ends a claim about all runs, unless onItsEdge will say where that holds.
func (r reporter) here(f *verify.Finding) string {
	if r.holdsForOneEdge(f) {
		return ""
	}
	return " here"
}
