package dataflow

import "github.com/pals-lsp/pals/internal/analysis/ir"

// FaintVariables finds the names that are read only to compute other faint ones
// (example 3.38). The solver's facts are the rest: the strongly live names.
func FaintVariables(g *ir.Graph) *Analysis {
	u := variablesOf(g)
	assignments := u.assignments(g)
	observed := u.set(g.Program.Settings.Observe...)
	a := monotone(u, backward, observed, func(e *ir.Edge, after Set) Set {
		var kill, gen Set
		for _, x := range assignments[e.Index] {
			isUse := x.target.IsEmpty() || e.Action.Kind == ir.Havoc // such as a test or an output
			if isUse || x.target.Meets(after) {
				gen = gen.Union(x.sources)
			}
			if overwrites(e.Action) {
				kill = kill.Union(x.target)
			}
		}
		return after.Update(kill, gen)
	})
	a.member, a.absent, a.complement = "strongly live", "faint", true
	return a
}
