// Package laws checks, on sample elements, the laws that the solver relies on.
// Every analysis domain runs this one suite in its tests. Each check returns
// the first law that it finds broken, or nil.
package laws

import (
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// Lattice checks the contract of [solver.Lattice] on all triples of the
// samples and ⊥, so a few dozen samples are plenty.
func Lattice[D any](l solver.Lattice[D], samples []D) error {
	samples = append([]D{l.Bottom()}, samples...)
	for _, a := range samples {
		if !l.Leq(a, a) {
			return fmt.Errorf("⊑ is not reflexive at %v", a)
		}
		if !l.Leq(l.Bottom(), a) {
			return fmt.Errorf("⊥ is not below %v", a)
		}
		for _, b := range samples {
			if err := leastUpperBound(l, a, b, samples); err != nil {
				return err
			}
		}
	}
	return nil
}

func leastUpperBound[D any](l solver.Lattice[D], a, b D, samples []D) error {
	join := l.Join(a, b)
	if !l.Leq(a, join) || !l.Leq(b, join) {
		return fmt.Errorf("%v ⊔ %v = %v is not an upper bound", a, b, join)
	}
	if !solver.Equal(l, join, l.Join(b, a)) {
		return fmt.Errorf("⊔ is not commutative at %v and %v", a, b)
	}
	ordered := l.Leq(a, b)
	for _, c := range samples {
		aBelow, bBelow := l.Leq(a, c), l.Leq(b, c)
		if ordered && bBelow && !aBelow {
			return fmt.Errorf("⊑ is not transitive at %v, %v and %v", a, b, c)
		}
		if (aBelow && bBelow) != l.Leq(join, c) {
			return fmt.Errorf("%v ⊔ %v = %v is not the least upper bound: compare %v", a, b, join, c)
		}
	}
	return nil
}

// Monotone checks that a ⊑ b implies f(a) ⊑ f(b) (section 3.3). Two samples are
// seldom ordered, so it compares each sample with its joins with the others.
func Monotone[D any](l solver.Lattice[D], f func(D) D, samples []D) error {
	for _, a := range append([]D{l.Bottom()}, samples...) {
		fa := f(a)
		for _, other := range samples {
			b := l.Join(a, other)
			if fb := f(b); !l.Leq(fa, fb) {
				return fmt.Errorf("%v ⊑ %v, but their images %v and %v are not ordered", a, b, fa, fb)
			}
		}
	}
	return nil
}

// Widening checks definition 6.15: a ∇ b is above both a and b, and widening
// with each element of the sequence in turn changes the result at most height
// times.
func Widening[D any](l solver.Lattice[D], widen func(a, b D) D, sequence []D, height int) error {
	current, changes := l.Bottom(), 0
	for _, next := range sequence {
		widened := widen(current, next)
		if !l.Leq(current, widened) || !l.Leq(next, widened) {
			return fmt.Errorf("%v ∇ %v = %v is not an upper bound", current, next, widened)
		}
		if !l.Leq(widened, current) {
			changes++
		}
		current = widened
	}
	if changes > height {
		return fmt.Errorf("∇ rose %d times, to %v; at most %d were expected", changes, current, height)
	}
	return nil
}
