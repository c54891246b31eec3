package dataflow

import "github.com/pals-lsp/pals/internal/analysis/ir"

// DangerousVariables finds the names whose value may be computed from the
// initial memory (example 3.23).
func DangerousVariables(g *ir.Graph) *Analysis {
	u := variablesOf(g)
	assignments := u.assignments(g)
	a := monotone(u, forward, u.all(), func(e *ir.Edge, before Set) Set {
		after := before
		for _, x := range assignments[e.Index] {
			if x.sources.Meets(before) {
				after = after.Union(x.target)
			} else if overwrites(e.Action) {
				after = after.Minus(x.target)
			}
		}
		return after
	})
	a.member, a.absent = "dangerous", "not dangerous"
	return a
}
