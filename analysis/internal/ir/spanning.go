package ir

// NoNode stands where there is no node, as for the parent of a root.
const NoNode Node = -1

// A SpanningTree is a depth-first spanning tree of a Flow, with its reverse
// postorder (figure 4.8).
//
// Nodes that the start does not reach get further trees. Those come first in
// the order, so that only back edges lead to an earlier node (proposition 4.15).
type SpanningTree struct {
	Flow *Flow
	// Order lists the nodes in reverse postorder.
	Order []Node
	// Number is rP: the place of each node in Order, counted from 1.
	Number []int
	// Parent is the node from which the search came to each node, or NoNode.
	Parent []Node

	root []Node // of the tree that holds each node; NoNode until it is visited
	size []int  // of the subtree below each node, which follows it in Order
}

// SpanningTree searches the flow depth first. The book leaves the order of
// successors open; taking the highest first, and the lowest on a reversed
// graph, gives the orders that it prints.
func (f *Flow) SpanningTree() *SpanningTree {
	n := f.Graph.Nodes()
	t := &SpanningTree{
		Flow: f, Order: make([]Node, n), Number: make([]int, n),
		Parent: noNodes(n), root: noNodes(n), size: make([]int, n),
	}
	k := t.search(f.Start(), n)
	for q := range Node(n) {
		if t.root[q] == NoNode {
			k = t.search(q, k)
		}
	}
	return t
}

func noNodes(n int) []Node {
	nodes := make([]Node, n)
	for q := range nodes {
		nodes[q] = NoNode
	}
	return nodes
}

// search is the procedure DFS, with a stack of its own. It numbers nodes from k
// downwards, and returns the next free number.
func (t *SpanningTree) search(root Node, k int) int {
	type call struct {
		node    Node
		untried []*Edge
		k       int // on entry
	}
	t.root[root] = root
	for stack := []call{{root, t.Flow.Leaving(root), k}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		var e *Edge
		switch last := len(top.untried) - 1; {
		case last < 0:
			t.Number[top.node], t.Order[k-1], t.size[top.node] = k, top.node, top.k-k+1
			stack, k = stack[:len(stack)-1], k-1
			continue
		case t.Flow.reversed:
			e, top.untried = top.untried[0], top.untried[1:]
		default:
			e, top.untried = top.untried[last], top.untried[:last]
		}
		if q := t.Flow.Target(e); t.root[q] == NoNode {
			t.root[q], t.Parent[q] = root, top.node
			stack = append(stack, call{q, t.Flow.Leaving(q), k})
		}
	}
	return k
}

// Reaches reports whether some path leads from the start to q.
func (t *SpanningTree) Reaches(q Node) bool { return t.root[q] == t.Flow.Start() }

// isAncestor reports whether (a, b) is in T*.
func (t *SpanningTree) isAncestor(a, b Node) bool {
	return t.Number[a] <= t.Number[b] && t.Number[b] < t.Number[a]+t.size[a]
}

// EdgeKind says how an edge lies in a SpanningTree (definition 4.11).
type EdgeKind string

// The kinds of edge.
const (
	TreeEdge    EdgeKind = "tree"
	ForwardEdge EdgeKind = "forward"
	BackEdge    EdgeKind = "back"
	CrossEdge   EdgeKind = "cross"
)

// Kind classifies an edge.
func (t *SpanningTree) Kind(e *Edge) EdgeKind {
	switch from, to := t.Flow.Source(e), t.Flow.Target(e); {
	case t.Parent[to] == from:
		return TreeEdge
	case t.isAncestor(to, from):
		return BackEdge
	case t.isAncestor(from, to):
		return ForwardEdge
	}
	return CrossEdge
}
