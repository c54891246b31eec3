package ir

import (
	"cmp"
	"slices"
)

// A Flow is a program graph in the direction in which an analysis walks it:
// the graph itself, or the reversed graph of section 3.4.
type Flow struct {
	Graph    *Graph
	reversed bool
	leaving  [][]*Edge
}

// Forward returns the graph as it is.
func (g *Graph) Forward() *Flow { return newFlow(g, false, g.out) }

// Reversed returns the graph with its edges turned round, which starts at q◀.
func (g *Graph) Reversed() *Flow { return newFlow(g, true, g.in) }

func newFlow(g *Graph, reversed bool, leaving [][]*Edge) *Flow {
	f := &Flow{g, reversed, slices.Clone(leaving)}
	byTarget := func(a, b *Edge) int { return cmp.Compare(f.Target(a), f.Target(b)) }
	for q, edges := range leaving {
		if !slices.IsSortedFunc(edges, byTarget) {
			f.leaving[q] = slices.Clone(edges)
			slices.SortStableFunc(f.leaving[q], byTarget)
		}
	}
	return f
}

// Start returns the node at which the flow starts.
func (f *Flow) Start() Node {
	if f.reversed {
		return f.Graph.Final()
	}
	return f.Graph.Initial()
}

// Source returns the node that the flow leaves by e.
func (f *Flow) Source(e *Edge) Node {
	if f.reversed {
		return e.To
	}
	return e.From
}

// Target returns the node that the flow enters by e.
func (f *Flow) Target(e *Edge) Node {
	if f.reversed {
		return e.From
	}
	return e.To
}

// Leaving returns the edges whose Source is q, by ascending Target.
func (f *Flow) Leaving(q Node) []*Edge { return f.leaving[q] }

// Entering returns the edges whose Target is q.
func (f *Flow) Entering(q Node) []*Edge {
	if f.reversed {
		return f.Graph.Out(q)
	}
	return f.Graph.In(q)
}

// walkBack offers q to enter, and then the predecessors of each node that enter accepts.
func (f *Flow) walkBack(q Node, enter func(Node) bool) {
	for stack := []Node{q}; len(stack) > 0; {
		q, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if enter(q) {
			for _, e := range f.Entering(q) {
				stack = append(stack, f.Source(e))
			}
		}
	}
}

// Triple returns an edge as the book writes it: (q1, x > 0, q2).
func (g *Graph) Triple(e *Edge) string {
	return "(" + g.Name(e.From) + ", " + e.Action.String() + ", " + g.Name(e.To) + ")"
}

// Variables returns the book's Var ∪ Arr: the variables and arrays, sorted by name.
func (g *Graph) Variables() []Var {
	return slices.DeleteFunc(slices.Clone(g.Program.Vars()), func(v Var) bool { return v.Kind() != Scalar && v.Kind() != Array })
}
