package solver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/ir"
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
}

// newRounds takes the components topmost first, each in reverse postorder.
func newRounds(g *ir.Graph, components [][]ir.Node) *rounds {
	r := &rounds{queue{g: g}, make([]bool, g.Nodes()), newOrderedSet(g, slices.Concat(components...)), make([]int, g.Nodes())}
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
		topmost := r.component[r.pending.next()]
		for !r.pending.empty() && r.component[r.pending.next()] == topmost {
			q := r.pending.extract()
			r.current.insert(q)
			r.isCurrent[q] = true
		}
	}
	q := r.current.extract()
	r.isCurrent[q] = false
	return q
}

func strongComponents(t *ir.SpanningTree) [][]ir.Node {
	components := t.StrongComponents()
	for _, nodes := range components {
		slices.SortFunc(nodes, func(a, b ir.Node) int { return cmp.Compare(t.Number[a], t.Number[b]) })
	}
	return components
}

// naturalComponents sorts the graph of loops topologically, taking the component
// that is earliest in reverse postorder where there is a choice. A node is listed
// with its innermost loop only: that comes first, so it has no pending nodes
// left when a loop around it has its turn.
func naturalComponents(t *ir.SpanningTree) ([][]ir.Node, error) {
	loops, err := t.NaturalLoops()
	if err != nil {
		return nil, err
	}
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
	return components, nil
}
