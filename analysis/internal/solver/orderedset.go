package solver

import (
	"math/bits"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// An orderedSet is a set of nodes that gives them up in a fixed order. With the
// nodes ascending it is the worklist of figure 4.5.
type orderedSet struct {
	g     *ir.Graph
	order []ir.Node
	place []int    // of each node in order
	words []uint64 // a bit for each place
	first int      // the first word that is not zero, or len(words)
}

func newOrderedSet(g *ir.Graph, order []ir.Node) *orderedSet {
	words := (len(order) + 63) / 64
	s := &orderedSet{g, order, make([]int, g.Nodes()), make([]uint64, words), words}
	for place, q := range order {
		s.place[q] = place
	}
	return s
}

func (s *orderedSet) empty() bool { return s.first == len(s.words) }

func (s *orderedSet) insert(q ir.Node) {
	place := s.place[q]
	s.words[place/64] |= 1 << (place % 64)
	s.first = min(s.first, place/64)
}

// next returns the node that extract would.
func (s *orderedSet) next() ir.Node {
	return s.order[s.first*64+bits.TrailingZeros64(s.words[s.first])]
}

func (s *orderedSet) extract() ir.Node {
	q := s.next()
	s.words[s.first] &= s.words[s.first] - 1
	for !s.empty() && s.words[s.first] == 0 {
		s.first++
	}
	return q
}

func (s *orderedSet) all(yield func(ir.Node) bool) {
	for i := s.first; i < len(s.words); i++ {
		for word := s.words[i]; word != 0; word &= word - 1 {
			if !yield(s.order[i*64+bits.TrailingZeros64(word)]) {
				return
			}
		}
	}
}

func (s *orderedSet) String() string { return "{" + list(s.g, s.all) + "}" }
