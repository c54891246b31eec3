package drawing

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// OfSnapshot draws a program's graph. Nodes and edges keep their indices.
func OfSnapshot(snapshot *engine.Snapshot) Drawing {
	g := snapshot.Graph()
	d := Drawing{Nodes: make([]Node, g.Nodes()), Edges: make([]Edge, len(g.Edges))}
	for q := range ir.Node(g.Nodes()) {
		d.Nodes[q] = Node{Name: g.Name(q), Final: q == g.Final()}
	}
	for i, e := range g.Edges {
		d.Edges[i] = Edge{From: int(e.From), To: int(e.To), Label: e.Action.String()}
	}
	for _, directive := range slices.Concat(snapshot.Options().Directives, snapshot.File().Directives) {
		// The other directives have shaped the graph, or speak of the program's text.
		if directive.Name == "init" || directive.Name == "observe" || directive.Name == "bounds" {
			d.Directives = append(d.Directives, directive.Name+" "+directive.Arguments)
		}
	}
	return d
}

// ShowSpanningTree notes each node's reverse postorder number, and the kind of
// each edge that is not in the tree (section 4.2).
func (d Drawing) ShowSpanningTree(tree *ir.SpanningTree) {
	for q, number := range tree.Number {
		d.Nodes[q].Note = fmt.Sprintf("rP %d", number)
	}
	for i, e := range tree.Flow.Graph.Edges {
		if kind := tree.Kind(e); kind != ir.TreeEdge {
			d.Edges[i].Note = string(kind)
		}
	}
}

// ShowDominators notes each node's immediate dominator (section 4.3).
func (d Drawing) ShowDominators(dominators []ir.Node) {
	for q, dominator := range dominators {
		if dominator != ir.NoNode {
			d.Nodes[q].Note = "idom " + d.Nodes[dominator].Name
		}
	}
}

// ShowComponents numbers the strong components, and colours those of several nodes (section 4.3).
func (d Drawing) ShowComponents(components [][]ir.Node) {
	colours := 0
	for i, component := range components {
		colours += min(len(component)-1, 1)
		for _, q := range component {
			d.Nodes[q].Note = fmt.Sprintf("SC%d", i+1)
			if len(component) > 1 {
				d.Nodes[q].Group = colours
			}
		}
	}
}

// ShowLoops notes and colours the innermost natural loop of each node (section
// 4.3). A header also names the loop around its own.
func (d Drawing) ShowLoops(loops *ir.NaturalLoops) {
	name := func(header ir.Node) string { return "L[" + d.Nodes[header].Name + "]" }
	for i, header := range loops.Headers {
		d.Nodes[header].Group = i + 1
	}
	for q := range ir.Node(len(d.Nodes)) {
		around := loops.Around(q)
		if around == nil {
			continue
		}
		d.Nodes[q].Note, d.Nodes[q].Group = name(around[0]), d.Nodes[around[0]].Group
		if q == around[0] && len(around) > 1 {
			d.Nodes[q].Note += " ⊂ " + name(around[1])
		}
	}
}
