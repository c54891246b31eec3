package usage

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Web returns the statements that share values of v with one that sets it: those that read what
// it sets, those that set what they read, and so on. It reports false if they may read v's first value.
func Web(g *ir.Graph, setter *ir.Action, v ir.Var) (web map[*ir.Region]bool, isClosed bool) {
	uses, sets, live := map[*ir.Edge]bool{}, map[*ir.Edge]bool{}, map[ir.Node]bool{}
	var work []ir.Node
	for _, e := range g.Edges {
		e.Action.Defines(func(w ir.Var) { sets[e] = sets[e] || w == v })
		e.Action.Uses(func(w ir.Var) { uses[e] = uses[e] || w == v })
		if uses[e] {
			work = append(work, e.From)
		}
	}
	flood(work, live, func(q ir.Node, visit func(ir.Node)) {
		for _, e := range g.In(q) {
			if !sets[e] {
				visit(e.From)
			}
		}
	})

	// The nodes at which v is live hang together along the edges that keep or update its value.
	inside := map[ir.Node]bool{}
	carries := func(e *ir.Edge) bool { return live[e.From] && live[e.To] && (!sets[e] || uses[e]) }
	flood([]ir.Node{g.EdgeOf(setter).To}, inside, func(q ir.Node, visit func(ir.Node)) {
		for _, e := range slices.Concat(g.In(q), g.Out(q)) {
			if carries(e) {
				visit(e.From)
				visit(e.To)
			}
		}
	})
	web = map[*ir.Region]bool{}
	for _, e := range g.Edges {
		if uses[e] && inside[e.From] || sets[e] && inside[e.To] {
			web[e.Action.Owner] = true
		}
	}
	return web, !inside[g.Initial()]
}

func flood(work []ir.Node, reached map[ir.Node]bool, neighbours func(ir.Node, func(ir.Node))) {
	for ; len(work) > 0; work = work[1:] {
		if q := work[0]; !reached[q] {
			reached[q] = true
			neighbours(q, func(next ir.Node) { work = append(work, next) })
		}
	}
}
