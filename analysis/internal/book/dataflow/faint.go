package dataflow

import "github.com/pals-lsp/pals/analysis/internal/ir"

// FaintVariables finds the names that are read only to compute other faint ones
// (example 3.38). The solver's facts are the rest: the strongly live names.
func FaintVariables(g *ir.Graph, options Options) *Analysis {
	u := variablesOf(g, options)
	assignments := u.assignments(g)
	a := monotone(u, backward, u.observed(g), func(e *ir.Edge, after Set) Set {
		var kill, gen Set
		isUse := e.Action.Kind == ir.Test || e.Action.Kind == ir.Write || e.Action.Kind == ir.Havoc
		for _, x := range assignments[e.Index] {
			kill = kill.Union(x.killed)
			if isUse || x.targets.Meets(after) {
				gen = gen.Union(x.sources)
			}
		}
		return after.Update(kill, gen)
	})
	a.member, a.absent, a.complement, a.Notes = "strongly live", "faint", true, u.notes
	return a
}
