package ir

import (
	"fmt"
	"slices"
)

// NaturalLoops are the natural loops of a reducible Flow (section 4.3). A loop
// is known by its header. Two loops are disjoint, or one lies inside the other.
type NaturalLoops struct {
	// Headers lists the loops in reverse postorder, so each comes before those inside it.
	Headers []Node

	tree      *SpanningTree
	innermost []Node // the loop nearest around each node, or NoNode
	outer     []Node // the loop nearest around each header's own, or NoNode
}

// An IrreducibleError says that a flow has no natural loops: Edge is a back edge
// whose target does not dominate its source (proposition 4.28).
type IrreducibleError struct {
	Flow *Flow
	Edge *Edge
}

func (e *IrreducibleError) Error() string {
	g, which := e.Flow.Graph, "graph"
	if e.Flow.reversed {
		which = "reversed graph"
	}
	return fmt.Sprintf("the %s is not reducible, so it has no natural loops: %s is a back edge, but %s does not dominate %s",
		which, g.Triple(e.Edge), g.Name(e.Flow.Target(e.Edge)), g.Name(e.Flow.Source(e.Edge)))
}

// NaturalLoops is the algorithm of figure 4.19. Its error is an [IrreducibleError].
func (t *SpanningTree) NaturalLoops() (*NaturalLoops, error) {
	l := &NaturalLoops{tree: t, innermost: noNodes(len(t.Order)), outer: noNodes(len(t.Order))}
	for _, header := range t.Order {
		for _, e := range t.Flow.Entering(header) {
			if t.Kind(e) != BackEdge {
				continue
			}
			if l.innermost[header] != header {
				l.Headers = append(l.Headers, header)
				l.outer[header], l.innermost[header] = l.innermost[header], header
			}
			if !l.build(t.Flow.Source(e), header) {
				return nil, &IrreducibleError{t.Flow, e}
			}
		}
	}
	return l, nil
}

// build is the procedure Build: it adds to a loop all that leads to from without
// passing the header. It fails if that leaves the header's subtree. Dead code
// may lead into a loop, and is no part of it.
func (l *NaturalLoops) build(from, header Node) (reducible bool) {
	t, reducible := l.tree, true
	t.Flow.walkBack(from, func(q Node) bool {
		if !reducible || l.innermost[q] == header || t.root[q] != t.root[header] {
			return false
		}
		l.innermost[q], reducible = header, t.isAncestor(header, q)
		return true
	})
	return reducible
}

// Nodes returns the nodes of the loop at a header, ascending: the book's L[header].
func (l *NaturalLoops) Nodes(header Node) []Node {
	first := l.tree.Number[header] - 1
	nodes := slices.Clone(l.tree.Order[first : first+l.tree.size[header]])
	nodes = slices.DeleteFunc(nodes, func(q Node) bool { return !l.contains(header, q) })
	slices.Sort(nodes)
	return nodes
}

// Component returns the smallest natural component that holds q: the header of
// its innermost loop, or q itself if it is in no loop.
func (l *NaturalLoops) Component(q Node) Node {
	if header := l.innermost[q]; header != NoNode {
		return header
	}
	return q
}

func (l *NaturalLoops) contains(component, q Node) bool {
	around := l.Component(q)
	for around != component && around != NoNode {
		around = l.outer[around]
	}
	return around == component
}

// Successors returns the graph of loops, without the edges that others imply: for
// each component the loop around it, and the disjoint components that it leads to.
func (l *NaturalLoops) Successors() [][]Node {
	successors := make([][]Node, len(l.outer))
	for _, header := range l.Headers {
		if outer := l.outer[header]; outer != NoNode {
			successors[header] = append(successors[header], outer)
		}
	}
	for _, e := range l.tree.Flow.Graph.Edges {
		source, target := l.tree.Flow.Source(e), l.tree.Flow.Target(e)
		from, to := l.Component(source), l.Component(target)
		if l.contains(to, source) || l.contains(from, target) {
			continue
		}
		for l.outer[from] != NoNode && !l.contains(l.outer[from], target) {
			from = l.outer[from]
		}
		successors[from] = append(successors[from], to)
	}
	return successors
}
