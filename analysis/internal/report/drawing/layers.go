package drawing

import (
	"cmp"
	"errors"
	"slices"
)

// The layout is Sugiyama's: put the nodes in layers, order each layer to avoid
// crossings, then choose coordinates. It is written here because the Graphviz
// that Go can link sets itself up at every start of the program, the server's too.

const (
	maxPoints      = 2_000_000
	orderingSweeps = 12
)

// ErrTooLarge refuses a graph whose long edges would take too much room to lay out.
var ErrTooLarge = errors.New("the graph is too large to lay out: its nodes and bends pass the limit of 2,000,000; use --format dot")

// A point is a node, or the place where an edge passes through a layer. Nodes
// lie in the even layers, which leaves the odd ones to the labels.
type point struct {
	layer, order int
	up, down     []*point // its neighbours in the layers above and below
	isBend       bool
	onBackEdge   bool
	left, right  float64 // the room that it needs on each side
	x            float64
	block        *block
}

type layout struct {
	nodes  []*point
	bends  [][]*point // of each edge, from its source to its target
	layers [][]*point
}

// inLayers gives every node its layer and every edge its bends, and orders the layers.
func inLayers(d Drawing, narrow bool) (*layout, error) {
	layerOf := longestPaths(d, narrow)
	points := len(d.Nodes)
	for _, edge := range d.Edges {
		points += max(layerOf[edge.From]-layerOf[edge.To], layerOf[edge.To]-layerOf[edge.From])
	}
	if points > maxPoints {
		return nil, ErrTooLarge
	}

	l := &layout{layers: make([][]*point, slices.Max(layerOf)+2), bends: make([][]*point, len(d.Edges))}
	for _, layer := range layerOf {
		l.nodes = append(l.nodes, &point{layer: layer})
	}
	// A loop's first back edge is routed before its body, so it returns on the left; a second returns on the right.
	for i, edge := range d.Edges {
		if from, to := l.nodes[edge.From], l.nodes[edge.To]; to.layer <= from.layer && to.down == nil {
			l.bends[i] = route(from, to)
		}
	}
	for i, edge := range d.Edges {
		if l.bends[i] == nil {
			l.bends[i] = route(l.nodes[edge.From], l.nodes[edge.To])
		}
	}
	l.fillLayers()
	l.reduceCrossings()
	return l, nil
}

// longestPaths puts each node below all that lead to it, back edges aside. In a
// narrow layout what follows a loop also stands below its body, and not beside it.
func longestPaths(d Drawing, narrow bool) []int {
	successors := make([][]int, len(d.Nodes))
	for _, edge := range d.Edges {
		successors[edge.From] = append(successors[edge.From], edge.To)
	}
	if narrow {
		addLoopExits(successors)
	}
	layerOf, placed := make([]int, len(d.Nodes)), make([]bool, len(d.Nodes))
	for _, node := range slices.Backward(postorder(successors)) {
		placed[node] = true
		for _, next := range successors[node] {
			if !placed[next] {
				layerOf[next] = max(layerOf[next], layerOf[node]+2)
			}
		}
	}
	return layerOf
}

// addLoopExits makes the nodes at which a loop is left follow the sources of its back edges.
func addLoopExits(successors [][]int) {
	finished, predecessors := make([]int, len(successors)), make([][]int, len(successors))
	for i, node := range postorder(successors) {
		finished[node] = i
		for _, next := range successors[node] {
			predecessors[next] = append(predecessors[next], node)
		}
	}
	exits := make([][]int, len(successors))
	for header := range successors {
		latches := slices.DeleteFunc(slices.Clone(predecessors[header]), func(node int) bool { return finished[node] >= finished[header] })
		if len(latches) == 0 {
			continue
		}
		body, inside := []int{header}, map[int]bool{header: true}
		for queue := slices.Clone(latches); len(queue) > 0; queue = queue[1:] {
			if node := queue[0]; !inside[node] && finished[node] < finished[header] {
				body, inside[node], queue = append(body, node), true, append(queue, predecessors[node]...)
			}
		}
		for _, node := range body {
			for _, next := range successors[node] {
				for _, latch := range latches {
					if !inside[next] && finished[next] < finished[node] {
						exits[latch] = append(exits[latch], next)
					}
				}
			}
		}
	}
	for node := range successors {
		successors[node] = append(successors[node], exits[node]...)
	}
}

func postorder(successors [][]int) (order []int) {
	seen, tried := make([]bool, len(successors)), make([]int, len(successors))
	for root := range successors {
		if seen[root] {
			continue
		}
		seen[root] = true
		for path := []int{root}; len(path) > 0; {
			node := path[len(path)-1]
			if tried[node] == len(successors[node]) {
				order, path = append(order, node), path[:len(path)-1]
				continue
			}
			next := successors[node][tried[node]]
			if tried[node]++; !seen[next] {
				seen[next], path = true, append(path, next)
			}
		}
	}
	return order
}

// route links two nodes through a bend in each layer between them. An edge from
// a node to itself turns at one bend below it.
func route(from, to *point) (bends []*point) {
	top, bottom, back := from, to, to.layer <= from.layer
	if back {
		top, bottom = to, from
	}
	link := func(upper, lower *point) {
		upper.down, lower.up = append(upper.down, lower), append(lower.up, upper)
	}
	for last := top; len(bends) == 0 || last.layer+1 < bottom.layer; last = bends[len(bends)-1] {
		bends = append(bends, &point{layer: last.layer + 1, isBend: true, onBackEdge: back})
		link(last, bends[len(bends)-1])
	}
	if from != to {
		link(bends[len(bends)-1], bottom)
	}
	if back {
		slices.Reverse(bends)
	}
	return bends
}

// fillLayers orders the points depth first, which keeps the branches of a choice in source order.
func (l *layout) fillLayers() {
	seen := map[*point]bool{}
	stack := slices.Clone(l.nodes)
	slices.Reverse(stack)
	for len(stack) > 0 {
		p := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !seen[p] {
			seen[p], p.order = true, len(l.layers[p.layer])
			l.layers[p.layer] = append(l.layers[p.layer], p)
			for _, next := range slices.Backward(p.down) {
				stack = append(stack, next)
			}
		}
	}
}

// reduceCrossings sorts each layer by its neighbours' mean position, upwards
// and downwards in turn, and keeps the best order that it meets.
func (l *layout) reduceCrossings() {
	var best [][]*point
	fewest := 0
	for sweep := range orderingSweeps {
		if crossings := l.crossings(); best == nil || crossings < fewest {
			best, fewest = nil, crossings
			for _, layer := range l.layers {
				best = append(best, slices.Clone(layer))
			}
		}
		if fewest == 0 {
			break
		}
		if sweep%2 == 0 {
			for _, layer := range slices.Backward(l.layers) {
				sortLayer(layer, func(p *point) []*point { return p.down })
			}
		} else {
			for _, layer := range l.layers {
				sortLayer(layer, func(p *point) []*point { return p.up })
			}
		}
	}
	l.layers = best
	for _, layer := range l.layers {
		renumber(layer)
	}
}

// sortLayer leaves a point without neighbours where it is. It keeps the sort key in x, which is not yet in use.
func sortLayer(layer []*point, neighbours func(*point) []*point) {
	var movable []*point
	for _, p := range layer {
		if around := neighbours(p); len(around) > 0 {
			p.x = 0
			for _, neighbour := range around {
				p.x += float64(neighbour.order)
			}
			p.x /= float64(len(around))
			movable = append(movable, p)
		}
	}
	slices.SortStableFunc(movable, func(a, b *point) int { return cmp.Compare(a.x, b.x) })
	for i, p := range layer {
		if len(neighbours(p)) > 0 {
			layer[i], movable = movable[0], movable[1:]
		}
	}
	renumber(layer)
}

func renumber(layer []*point) {
	for i, p := range layer {
		p.order = i
	}
}

// crossings counts inversions between neighbouring layers with a Fenwick tree.
func (l *layout) crossings() (count int) {
	for i, layer := range l.layers[:len(l.layers)-1] {
		width := len(l.layers[i+1])
		fromRight := make([]int, width+1)
		for _, p := range layer {
			for _, lower := range p.down {
				for k := width - lower.order - 1; k > 0; k -= k & -k {
					count += fromRight[k]
				}
			}
			for _, lower := range p.down {
				for k := width - lower.order; k <= width; k += k & -k {
					fromRight[k]++
				}
			}
		}
	}
	return count
}
