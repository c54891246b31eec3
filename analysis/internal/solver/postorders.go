package solver

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// maxVisits is the budget of [ReversePostorders].
const maxVisits = 1_000_000

// ReversePostorders returns, sorted, each order that the algorithm of figure 4.8
// can give the nodes that the start reaches (exercise 4.10).
func ReversePostorders(flow *ir.Flow) ([][]ir.Node, error) {
	var orders [][]ir.Node
	for s, visits := (search{flow: flow}), 0; ; {
		s.visited, s.order, s.made = make([]bool, flow.Graph.Nodes()), nil, 0
		s.visit(flow.Start())
		slices.Reverse(s.order)
		orders = append(orders, s.order)
		if !s.advance() {
			slices.SortFunc(orders, slices.Compare)
			return slices.CompactFunc(orders, slices.Equal), nil
		}
		if visits += len(flow.Graph.Edges); visits > maxVisits {
			return nil, fmt.Errorf("there are more than %d ways to search the graph, too many to list their reverse postorders", len(orders))
		}
	}
}

// A search is one run of the algorithm. Its choices count up from run to run, like an odometer.
type search struct {
	flow    *ir.Flow
	visited []bool
	order   []ir.Node
	choices []struct{ taken, of int }
	made    int
}

func (s *search) visit(q ir.Node) {
	s.visited[q] = true
	for {
		var open []ir.Node
		for _, e := range s.flow.Leaving(q) {
			if target := s.flow.Target(e); !s.visited[target] {
				open = append(open, target)
			}
		}
		if open = slices.Compact(open); len(open) == 0 {
			s.order = append(s.order, q)
			return
		}
		if s.made == len(s.choices) {
			s.choices = append(s.choices, struct{ taken, of int }{0, len(open)})
		}
		s.made++
		s.visit(open[s.choices[s.made-1].taken])
	}
}

// advance moves on to the next run, if there is one.
func (s *search) advance() bool {
	for ; len(s.choices) > 0; s.choices = s.choices[:len(s.choices)-1] {
		last := &s.choices[len(s.choices)-1]
		if last.taken++; last.taken < last.of {
			return true
		}
	}
	return false
}
