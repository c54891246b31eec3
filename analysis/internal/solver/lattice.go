// Package solver is the monotone framework of chapters 3 and 4: it finds the
// least solution of the constraints that an analysis puts on a program graph.
//
// One algorithm serves every analysis. A backward analysis runs it on the
// reversed graph, and a greatest solution is the least one of the [Dual] order
// (section 4.4).
package solver

// A Lattice is an analysis domain: a pointed semi-lattice of elements D
// (section 3.2). For all a, b and c:
//
//   - Leq is reflexive and transitive, and elements that are below each other
//     mean the same;
//   - Leq(Bottom(), a);
//   - Leq(Join(a, b), c) exactly when Leq(a, c) and Leq(b, c).
//
// Elements are immutable. Package laws tests a Lattice against this contract.
type Lattice[D any] interface {
	// Bottom is ⊥, the least element.
	Bottom() D
	// Leq is the order a ⊑ b.
	Leq(a, b D) bool
	// Join is the least upper bound a ⊔ b.
	Join(a, b D) D
}

// Equal reports whether a and b are the same element of l.
func Equal[D any](l Lattice[D], a, b D) bool {
	return l.Leq(a, b) && l.Leq(b, a)
}

// A Complete lattice also has a greatest element and greatest lower bounds, so
// that it can be turned upside down (teaser 3.45).
type Complete[D any] interface {
	Lattice[D]
	// Top is ⊤, the greatest element.
	Top() D
	// Meet is the greatest lower bound a ⊓ b.
	Meet(a, b D) D
}

// Dual is l with its order reversed. The least solution over Dual(l) is the
// greatest solution over l (section 3.4).
func Dual[D any](l Complete[D]) Lattice[D] { return dual[D]{l} }

type dual[D any] struct{ of Complete[D] }

func (d dual[D]) Bottom() D       { return d.of.Top() }
func (d dual[D]) Leq(a, b D) bool { return d.of.Leq(b, a) }
func (d dual[D]) Join(a, b D) D   { return d.of.Meet(a, b) }
