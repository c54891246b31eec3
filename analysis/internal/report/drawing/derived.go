package drawing

import (
	"fmt"
	"slices"
	"strings"
)

// Reversed turns the edges round, so that q◀ is the initial node and q▷ the final one (section 3.4).
func (d Drawing) Reversed() Drawing {
	last := len(d.Nodes) - 1
	r := Drawing{Nodes: slices.Clone(d.Nodes), Edges: slices.Clone(d.Edges)}
	slices.Reverse(r.Nodes)
	for i := range r.Nodes {
		r.Nodes[i].Final = i == last
	}
	for i, e := range d.Edges {
		r.Edges[i].From, r.Edges[i].To = last-e.To, last-e.From
	}
	return r
}

// OfComponents draws a graph whose nodes are sets of nodes, as the reduced graph and the graph of loops are (section 4.3).
func OfComponents(components [][]string, edges [][2]int) Drawing {
	const most = 12 // names in one node
	var d Drawing
	for _, names := range components {
		if n := len(names); n > most {
			names = slices.Concat(names[:most/2], []string{fmt.Sprintf("… %d more", n-most/2-1), names[n-1]})
		}
		d.Nodes = append(d.Nodes, Node{Name: "{" + strings.Join(names, ", ") + "}"})
	}
	for _, e := range edges {
		d.Edges = append(d.Edges, Edge{From: e[0], To: e[1]})
	}
	return d
}
