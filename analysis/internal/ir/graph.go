package ir

import "strconv"

// Node is a node of a Graph, from 0 to Nodes()-1. Their order is the book's:
// q▷ is 0, qn is n, and q◀ is the highest.
type Node int

// Edge is an edge of a Graph.
type Edge struct {
	From, To Node
	Action   *Action
	Index    int // its place in Graph.Edges
	// Claims are the annotations that control passes on arriving by this edge.
	// They belong to edges because branches that end in one node claim different things.
	Claims []*Claim
}

// Graph is a program graph (definition 1.2). It is immutable. Any node, q◀
// included, may be unreachable. In an empty file q▷ is q◀.
type Graph struct {
	Program *Program
	// Edges are in the order in which appendix A makes them, so those that leave one node are in source order.
	Edges []*Edge
	// InitialClaims are the annotations passed before the first edge.
	InitialClaims []*Claim

	names    []string // of a graph that was read; otherwise nodes are numbered
	out, in  [][]*Edge
	byAction lazy[map[*Action]*Edge]
	ends     map[*Region][2]Node // of the compound regions
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.out) }

// Initial returns q▷.
func (g *Graph) Initial() Node { return 0 }

// Final returns q◀.
func (g *Graph) Final() Node { return Node(g.Nodes() - 1) }

// Out returns the edges that leave q.
func (g *Graph) Out(q Node) []*Edge { return g.out[q] }

// In returns the edges that enter q.
func (g *Graph) In(q Node) []*Edge { return g.in[q] }

// Name returns the name of a node.
func (g *Graph) Name(q Node) string {
	switch {
	case g.names != nil:
		return g.names[q]
	case q == g.Initial():
		return "q▷"
	case q == g.Final():
		return "q◀"
	}
	return "q" + strconv.Itoa(int(q))
}

// EdgeOf returns the edge that an action of the program labels.
func (g *Graph) EdgeOf(action *Action) *Edge {
	return g.byAction.get(func() map[*Action]*Edge {
		edges := make(map[*Action]*Edge, len(g.Edges))
		for _, edge := range g.Edges {
			edges[edge.Action] = edge
		}
		return edges
	})[action]
}

// Ends returns the nodes between which a region lies. A loop's entry is its
// head, and both ends of an annotation are the node where it stands.
func (g *Graph) Ends(r *Region) (entry, exit Node) {
	if ends, ok := g.ends[r]; ok || r.Action == nil {
		return ends[0], ends[1]
	}
	edge := g.EdgeOf(r.Action)
	return edge.From, edge.To
}

// connect numbers the edges and lists them by node.
func (g *Graph) connect(nodes int) {
	g.out = group(g.Edges, nodes, func(e *Edge) Node { return e.From })
	g.in = group(g.Edges, nodes, func(e *Edge) Node { return e.To })
	for i, edge := range g.Edges {
		edge.Index = i
	}
}

// group lists the edges by one of their ends. The lists share one array.
func group(edges []*Edge, nodes int, end func(*Edge) Node) [][]*Edge {
	counts := make([]int, nodes)
	for _, edge := range edges {
		counts[end(edge)]++
	}
	lists, room := make([][]*Edge, nodes), make([]*Edge, len(edges))
	for q, count := range counts {
		lists[q], room = room[:0:count], room[count:]
	}
	for _, edge := range edges {
		lists[end(edge)] = append(lists[end(edge)], edge)
	}
	return lists
}

// Renamed returns the same graph with other names for its nodes.
func (g *Graph) Renamed(names []string) *Graph {
	return &Graph{Program: g.Program, Edges: g.Edges, InitialClaims: g.InitialClaims, names: names, out: g.out, in: g.in, ends: g.ends}
}
