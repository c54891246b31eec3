package ir

import "slices"

// inspectifyNumbers returns the number that Inspectify gives each node: its place in the
// reverse postorder of a depth-first search that takes guards in source order. As
// always q▷ is first and q◀ last; nodes that no path reaches come just before it.
func (g *Graph) inspectifyNumbers() []Node {
	flow := &Flow{Graph: g, leaving: make([][]*Edge, g.Nodes())}
	for q, edges := range g.out {
		flow.leaving[q] = slices.Clone(edges)
		slices.Reverse(flow.leaving[q]) // SpanningTree takes the last edge first
	}
	tree := flow.SpanningTree()
	start := tree.Number[g.Initial()] - 1
	numbers, next := make([]Node, g.Nodes()), Node(0)
	for _, q := range slices.Concat(tree.Order[start:], tree.Order[:start]) {
		if q != g.Final() {
			numbers[q] = next
			next++
		}
	}
	numbers[g.Final()] = next
	return numbers
}

// renumber gives each node q the number numbers[q].
func (g *Graph) renumber(numbers []Node) {
	for _, edge := range g.Edges {
		edge.From, edge.To = numbers[edge.From], numbers[edge.To]
	}
	for r, ends := range g.ends {
		g.ends[r] = [2]Node{numbers[ends[0]], numbers[ends[1]]}
	}
	g.connect(len(numbers))
}
