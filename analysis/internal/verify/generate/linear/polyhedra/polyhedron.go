// Package polyhedra is the domain of linear inequalities between integers
// (Cousot and Halbwachs, 1978), in exact arithmetic.
//
// A polyhedron is held both as constraints and as generators. Meeting adds to
// the first, joining and forgetting add to the second, and a bound is read off
// the generators. It stands for its integer points only.
package polyhedra

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Polyhedron is an immutable convex set. The nil Polyhedron is empty.
type Polyhedron struct{ constraints, generators system }

// A Space is the lattice of the polyhedra over dimensions 1 to n, with a budget
// of steps. Once that is spent, its operations give up all precision.
type Space struct {
	size int // of a vector
	tank *fuel.Tank
	// overgrown says that some polyhedron had too many faces.
	overgrown bool
	plain     bool // see PreferPlain
	top       *Polyhedron
}

// NewSpace returns a space of that many dimensions.
func NewSpace(dimensions int, tank *fuel.Tank) *Space {
	s := &Space{size: dimensions + 1, tank: tank, top: &Polyhedron{}}
	s.top.constraints.rays = []Vector{s.Unit(0)}
	s.top.generators.rays = []Vector{s.Unit(0)}
	for d := 1; d <= dimensions; d++ {
		s.top.generators.lines = append(s.top.generators.lines, s.Unit(d))
	}
	return s
}

// Spend takes steps from the budget, and reports whether it had them.
// A step is about one operation on a vector.
func (s *Space) Spend(steps int) bool {
	return s.tank.Spend(steps*(1+s.size/6)) && !s.overgrown
}

// PreferPlain makes widening drop inequalities with large coefficients. Most are accidents
// of the first iterations, such as p <= 50 * t, and each multiplies the vertices.
func (s *Space) PreferPlain() { s.plain = true }

// Exhaust spends the whole budget.
func (s *Space) Exhaust() { s.overgrown = true }

// Exhausted reports whether the budget has run out.
func (s *Space) Exhausted() bool { return s.overgrown || s.tank.Empty() }

// Constant returns the form n.
func (s *Space) Constant(n bigint.Int) Vector {
	f := make(Vector, s.size)
	f[0] = n
	return f
}

// Unit returns the form that is dimension d alone.
func (s *Space) Unit(d int) Vector {
	f := make(Vector, s.size)
	f[d] = one
	return f
}

// Top returns the whole space.
func (s *Space) Top() *Polyhedron { return s.top }

// Leq reports whether p is within q.
func (s *Space) Leq(p, q *Polyhedron) bool {
	if p == nil || q == nil || p == q {
		return p == nil || p == q
	}
	return len(p.constraints.lines) >= len(q.constraints.lines) &&
		!slices.ContainsFunc(q.constraints.lines, func(f Vector) bool { return !s.holds(p, f, true) }) &&
		!slices.ContainsFunc(q.constraints.rays, func(f Vector) bool { return !s.holds(p, f, false) })
}

// holds reports whether f ≥ 0, or f = 0, at every point of p, fractions included.
func (s *Space) holds(p *Polyhedron, f Vector, equation bool) bool {
	s.Spend(1 + (len(p.generators.lines)+len(p.generators.rays))/2)
	for _, line := range p.generators.lines {
		if !dot(f, line).IsZero() {
			return false
		}
	}
	for _, ray := range p.generators.rays {
		if sign := dot(f, ray).Sign(); sign < 0 || equation && sign > 0 {
			return false
		}
	}
	return true
}

// Bounds returns the values of f on the integer points of p, or more.
func (s *Space) Bounds(p *Polyhedron, f Vector) numeric.Interval {
	return s.extremes(p, f, bigint.Int.CeilDiv, bigint.Int.FloorDiv)
}

// extremes returns the least and greatest values of f on p, each rounded in its way.
func (s *Space) extremes(p *Polyhedron, f Vector, low, high func(x, y bigint.Int) bigint.Int) numeric.Interval {
	if p == nil {
		return numeric.Empty()
	}
	s.Spend(1 + len(p.generators.lines)/2 + 2*len(p.generators.rays))
	if slices.ContainsFunc(p.generators.lines, func(line Vector) bool { return !dot(f, line).IsZero() }) {
		return numeric.Integers()
	}
	hull := numeric.Empty()
	for _, ray := range p.generators.rays {
		switch value := dot(f, ray); {
		case !ray[0].IsZero():
			hull = hull.Join(numeric.Interval{Lo: numeric.Finite(low(value, ray[0])), Hi: numeric.Finite(high(value, ray[0]))})
		case value.Sign() > 0:
			hull.Hi = numeric.PlusInfinity()
		case value.Sign() < 0:
			hull.Lo = numeric.MinusInfinity()
		}
	}
	return numeric.Range(hull.Lo, hull.Hi)
}

// Join returns the closed convex hull of p and q.
func (s *Space) Join(p, q *Polyhedron) *Polyhedron {
	switch {
	case s.Leq(q, p):
		return p
	case s.Leq(p, q):
		return q
	}
	return s.generate(p, q.generators)
}

// Forget returns p with any values in the given dimensions.
func (s *Space) Forget(p *Polyhedron, dimensions ...int) *Polyhedron {
	var lines []Vector
	for _, d := range dimensions {
		if p.Mentions(d) {
			lines = append(lines, s.Unit(d))
		}
	}
	if lines == nil {
		return p
	}
	return s.tighten(s.generate(p, system{lines: lines}))
}

// Mentions reports whether p says anything about dimension d.
func (p *Polyhedron) Mentions(d int) bool {
	mentions := func(f Vector) bool { return !f[d].IsZero() }
	return p != nil && (slices.ContainsFunc(p.constraints.lines, mentions) || slices.ContainsFunc(p.constraints.rays, mentions))
}

// Constraints returns the forms that are 0, and those that are at least 0, on p.
func (p *Polyhedron) Constraints() (equations, inequalities []Vector) {
	return p.constraints.lines, p.constraints.rays
}

// Assume returns the part of p where every form is at least 0.
func (s *Space) Assume(p *Polyhedron, forms ...Vector) *Polyhedron {
	var added system
	for _, f := range forms {
		if f, _ = f.tighten(); p != nil && !s.holds(p, f, false) {
			added.rays = append(added.rays, f)
		}
	}
	if added.rays == nil {
		return p
	}
	return s.tighten(s.constrain(p, added))
}

// AssumeZero returns the part of p where f is 0.
func (s *Space) AssumeZero(p *Polyhedron, f Vector) *Polyhedron {
	if p == nil || s.holds(p, f, true) {
		return p
	}
	return s.tighten(s.constrain(p, system{lines: []Vector{f}}))
}

// Assign returns the image of p when dimension d gets the value of f.
func (s *Space) Assign(p *Polyhedron, d int, f Vector) *Polyhedron {
	if p == nil || f[d].IsZero() {
		return s.AssumeZero(s.Forget(p, d), f.Sub(s.Unit(d)))
	}
	// The assignment can be undone, so each system is rewritten on its own.
	s.Spend(3 * (s.size + len(p.generators.rays) + len(p.constraints.rays)))
	change := f.Sub(s.Unit(d))
	return &Polyhedron{
		generators: p.generators.rewrite(func(v Vector) Vector {
			moved := slices.Clone(v)
			moved[d] = dot(f, v)
			return moved.reduce()
		}),
		constraints: p.constraints.rewrite(func(c Vector) Vector { return cancel(c, c[d], change, f[d]) }),
	}
}

func (s system) rewrite(each func(Vector) Vector) system {
	rewritten := system{make([]Vector, len(s.lines)), make([]Vector, len(s.rays))}
	for i, line := range s.lines {
		rewritten.lines[i] = each(line)
	}
	for i, ray := range s.rays {
		rewritten.rays[i] = each(ray)
	}
	return rewritten
}

// Widen returns p ∇ q. It is the join while that still loses equations, and
// after that the constraints of p that hold on the join. It also keeps how each
// candidate compares with −1, 0 and 1: a loop that runs while f > 0, or f ≥ 0,
// tends to preserve one of those.
func (s *Space) Widen(p, q *Polyhedron, candidates []Vector) *Polyhedron {
	joined := s.Join(p, q)
	if p == nil || joined == p || len(joined.constraints.lines) < len(p.constraints.lines) {
		return joined
	}
	kept := system{lines: joined.constraints.lines}
	for _, f := range p.constraints.rays {
		if large := slices.ContainsFunc(f[1:], func(k bigint.Int) bool { return k.BitLen() > 2 }); (!large || !s.plain) && s.holds(joined, f, false) {
			kept.rays = append(kept.rays, f)
		}
	}
	keepAbove := func(f Vector, least numeric.Bound) {
		if k, finite := least.Int(); finite && !k.Less(one.Neg()) {
			kept.rays = append(kept.rays, f.Plus(bigint.Min(k, one).Neg()))
		}
	}
	for _, f := range candidates {
		if values := s.extremes(joined, f, bigint.Int.FloorDiv, bigint.Int.CeilDiv); !values.IsIntegers() {
			keepAbove(f, values.Lo)
			keepAbove(f.Neg(), values.Neg().Lo)
		}
	}
	return s.constrain(s.top, kept)
}

func (s *Space) generate(p *Polyhedron, added system) *Polyhedron {
	generators, constraints, ok := s.extend(p.generators, p.constraints, added)
	if !ok {
		return s.top
	}
	return &Polyhedron{constraints, generators}
}

func (s *Space) constrain(p *Polyhedron, added system) *Polyhedron {
	constraints, generators, ok := s.extend(p.constraints, p.generators, added)
	switch {
	case !ok:
		return s.top
	case !slices.ContainsFunc(generators.rays, func(v Vector) bool { return !v[0].IsZero() }):
		return nil
	}
	return &Polyhedron{constraints, generators}
}

// tighten rounds the constraints of p, once, to the integers that they admit.
func (s *Space) tighten(p *Polyhedron) *Polyhedron {
	if p == nil {
		return nil
	}
	for _, f := range p.constraints.lines {
		if _, fractional := f.tighten(); fractional {
			return nil
		}
	}
	var added system
	for _, f := range p.constraints.rays {
		if tight, cuts := f.tighten(); cuts {
			added.rays = append(added.rays, tight)
		}
	}
	if added.rays == nil {
		return p
	}
	return s.constrain(p, added)
}
