package dataflow

import "github.com/pals-lsp/pals/internal/analysis/ir"

// LiveVariables finds the names that may be read before they are next assigned
// (section 2.2). A store never kills its array: it changes one entry. What the
// program observes is live at the end.
func LiveVariables(g *ir.Graph) *Analysis {
	u := variablesOf(g)
	observed := u.set(g.Program.Settings.Observe...)
	a := bitVector(g, u, backward, least, observed, func(e *ir.Edge) (kill, gen Set) {
		if overwrites(e.Action) {
			kill = u.collect(e.Action.Defines)
		}
		return kill, u.collect(e.Action.Uses)
	})
	a.member, a.absent = "live", "dead"
	return a
}
