// Package numeric holds the analyses of integers (chapters 5 and 6).
//
// A [Domain] describes sets of integers by their signs, parity, constant value
// or bounds. One [Memory] and one analysis function serve all domains, so an
// analysis is little more than its domain: see [Parity]. The two relational
// analyses keep sets of memories instead: see [Relational].
package numeric

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A Domain is a lattice of abstract values V, with the operators on them. Each
// operator is monotone, and covers all defined results of the concrete one.
type Domain[V any] interface {
	solver.Lattice[V]

	// Number is the least value that describes n.
	Number(n bigint.Int) V
	// Abstract is the least value that describes a range.
	Abstract(r ir.Range) V

	Negate(a V) V
	Apply(op syntax.Op, a, b V) V
	Compare(op syntax.Op, a, b V) Truth
	// MayIndex reports whether a may be an index of an array whose last is at most last.
	MayIndex(a V, last Bound) bool

	// Split cuts a into smaller values, so that each basic value below a (section
	// 5.1) is below one of them. It returns nil if a is basic.
	Split(a V) []V

	Format(a V) string
	// Parse reads what Format writes, and other spellings of it. Its error lists the valid ones.
	Parse(text string) (V, error)
	JSON(a V) any
}

// Truth is a set of truth values. It is empty for a condition that is undefined.
type Truth uint8

// The truth values, as sets.
const (
	tt Truth = 1 << iota
	ff
)

func truthOf(b bool) Truth {
	if b {
		return tt
	}
	return ff
}

func (t Truth) has(u Truth) bool { return t&u != 0 }
func (t Truth) not() Truth       { return t&tt<<1 | t&ff>>1 }

// and is the pointwise ∧. With shortCircuit, t = ff decides even if u is undefined.
func (t Truth) and(u Truth, shortCircuit bool) (result Truth) {
	if t.has(tt) {
		result = u
	}
	if t.has(ff) && (shortCircuit || u != 0) {
		result |= ff
	}
	return result
}

func (t Truth) String() string { return [...]string{"{}", "{tt}", "{ff}", "{tt, ff}"}[t] }

// Hull returns the least interval around some ranges.
func Hull(ranges ...ir.Range) Interval {
	hull := Empty()
	for _, r := range ranges {
		lo, hi := MinusInfinity(), PlusInfinity()
		if r.Min != nil {
			lo = Finite(*r.Min)
		}
		if r.Max != nil {
			hi = Finite(*r.Max)
		}
		hull = hull.Join(Range(lo, hi))
	}
	return hull
}

// Apply is an arithmetic operator on intervals.
func Apply(op syntax.Op, a, b Interval) Interval {
	switch op {
	case syntax.Add:
		return a.Add(b)
	case syntax.Sub:
		return a.Sub(b)
	case syntax.Mul:
		return a.Mul(b)
	case syntax.Div:
		return a.Quo(b)
	case syntax.Rem:
		return a.Rem(b)
	default:
		return a.Pow(b)
	}
}

// applyBest is Apply with a remainder that is tighter, and dearer.
func applyBest(op syntax.Op, a, b Interval) Interval {
	if op == syntax.Rem {
		return remainders(a, b)
	}
	return Apply(op, a, b)
}

// remainders is a % b. [Interval.Rem] is the best only for one divisor, so a few are taken one by one.
func remainders(a, b Interval) Interval {
	const few = 100
	if b.IsEmpty() || !b.Lo.IsFinite() || b.Lo.Plus(few).Less(b.Hi) {
		return a.Rem(b)
	}
	result := Empty()
	for n := b.Lo; !b.Hi.Less(n); n = n.Plus(1) {
		result = result.Join(a.Rem(Range(n, n)))
	}
	return result
}

// compareIntervals is a relational operator on intervals (section 5.3).
func compareIntervals(op syntax.Op, a, b Interval) (result Truth) {
	if a.IsEmpty() || b.IsEmpty() {
		return 0
	}
	if a.Lo.Less(b.Hi) {
		result |= truthOf(op.Holds(-1))
	}
	if !a.Hi.Less(b.Lo) && !b.Hi.Less(a.Lo) {
		result |= truthOf(op.Holds(0))
	}
	if b.Lo.Less(a.Hi) {
		result |= truthOf(op.Holds(1))
	}
	return result
}
