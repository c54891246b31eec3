package dataflow

import "github.com/pals-lsp/pals/analysis/internal/ir"

// DangerousVariables finds the names whose value may be computed from the
// initial memory (example 3.23).
func DangerousVariables(g *ir.Graph, options Options) *Analysis {
	u := variablesOf(g, options)
	assignments := u.assignments(g)
	a := monotone(u, forward, u.all(), func(e *ir.Edge, before Set) Set {
		var kill, gen Set
		for _, x := range assignments[e.Index] {
			kill = kill.Union(x.killed)
			if x.sources.Meets(before) {
				gen = gen.Union(x.targets)
			}
		}
		return before.Update(kill, gen)
	})
	a.member, a.absent, a.Notes = "dangerous", "not dangerous", u.notes
	return a
}
