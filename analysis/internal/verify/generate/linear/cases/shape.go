package cases

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear/congruence"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear/polyhedra"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Form is a linear form over the dimensions.
type Form = polyhedra.Vector

// A Shape is the points of a polyhedron whose coordinates lie in given residue
// classes. Each part sharpens the other (a reduced product). It is immutable,
// and the nil Shape is empty.
type Shape struct {
	space   *polyhedra.Space
	hull    *polyhedra.Polyhedron
	classes []congruence.Class // by dimension; the first is {1}, for a form's constant
}

// Everything returns the shape that is the whole space.
func Everything(space *polyhedra.Space) *Shape {
	classes := slices.Repeat([]congruence.Class{congruence.Integers()}, len(space.Unit(0)))
	classes[0] = congruence.Exactly(bigint.New(1))
	return &Shape{space, space.Top(), classes}
}

func (s *Shape) with(hull *polyhedra.Polyhedron, classes []congruence.Class) *Shape {
	switch {
	case hull == nil:
		return nil
	case hull == s.hull && &classes[0] == &s.classes[0]:
		return s
	}
	return &Shape{s.space, hull, classes}
}

// Hull returns the linear part of s.
func (s *Shape) Hull() *polyhedra.Polyhedron { return s.hull }

// Class returns the residue class of f on s, which must not be empty.
func (s *Shape) Class(f Form) congruence.Class { return classOf(s.classes, f, -1) }

// classOf returns the class of f without its term for one dimension.
func classOf(classes []congruence.Class, f Form, without int) congruence.Class {
	var sum congruence.Class
	for d, k := range f {
		if d != without && !k.IsZero() && !sum.IsIntegers() {
			sum = sum.Add(classes[d].Mul(congruence.Exactly(k)))
		}
	}
	return sum
}

// Bounds returns the range of f on s.
func (s *Shape) Bounds(f Form) numeric.Interval {
	if s == nil {
		return numeric.Empty()
	}
	return s.space.Bounds(s.hull, f)
}

// Assume returns the part of s where every form is at least 0.
func (s *Shape) Assume(forms ...Form) *Shape {
	if s == nil {
		return nil
	}
	sharp := make([]Form, len(forms))
	for i, f := range forms {
		// A form that is at least 0 is at least its residue.
		class := s.Class(f)
		if class.Residue.Sign() < 0 {
			return nil
		}
		sharp[i] = f.Plus(class.Residue.Neg())
	}
	return s.narrowedTo(s.space.Assume(s.hull, sharp...))
}

// AssumeZero returns the part of s where f is 0.
func (s *Shape) AssumeZero(f Form) *Shape {
	if s == nil || !s.Class(f).Contains(bigint.Int{}) {
		return nil
	}
	return s.narrowedTo(s.space.AssumeZero(s.hull, f))
}

// AssumeClass returns the part of s where dimension d is in the class.
func (s *Shape) AssumeClass(d int, class congruence.Class) *Shape {
	if s == nil || s.classes[d].Leq(class) {
		return s
	}
	met, ok := s.classes[d].Meet(class)
	if !ok {
		return nil
	}
	return s.with(s.hull, replaced(s.classes, d, met))
}

// narrowedTo gives s a smaller hull, and draws residues from any new equation:
// x = 2q + 1 makes x odd.
func (s *Shape) narrowedTo(hull *polyhedra.Polyhedron) *Shape {
	if hull == nil {
		return nil
	}
	before, _ := s.hull.Constraints()
	equations, _ := hull.Constraints()
	s = s.with(hull, s.classes)
	if len(equations) == len(before) {
		return s
	}
	for _, f := range equations {
		for d := 1; d < len(f) && s != nil; d++ {
			if f[d].IsZero() {
				continue
			}
			class, ok := classOf(s.classes, f, d).Divide(f[d].Neg())
			if !ok {
				return nil
			}
			s = s.AssumeClass(d, class)
		}
	}
	return s
}

// Assign returns s after dimension d gets the value of f.
func (s *Shape) Assign(d int, f Form) *Shape {
	if s == nil {
		return nil
	}
	return s.with(s.space.Assign(s.hull, d, f), replaced(s.classes, d, s.Class(f)))
}

// Forget returns s with any values in the given dimensions.
func (s *Shape) Forget(dimensions ...int) *Shape {
	if s == nil {
		return nil
	}
	classes := s.classes
	for _, d := range dimensions {
		if !classes[d].IsIntegers() {
			classes = replaced(classes, d, congruence.Integers())
		}
	}
	return s.with(s.space.Forget(s.hull, dimensions...), classes)
}

func replaced(classes []congruence.Class, d int, class congruence.Class) []congruence.Class {
	classes = slices.Clone(classes)
	classes[d] = class
	return classes
}

// Leq reports whether each part of s is within that of t.
func (s *Shape) Leq(t *Shape) bool {
	if s == nil || t == nil || s == t {
		return s == nil || s == t
	}
	return slices.EqualFunc(s.classes, t.classes, congruence.Class.Leq) && s.space.Leq(s.hull, t.hull)
}

// Join returns the least shape that holds s and t.
func (s *Shape) Join(t *Shape) *Shape {
	switch {
	case s == nil:
		return t
	case t == nil:
		return s
	}
	return s.with(s.space.Join(s.hull, t.hull), s.joinClasses(t))
}

// widen returns s ∇ t for shapes that are not empty.
func (s *Shape) widen(t *Shape, candidates []Form) *Shape {
	return s.with(s.space.Widen(s.hull, t.hull, candidates), s.joinClasses(t))
}

func (s *Shape) joinClasses(t *Shape) []congruence.Class {
	classes := make([]congruence.Class, len(s.classes))
	for d := range classes {
		classes[d] = s.classes[d].Join(t.classes[d])
	}
	return classes
}
