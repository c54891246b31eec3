package intervals

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals/ranges"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A site is a derivation at its place in this version of the program.
type site struct {
	*ranges.Derivation
	parent *site
	depth  int
	index  int // among the parent's parts
	start  int // in the file
}

func (s *site) child(index, offset int) *site {
	return &site{s.Parts[index], s, s.depth + 1, index, s.start + offset}
}

// siteOf returns the site of r, or of the unreachable region that holds it.
func (p *Proof) siteOf(r *ir.Region) *site { return p.root.find(r, p.program.Start(r)) }

func (s *site) find(r *ir.Region, start int) *site {
	if s.Region == r || s.Inside == nil {
		return s
	}
	var dead *site
	index := 0
	for child := range s.Region.Children() {
		if from := s.start + child.Offset; from <= start && start <= from+child.Width {
			if found := s.child(index, child.Offset).find(r, start); found != nil && found.Region == r {
				return found
			} else if found != nil {
				dead = found
			}
		}
		index++
	}
	return dead
}

// inside completes a memory from the site's Inside, which speaks only of its region's Vars.
func (s *site) inside(m ranges.Memory) Point {
	if s.parent != nil && m.Reachable {
		m.Vars = solver.Overlay(s.beside(s.Entry).memory.Vars, m.Vars, s.Region.Vars())
	}
	return Point{m}
}

// beside completes the entry, or an outcome, of the site.
func (s *site) beside(m ranges.Memory) Point {
	if s.parent == nil {
		return Point{m}
	}
	return s.parent.inside(m)
}

// boundsBefore is Bounds at the site's entry. It spares completing the memory for all other names.
func (s *site) boundsBefore(v ir.Var) (low, high *bigint.Int) {
	for s.Entry.Reachable && s.depth > 1 && !s.parent.Region.Touches(v) {
		s = s.parent
	}
	return Point{s.Entry}.Bounds(v)
}

// A Point is a place in the program, with the ranges that intervals prove there.
type Point struct{ memory ranges.Memory }

// Reachable is false if no run comes to the point.
func (pt Point) Reachable() bool { return pt.memory.Reachable }

// Of returns the range of a variable, of a length, or of the entries of an array or channel.
func (pt Point) Of(v ir.Var) numeric.Interval { return ranges.Get(pt.memory, v).Range }

// Bounds is Of, with nil for no bound.
func (pt Point) Bounds(v ir.Var) (low, high *bigint.Int) {
	values := pt.Of(v)
	if n, finite := values.Lo.Int(); finite {
		low = &n
	}
	if n, finite := values.Hi.Int(); finite {
		high = &n
	}
	return low, high
}

// Value returns the range of an arithmetic expression.
func (pt Point) Value(e *ir.Expr) numeric.Interval { return ranges.RangeOf(e, pt.memory) }

// Truth says whether a condition always holds, always fails, or may do either.
func (pt Point) Truth(e *ir.Expr) obligation.Status {
	yes, no := obligation.Split(ranges.Domain{}, e, pt.memory, obligation.Open, nil)
	return obligation.StatusOf(yes.Reachable, no.Reachable)
}

// Around returns the points before a region and at its end.
func (p *Proof) Around(r *ir.Region) (before, after Point) {
	s := p.siteOf(r)
	return s.beside(s.Entry), s.beside(s.Normal)
}

// Head returns the point at the head of a loop.
func (p *Proof) Head(loop *ir.Region) Point {
	s := p.siteOf(loop)
	if s.Inside == nil {
		return Point{}
	}
	return s.inside(s.Cycle.Head)
}

// Across returns the points at the two ends of an action's edge, before any join.
func (p *Proof) Across(a *ir.Action) (before, after Point) {
	before = p.siteOf(a.Owner).before(a)
	if before.Reachable() {
		after.memory = ranges.Domain{}.Transfer(a, before.memory)
	}
	return before, after
}

func (s *site) before(a *ir.Action) Point {
	if s.Inside == nil || s.Guards == nil {
		return s.beside(s.Entry)
	}
	// A loop's exit starts where its first guard does.
	branch := slices.IndexFunc(s.Region.Branches, func(b ir.Branch) bool { return b.Guard == a || b.Otherwise == a })
	return s.inside(s.Guards[max(branch, 0)].Before)
}

// Point returns where the obligation's condition is evaluated: for a check, the start of its region's guards or action.
func (f Finding) Point() Point {
	if f.site.Inside != nil && f.site.Cycle != nil && f.Kind != obligation.Check && f.Kind != obligation.Guard {
		return f.site.inside(f.site.Cycle.Head)
	}
	return f.site.before(f.Action)
}
