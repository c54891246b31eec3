package system

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bitset"
)

// reversePostorder lists the reachable nodes, and gives each one's place in the list, or -1.
// The last edge of a node is followed first, which puts a loop's body before what follows the loop.
func (b *Builder) reversePostorder() (order, place []int) {
	leaving, place := b.adjacent(source), slices.Repeat([]int{-1}, len(b.nodes))
	place[0] = 0
	for stack := []int{0}; len(stack) > 0; {
		q := stack[len(stack)-1]
		if last := len(leaving[q]) - 1; last < 0 {
			order, stack = append(order, q), stack[:len(stack)-1]
		} else {
			to := leaving[q][last].To
			if leaving[q] = leaving[q][:last]; place[to] < 0 {
				place[to], stack = 0, append(stack, to)
			}
		}
	}
	slices.Reverse(order)
	for i, q := range order {
		place[q] = i
	}
	return order, place
}

// makeReducible turns a graph with a cycle that has two entries into one loop, whose head sends
// control to the node that a new variable names.
func (b *Builder) makeReducible() {
	if !b.Unstructured {
		return
	}
	_, place := b.reversePostorder()
	retreats := func(e *draftEdge) bool { return place[e.To] <= place[e.From] }
	if !slices.ContainsFunc(b.edges, func(e *draftEdge) bool { return retreats(e) && !b.dominates(e.To, e.From) }) {
		return
	}
	t, head, next := b.terms, b.Head(nil), b.fresh(Source{Role: Input}, logic.Int)
	dispatched := map[int]bool{}
	for _, edge := range b.edges {
		if to := edge.To; edge.From == 0 || retreats(edge) {
			edge.To, edge.Updates = head, append(slices.Clip(edge.Updates), Update{next, t.Int(int64(to))})
			if !dispatched[to] {
				dispatched[to] = true
				b.skip(head, to).Guard = t.Eq(next, t.Int(int64(to)))
			}
		}
	}
}

// dominates reports whether every path from node 0 to q passes d.
func (b *Builder) dominates(d, q int) bool {
	stopAtD := func(e *draftEdge) int {
		if e.To == d {
			return d
		}
		return e.From
	}
	return !b.reach([]int{q}, target, stopAtD)[0]
}

// findLoops makes the natural loop of each node that an edge leads back to.
func (s *System) findLoops() {
	for head := range s.Nodes {
		var pending []int
		for _, edge := range s.Nodes[head].In {
			if edge.From >= head {
				pending = append(pending, edge.From)
			}
		}
		if pending == nil {
			continue
		}
		loop := &Loop{Index: len(s.Loops), Head: head, Outer: s.Nodes[head].Loop}
		s.Loops, s.Nodes[head].Loop = append(s.Loops, loop), loop
		for len(pending) > 0 {
			node := &s.Nodes[pending[len(pending)-1]]
			if pending = pending[:len(pending)-1]; node.Loop != loop {
				node.Loop = loop
				for _, edge := range node.In {
					pending = append(pending, edge.From)
				}
			}
		}
	}
	for _, edge := range s.Edges {
		for loop := s.Nodes[edge.From].Loop; loop != nil; loop = loop.Outer {
			if loop.Holds(s.Nodes[edge.To].Loop) {
				for _, update := range edge.Updates {
					loop.Modified = loop.Modified.Union(bitset.Of(int(update.Variable.Index)))
				}
			}
		}
	}
}

// HeadedBy returns the loop whose head a node is, or nil.
func (s *System) HeadedBy(node int) *Loop {
	if loop := s.Nodes[node].Loop; loop != nil && loop.Head == node {
		return loop
	}
	return nil
}
