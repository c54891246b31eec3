package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/report/drawing"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// componentsJSON is a graph whose nodes are sets of nodes. An edge is two indices into Components.
type componentsJSON struct {
	Components [][]string `json:"components"`
	Edges      [][2]int   `json:"edges"`
}

func (data *graphJSON) components(g solver.ComponentGraph) *componentsJSON {
	named := &componentsJSON{Edges: g.Edges}
	for _, nodes := range g.Components {
		named.Components = append(named.Components, data.names(nodes))
	}
	return named
}

// orderJSON is a reverse postorder, and the ends of the edges that are back edges in it.
type orderJSON struct {
	Order     []string    `json:"order"`
	BackEdges [][2]string `json:"backEdges"`
}

// markOrders notes the numbers that each node can get, and whether an edge is a
// back edge in all reverse postorders or only in some (exercises 4.10 and 4.13).
func markOrders(flow *ir.Flow, picture *drawing.Drawing, data *graphJSON) error {
	orders, err := solver.ReversePostorders(flow)
	if err != nil {
		return err
	}
	g := flow.Graph
	numbers, backIn := make([][]int, g.Nodes()), make([]int, len(g.Edges))
	for _, order := range orders {
		number, found := make([]int, g.Nodes()), orderJSON{data.names(order), [][2]string{}}
		for i, q := range order {
			number[q], numbers[q] = i+1, append(numbers[q], i+1)
		}
		for i, e := range g.Edges {
			if from, to := flow.Source(e), flow.Target(e); number[from] > 0 && number[from] >= number[to] { // proposition 4.15
				backIn[i]++
				found.BackEdges = append(found.BackEdges, [2]string{g.Name(from), g.Name(to)})
			}
		}
		data.ReversePostorders = append(data.ReversePostorders, found)
	}
	for q, possible := range numbers {
		slices.Sort(possible)
		var texts []string
		for _, n := range slices.Compact(possible) {
			texts = append(texts, strconv.Itoa(n))
		}
		if texts != nil {
			picture.Nodes[q].Note = "rP " + strings.Join(texts, ", ")
		}
	}
	picture.Nodes[flow.Start()].Note += fmt.Sprintf(" (orders: %d)", len(orders))
	for i, n := range backIn {
		if n == len(orders) {
			picture.Edges[i].Note = "back"
		} else if n > 0 {
			picture.Edges[i].Note = fmt.Sprintf("back in %d of %d", n, len(orders))
		}
	}
	return nil
}
