package ir

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomFlow has any shape: it may be irreducible, and have nodes that nothing reaches.
func randomFlow(seed uint64) *Flow {
	r := rand.New(rand.NewPCG(seed, 7))
	g, nodes := &Graph{}, 2+r.IntN(8)
	for range nodes + r.IntN(nodes) {
		g.Edges = append(g.Edges, &Edge{From: Node(r.IntN(nodes)), To: Node(r.IntN(nodes)), Action: &Action{}})
	}
	g.connect(nodes)
	if seed%2 == 0 {
		return g.Forward()
	}
	return g.Reversed()
}

// hasPath reports whether a path leads from one node to another without passing avoided.
func hasPath(f *Flow, from, to, avoided Node) bool {
	seen := map[Node]bool{avoided: true}
	var search func(Node) bool
	search = func(q Node) bool {
		if seen[q] {
			return false
		}
		seen[q] = true
		return q == to || slices.ContainsFunc(f.Leaving(q), func(e *Edge) bool { return search(f.Target(e)) })
	}
	return search(from)
}

func dominates(f *Flow, a, b Node) bool { return !hasPath(f, f.Start(), b, a) }

func TestOrderingsMeetTheirDefinitions(t *testing.T) {
	for seed := range uint64(2000) {
		tree := randomFlow(seed).SpanningTree()
		for _, check := range []func(*SpanningTree) error{checkBackEdges, checkComponents, checkDominators, checkLoops} {
			if err := check(tree); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

// checkBackEdges is proposition 4.15.
func checkBackEdges(t *SpanningTree) error {
	for _, e := range t.Flow.Graph.Edges {
		if (t.Kind(e) == BackEdge) != (t.Number[t.Flow.Source(e)] >= t.Number[t.Flow.Target(e)]) {
			return fmt.Errorf("%v is a %s edge in the order %v", e, t.Kind(e), t.Order)
		}
	}
	return nil
}

func checkComponents(t *SpanningTree) error {
	components := t.StrongComponents()
	place := func(q Node) int {
		return slices.IndexFunc(components, func(c []Node) bool { return slices.Contains(c, q) })
	}
	for _, a := range t.Order {
		for _, b := range t.Order {
			there, back := hasPath(t.Flow, a, b, NoNode), hasPath(t.Flow, b, a, NoNode)
			if (there && back) != (place(a) == place(b)) || there && place(a) > place(b) {
				return fmt.Errorf("%d and %d are misplaced in %v", a, b, components)
			}
		}
	}
	return nil
}

func checkDominators(t *SpanningTree) error {
	immediate := t.Dominators()
	for _, q := range t.Order {
		var above []Node
		for d := q; d != NoNode; d = immediate[d] {
			above = append(above, d)
		}
		for _, d := range t.Order {
			if t.Reaches(q) && slices.Contains(above, d) != dominates(t.Flow, d, q) {
				return fmt.Errorf("%d and %d are misplaced in %v", d, q, immediate)
			}
		}
	}
	return nil
}

// checkLoops is proposition 4.30, and that the graph of loops has no cycle.
func checkLoops(t *SpanningTree) error {
	f := t.Flow
	loops, err := t.NaturalLoops()
	want, reducible := map[Node][]Node{}, true
	for _, e := range f.Graph.Edges {
		if from, header := f.Source(e), f.Target(e); t.Kind(e) == BackEdge && t.Reaches(from) {
			reducible = reducible && dominates(f, header, from)
			for _, q := range t.Order {
				if q == header || t.Reaches(q) && hasPath(f, q, from, header) {
					want[header] = append(want[header], q)
				}
			}
		}
	}
	allReached := t.Order[0] == f.Start()
	if reducible != (err == nil) && (allReached || !reducible) {
		return fmt.Errorf("reducible: %v, but the error is %w", reducible, err)
	}
	if loops == nil {
		return nil
	}
	for header, nodes := range want {
		if slices.Sort(nodes); !slices.Equal(loops.Nodes(header), slices.Compact(slices.Clone(nodes))) {
			return fmt.Errorf("the loop at %d is %v, want %v", header, loops.Nodes(header), nodes)
		}
	}
	ofLoops := &Graph{}
	for from, successors := range loops.Successors() {
		for _, to := range successors {
			ofLoops.Edges = append(ofLoops.Edges, &Edge{From: Node(from), To: to})
		}
	}
	ofLoops.connect(len(t.Order))
	if len(ofLoops.Forward().SpanningTree().StrongComponents()) < len(t.Order) {
		return fmt.Errorf("the graph of loops %v has a cycle", loops.Successors())
	}
	return nil
}
