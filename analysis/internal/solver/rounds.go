package solver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// rounds is the worklist (V, P) of figures 4.15, 4.18 and 4.22. When the current
// nodes V run out, it takes the pending nodes of the first component that has
// any. The three figures differ only in their components: the whole graph, the
// strong components or the natural ones.
type rounds struct {
	current   queue
	isCurrent []bool
	pending   *orderedSet
	component []int // of each node
	// whole, unless nil, gives all nodes of the component of a node, to be taken up with the pending ones.
	whole func(ir.Node) []ir.Node
}

// newRounds takes the components topmost first, each in reverse postorder.
func newRounds(g *ir.Graph, components [][]ir.Node) *rounds {
	r := &rounds{queue{g: g}, make([]bool, g.Nodes()), newOrderedSet(g, slices.Concat(components...)), make([]int, g.Nodes()), nil}
	for i, nodes := range components {
		for _, q := range nodes {
			r.component[q] = i
		}
	}
	return r
}

func (r *rounds) empty() bool    { return r.current.empty() && r.pending.empty() }
func (r *rounds) String() string { return fmt.Sprintf("(%v, %v)", &r.current, r.pending) }

func (r *rounds) insert(q ir.Node) {
	if !r.isCurrent[q] {
		r.pending.insert(q)
	}
}

func (r *rounds) extract() ir.Node {
	if r.current.empty() {
		r.startRound()
	}
	q := r.current.extract()
	r.isCurrent[q] = false
	return q
}

// startRound makes the set S of scs(P) or nat(P) current.
func (r *rounds) startRound() {
	first := r.pending.next()
	for !r.pending.empty() && r.component[r.pending.next()] == r.component[first] {
		r.current.insert(r.pending.extract())
	}
	if r.whole != nil {
		r.current.nodes = r.whole(first)
	}
	for _, q := range r.current.nodes {
		r.isCurrent[q] = true
	}
}

// inOrder is sort_rP. It sorts in place.
func inOrder(t *ir.SpanningTree, nodes []ir.Node) []ir.Node {
	slices.SortFunc(nodes, func(a, b ir.Node) int { return cmp.Compare(t.Number[a], t.Number[b]) })
	return nodes
}

// throughStrongComponents is the worklist of figure 4.18, or with whole that of teaser 4.26.
func throughStrongComponents(t *ir.SpanningTree, whole bool) *rounds {
	components := t.StrongComponents()
	for _, nodes := range components {
		inOrder(t, nodes)
	}
	r := newRounds(t.Flow.Graph, components)
	if whole {
		r.whole = func(q ir.Node) []ir.Node { return slices.Clone(components[r.component[q]]) }
	}
	return r
}

// throughNaturalLoops is the worklist of figure 4.22, or with whole that of teaser 4.36.
func throughNaturalLoops(t *ir.SpanningTree, whole bool) (*rounds, error) {
	loops, err := t.NaturalLoops()
	if err != nil {
		return nil, err
	}
	r := newRounds(t.Flow.Graph, naturalComponents(t, loops))
	if whole {
		r.whole = func(q ir.Node) []ir.Node { return inOrder(t, loops.Nodes(loops.Component(q))) }
	}
	return r, nil
}

// naturalComponents sorts the graph of loops topologically, taking the component
// that is earliest in reverse postorder where there is a choice. A node is listed
// with its innermost loop only: that comes first, so it has no pending nodes
// left when a loop around it has its turn.
func naturalComponents(t *ir.SpanningTree, loops *ir.NaturalLoops) [][]ir.Node {
	successors := loops.Successors()
	members, waitsFor := make([][]ir.Node, len(t.Order)), make([]int, len(t.Order))
	for _, q := range t.Order {
		members[loops.Component(q)] = append(members[loops.Component(q)], q)
		for _, next := range successors[q] {
			waitsFor[next]++
		}
	}
	ready := newOrderedSet(t.Flow.Graph, t.Order)
	for _, q := range t.Order {
		if members[q] != nil && waitsFor[q] == 0 {
			ready.insert(q)
		}
	}
	var components [][]ir.Node
	for !ready.empty() {
		q := ready.extract()
		components = append(components, members[q])
		for _, next := range successors[q] {
			if waitsFor[next]--; waitsFor[next] == 0 {
				ready.insert(next)
			}
		}
	}
	return components
}
