package solver

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A ComponentGraph has sets of nodes as its nodes. It is acyclic, and orders the work of a worklist (section 4.3).
type ComponentGraph struct {
	Components [][]ir.Node
	// Edges are pairs of indices into Components, ascending.
	Edges [][2]int
}

// ReducedGraph joins two strong components where an edge leads from one to the other.
func ReducedGraph(t *ir.SpanningTree) ComponentGraph {
	g := ComponentGraph{Components: t.StrongComponents(), Edges: [][2]int{}}
	component := make([]int, len(t.Order))
	for i, nodes := range g.Components {
		for _, q := range nodes {
			component[q] = i
		}
	}
	for _, e := range t.Flow.Graph.Edges {
		if from, to := component[t.Flow.Source(e)], component[t.Flow.Target(e)]; from != to {
			g.Edges = append(g.Edges, [2]int{from, to})
		}
	}
	return g.tidied()
}

// GraphOfLoops joins each natural component to those that contain it, and to
// the disjoint ones to which an edge leads. Its error is an [ir.IrreducibleError].
func GraphOfLoops(t *ir.SpanningTree) (ComponentGraph, error) {
	g := ComponentGraph{Edges: [][2]int{}}
	loops, err := t.NaturalLoops()
	if err != nil {
		return g, err
	}
	place := map[ir.Node]int{} // of the component with each header
	for _, q := range t.Order {
		if loops.Component(q) == q {
			place[q], g.Components = len(g.Components), append(g.Components, loops.Nodes(q))
		}
	}
	holding := func(q ir.Node) []ir.Node {
		return slices.Compact(append([]ir.Node{loops.Component(q)}, loops.Around(q)...))
	}
	for _, inner := range loops.Headers {
		for _, outer := range holding(inner)[1:] {
			g.Edges = append(g.Edges, [2]int{place[inner], place[outer]})
		}
	}
	for _, e := range t.Flow.Graph.Edges {
		left, entered := holding(t.Flow.Source(e)), holding(t.Flow.Target(e))
		for _, from := range left {
			for _, to := range entered {
				if !slices.Contains(entered, from) && !slices.Contains(left, to) {
					g.Edges = append(g.Edges, [2]int{place[from], place[to]})
				}
			}
		}
	}
	return g.tidied(), nil
}

func (g ComponentGraph) tidied() ComponentGraph {
	slices.SortFunc(g.Edges, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	g.Edges = slices.Compact(g.Edges)
	return g
}
