package intervals

import "github.com/pals-lsp/pals/analysis/internal/ir"

// Walk calls visit on each reachable region and, while that returns true, on its parts. It gives the
// region's offset, and the point at the head of a loop or else at the region's end. That point speaks
// only of the region's own Vars, which makes it far cheaper than one from Around or Head.
func (p *Proof) Walk(visit func(r *ir.Region, start int, own Point) bool) { p.root.walk(visit) }

func (s *site) walk(visit func(*ir.Region, int, Point) bool) {
	if !s.Entry.Reachable {
		return
	}
	own := Point{s.Normal}
	if s.Inside != nil && s.Cycle != nil {
		own = Point{s.Cycle.Head}
	}
	if !visit(s.Region, s.start, own) || s.Inside == nil {
		return
	}
	index := 0
	for child := range s.Region.Children() {
		s.child(index, child.Offset).walk(visit)
		index++
	}
}
