package polyhedra

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A system describes a cone in one of two dual ways. As generators, the cone is
// all sums of multiples of lines and non-negative multiples of rays. As
// constraints, each of lines is an equation f = 0 and each of rays is f ≥ 0.
// The two are symmetric, so one algorithm adds to either.
type system struct{ lines, rays []Vector }

// maxRays is the most rays that a system may have.
const maxRays = 256

// A slack is the set of the dual system's rays that a ray does not lie on.
type slack [maxRays / 64]uint64

func (s *slack) add(i int)      { s[i/64] |= 1 << (i % 64) }
func (s *slack) has(i int) bool { return s[i/64]&(1<<(i%64)) != 0 }

func (s *slack) union(t *slack) slack {
	return slack{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

func (s *slack) within(t *slack) bool {
	return s[0]&^t[0]|s[1]&^t[1]|s[2]&^t[2]|s[3]&^t[3] == 0
}

// A conversion is Chernikova's algorithm under way: vectors join the source
// system one by one, and its dual is kept minimal.
type conversion struct {
	space  *Space
	source system
	dual   system
	slacks []slack // of each of dual.rays
}

// extend adds vectors to a system, and returns it and its dual, both minimal.
// It fails when the space runs out of steps.
func (s *Space) extend(source, dual, added system) (_, _ system, ok bool) {
	if !s.Spend(len(source.rays)*len(dual.rays) + (1+len(source.lines))*(len(source.lines)+len(source.rays)) + 2*s.size) {
		return source, dual, false
	}
	c := conversion{
		space:  s,
		source: system{slices.Clone(source.lines), slices.Clone(source.rays)},
		dual:   system{slices.Clone(dual.lines), slices.Clone(dual.rays)},
		slacks: make([]slack, len(dual.rays)),
	}
	for i, ray := range dual.rays {
		for j, f := range source.rays {
			if !dot(f, ray).IsZero() {
				c.slacks[i].add(j)
			}
		}
	}
	for i, f := range slices.Concat(added.lines, added.rays) {
		if !c.add(f, i < len(added.lines)) {
			return source, dual, false
		}
	}
	return c.minimalSource(), c.dual, true
}

func (c *conversion) add(f Vector, isLine bool) bool {
	words := 1 + slices.MaxFunc(f, func(a, b bigint.Int) int { return a.BitLen() - b.BitLen() }).BitLen()/64
	if len(c.source.rays) == maxRays || len(c.dual.rays) >= maxRays {
		c.space.Exhaust()
	}
	if !c.space.Spend((len(c.dual.lines) + 2*len(c.dual.rays)) * words * words) {
		return false
	}
	switch {
	case !c.cutLine(f, isLine) && !c.cutRays(f, isLine):
	case isLine:
		c.source.lines = append(c.source.lines, f)
	default:
		c.source.rays = append(c.source.rays, f)
	}
	if len(c.dual.rays) > maxRays {
		c.space.Exhaust()
	}
	return !c.space.Exhausted()
}

// cutLine looks for a line of the dual that crosses f. If there is one, it
// slides all else along that line onto f, and keeps at most half of the line.
func (c *conversion) cutLine(f Vector, isLine bool) bool {
	at := slices.IndexFunc(c.dual.lines, func(line Vector) bool { return !dot(f, line).IsZero() })
	if at < 0 {
		return false
	}
	line := c.dual.lines[at]
	measure := dot(f, line)
	c.dual.lines = slices.Delete(c.dual.lines, at, at+1)
	for _, vectors := range [][]Vector{c.dual.lines, c.dual.rays} {
		for i, v := range vectors {
			vectors[i] = cancel(v, dot(f, v), line, measure)
		}
	}
	if !isLine {
		if measure.Sign() < 0 {
			line = line.Neg()
		}
		var only slack
		only.add(len(c.source.rays))
		c.dual.rays, c.slacks = append(c.dual.rays, line), append(c.slacks, only)
	}
	return true
}

// cutRays replaces the rays on the wrong side of f by the places where their
// edges cross it. It reports whether there were any.
func (c *conversion) cutRays(f Vector, isLine bool) bool {
	measures, cuts := make([]bigint.Int, len(c.dual.rays)), false
	for i, ray := range c.dual.rays {
		measures[i] = dot(f, ray)
		cuts = cuts || measures[i].Sign() < 0 || isLine && measures[i].Sign() > 0
	}
	if !cuts {
		return false
	}
	rays, slacks := make([]Vector, 0, len(measures)+2), make([]slack, 0, len(measures)+2)
	for i, ray := range c.dual.rays {
		switch sign, own := measures[i].Sign(), c.slacks[i]; {
		case sign == 0:
			rays, slacks = append(rays, ray), append(slacks, own)
		case sign > 0 && !isLine:
			own.add(len(c.source.rays))
			rays, slacks = append(rays, ray), append(slacks, own)
		case sign < 0 && c.space.Spend(len(measures)*(1+len(measures)/16)):
			for j, other := range c.dual.rays {
				if measures[j].Sign() > 0 && c.adjacent(i, j) {
					rays = append(rays, cancel(ray, measures[i], other, measures[j]))
					slacks = append(slacks, own.union(&c.slacks[j]))
				}
			}
		}
	}
	c.dual.rays, c.slacks = rays, slacks
	return true
}

// adjacent reports whether two rays span an edge: no third lies on all that both lie on.
func (c *conversion) adjacent(i, j int) bool {
	both := c.slacks[i].union(&c.slacks[j])
	for k := range c.slacks {
		if k != i && k != j && c.slacks[k].within(&both) {
			return false
		}
	}
	return true
}

// minimalSource drops what is redundant. A ray that the whole dual lies on is
// really a line, and of the others only those with a least slack are needed.
func (c *conversion) minimalSource() system {
	slacks := make([]slack, len(c.source.rays))
	for j := range slacks {
		for i := range c.slacks {
			if c.slacks[i].has(j) {
				slacks[j].add(i)
			}
		}
	}
	minimal := system{lines: c.source.lines, rays: make([]Vector, 0, len(slacks))}
	for j, f := range c.source.rays {
		if slacks[j] == (slack{}) {
			minimal.lines = append(minimal.lines, f)
		} else if isLeast(slacks, j) {
			minimal.rays = append(minimal.rays, f)
		}
	}
	return minimal.eliminate()
}

// isLeast reports whether no slack but the empty one is within slacks[j]. Of equals, the first is least.
func isLeast(slacks []slack, j int) bool {
	for k := range slacks {
		if slacks[k].within(&slacks[j]) && slacks[k] != (slack{}) && (k < j || slacks[k] != slacks[j]) {
			return false
		}
	}
	return true
}

// eliminate is Gaussian elimination in place: each line that is independent of
// the earlier ones gets a dimension that no other vector mentions.
func (s system) eliminate() system {
	for i, line := range s.lines {
		d := line.pivot()
		if line[d].IsZero() {
			continue
		}
		for j, other := range s.lines {
			if j != i {
				s.lines[j] = cancel(other, other[d], line, line[d])
			}
		}
		for j, ray := range s.rays {
			s.rays[j] = cancel(ray, ray[d], line, line[d])
		}
	}
	s.lines = slices.DeleteFunc(s.lines, func(line Vector) bool { return line[0].IsZero() && line.IsConstant() })
	return s
}

// pivot prefers a dimension with coefficient ±1, since eliminating that one
// loses nothing about which points are integers.
func (f Vector) pivot() int {
	return max(f.firstDimension(), 1+slices.IndexFunc(f[1:], func(k bigint.Int) bool { return k.BitLen() == 1 }))
}
