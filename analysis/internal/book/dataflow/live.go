package dataflow

import "github.com/pals-lsp/pals/analysis/internal/ir"

// LiveVariables finds the names that may be read before they are next assigned
// (section 2.2). A store never kills its array: it changes one entry. What the
// program observes is live at the end.
func LiveVariables(g *ir.Graph, options Options) *Analysis {
	u := variablesOf(g, options)
	a := bitVector(g, u, backward, least, u.observed(g), func(e *ir.Edge) (kill, gen Set) {
		for _, x := range u.assignmentsOf(e.Action) {
			kill, gen = kill.Union(x.killed), gen.Union(x.sources)
		}
		return kill, gen
	})
	a.member, a.absent, a.Notes = "live", "dead", u.notes
	return a
}
