// Package cases is the domain of the relational stage: a union of a few
// shapes, each a polyhedron with congruences.
//
// Shapes are kept apart while they differ in what they know about the
// program's own tests. That one rule gives disequalities (x < y or x > y),
// partitions by a flag, and a first iteration peeled from the later ones.
package cases

import (
	"math/bits"
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Set is a union of shapes, none of them nil. The nil Set is empty.
type Set []*Shape

// Of returns the union of the shapes.
func Of(shapes ...*Shape) Set {
	return slices.DeleteFunc(shapes, func(s *Shape) bool { return s == nil })
}

// Map returns the union of the images of the shapes.
func (a Set) Map(f func(*Shape) *Shape) Set {
	var image Set
	for _, s := range a {
		if s = f(s); s != nil {
			image = append(image, s)
		}
	}
	return image
}

// Hull returns one shape that holds all of a.
func (a Set) Hull() *Shape {
	var hull *Shape
	for _, s := range a {
		hull = hull.Join(s)
	}
	return hull
}

// A Partition says how sets are joined and widened. Its Join is an upper bound
// and not always the least, which is all that iteration with widening needs.
type Partition struct {
	// Predicates are the forms whose signs tell cases apart.
	Predicates []Form
	// Candidates are forms whose signs widening tries to keep.
	Candidates []Form
	// Width is the most cases in a set, and HeadWidth the most at a loop's head.
	Width, HeadWidth int
}

// Leq reports whether each shape of a is within a shape of b.
func (p *Partition) Leq(a, b Set) bool {
	return !slices.ContainsFunc(a, func(s *Shape) bool { return !slices.ContainsFunc(b, s.Leq) })
}

// Join returns a set of at most Width shapes that holds a and b.
func (p *Partition) Join(a, b Set) Set {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return p.Merge(slices.Concat(a, b), p.Width)
}

// Merge joins the shapes that agree on the predicates, and then those that
// differ least, until at most width are left.
func (p *Partition) Merge(a Set, width int) Set {
	if len(a) <= 1 {
		return a
	}
	var groups []group
	for _, s := range maximal(a) {
		next := group{s, p.signature(s)}
		if i, distance := nearest(groups, next.signs); distance == 0 {
			groups[i] = groups[i].join(next)
		} else {
			groups = append(groups, next)
		}
	}
	for len(groups) > width {
		i, j := closestPair(groups)
		groups[i] = groups[i].join(groups[j])
		groups = slices.Delete(groups, j, j+1)
	}
	merged := make(Set, len(groups))
	for i, g := range groups {
		merged[i] = g.shape
	}
	return merged
}

// Widen returns head ∇ next. A shape of next becomes a new case if it differs
// from all others and there is room; otherwise the nearest case grows to hold
// it, by a plain join unless extrapolate is set.
func (p *Partition) Widen(head, next Set, extrapolate bool) Set {
	var groups []group
	for _, s := range head {
		groups = append(groups, group{s, p.signature(s)})
	}
	for _, s := range next {
		if slices.ContainsFunc(head, s.Leq) {
			continue
		}
		arrival := group{s, p.signature(s)}
		if i, distance := nearest(groups, arrival.signs); distance > 0 && len(groups) < max(1, p.HeadWidth) {
			groups = append(groups, arrival)
		} else {
			groups[i] = groups[i].join(arrival)
		}
	}
	widened := make(Set, len(groups))
	for i, g := range groups {
		widened[i] = g.shape
		if extrapolate && i < len(head) && g.shape != head[i] {
			widened[i] = head[i].widen(g.shape, p.Candidates)
		}
	}
	return widened
}

// maximal drops the shapes that are within another.
func maximal(a Set) Set {
	var kept Set
	for _, s := range a {
		if !slices.ContainsFunc(kept, s.Leq) {
			kept = append(slices.DeleteFunc(kept, func(t *Shape) bool { return t.Leq(s) }), s)
		}
	}
	return kept
}

// A signature has three bits for each predicate: it can be negative, zero, positive.
type signature uint64

// MaxPredicates is the number of predicates that a signature has room for.
const MaxPredicates = 64 / 3

func (p *Partition) signature(s *Shape) signature {
	var signs signature
	for _, f := range p.Predicates[:min(len(p.Predicates), MaxPredicates)] {
		values := s.Bounds(f)
		for _, possible := range []bool{values.Lo.Sign() < 0, values.Contains(bigint.Int{}), values.Hi.Sign() > 0} {
			signs <<= 1
			if possible {
				signs |= 1
			}
		}
	}
	return signs
}

type group struct {
	shape *Shape
	signs signature
}

func (g group) join(h group) group { return group{g.shape.Join(h.shape), g.signs | h.signs} }

// nearest finds the group whose signature differs from signs in the fewest bits.
func nearest(groups []group, signs signature) (index, distance int) {
	distance = 65
	for i, g := range groups {
		if d := bits.OnesCount64(uint64(g.signs ^ signs)); d < distance {
			index, distance = i, d
		}
	}
	return index, distance
}

// closestPair returns i < j.
func closestPair(groups []group) (i, j int) {
	least := 66
	for later := 1; later < len(groups); later++ {
		if earlier, distance := nearest(groups[:later], groups[later].signs); distance <= least {
			i, j, least = earlier, later, distance
		}
	}
	return i, j
}
