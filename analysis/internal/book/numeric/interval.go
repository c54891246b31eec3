package numeric

import "github.com/pals-lsp/pals/internal/bigint"

// An Interval is the integers from Lo to Hi (section 5.3). The zero value is [0, 0].
//
// Its arithmetic covers every defined result: a zero divisor or a negative
// exponent contributes nothing. Bounds past [bigint.MaxBits] are rounded outwards.
type Interval struct{ Lo, Hi Bound }

// Range returns [lo, hi], or [Empty] if that holds no integer.
func Range(lo, hi Bound) Interval {
	if hi.Less(lo) || lo.infinity > 0 || hi.infinity < 0 {
		return Empty()
	}
	return Interval{lo.rounded(-1), hi.rounded(1)}
}

// Between returns [lo, hi].
func Between(lo, hi int64) Interval { return Range(Finite(bigint.New(lo)), Finite(bigint.New(hi))) }

// Exactly returns [n, n].
func Exactly(n bigint.Int) Interval { return Range(Finite(n), Finite(n)) }

// AtLeast returns [n, +∞].
func AtLeast(n int64) Interval { return Interval{Finite(bigint.New(n)), PlusInfinity()} }

// AtMost returns [−∞, n].
func AtMost(n int64) Interval { return Interval{MinusInfinity(), Finite(bigint.New(n))} }

// Integers returns [−∞, +∞].
func Integers() Interval { return Interval{MinusInfinity(), PlusInfinity()} }

// Empty returns ⊥, the interval with no integer.
func Empty() Interval { return Interval{PlusInfinity(), MinusInfinity()} }

// IsEmpty reports whether a is ⊥.
func (a Interval) IsEmpty() bool { return a.Lo.infinity > 0 }

// IsIntegers reports whether a is [−∞, +∞].
func (a Interval) IsIntegers() bool { return a.Lo.infinity < 0 && a.Hi.infinity > 0 }

// Constant returns the only integer in a, and whether there is exactly one.
func (a Interval) Constant() (bigint.Int, bool) { return a.Lo.n, a.Lo.Cmp(a.Hi) == 0 }

// Contains reports whether n is in a.
func (a Interval) Contains(n bigint.Int) bool { return !Finite(n).Less(a.Lo) && !a.Hi.Less(Finite(n)) }

// Equal reports whether a and b hold the same integers.
func (a Interval) Equal(b Interval) bool { return a.Lo.Cmp(b.Lo) == 0 && a.Hi.Cmp(b.Hi) == 0 }

// Leq reports whether a is within b.
func (a Interval) Leq(b Interval) bool { return !a.Lo.Less(b.Lo) && !b.Hi.Less(a.Hi) }

// Join returns the least interval that holds a and b.
func (a Interval) Join(b Interval) Interval {
	return Interval{minBound(a.Lo, b.Lo), maxBound(a.Hi, b.Hi)}
}

// Meet returns the integers that are in both a and b.
func (a Interval) Meet(b Interval) Interval {
	return Range(maxBound(a.Lo, b.Lo), minBound(a.Hi, b.Hi))
}

// Without returns the least interval that holds all of a but n.
func (a Interval) Without(n bigint.Int) Interval {
	switch {
	case a.Lo.Cmp(Finite(n)) == 0:
		return Range(a.Lo.Plus(1), a.Hi)
	case a.Hi.Cmp(Finite(n)) == 0:
		return Range(a.Lo, a.Hi.Plus(-1))
	}
	return a
}

// Widen returns a ∇ b (section 6.2): a bound of a that b exceeds moves out to
// the nearest of the ascending thresholds, or to infinity.
func (a Interval) Widen(b Interval, thresholds []bigint.Int) Interval {
	if a.IsEmpty() {
		return b
	}
	if b.Lo.Less(a.Lo) {
		a.Lo = MinusInfinity()
		for _, k := range thresholds {
			if !b.Lo.Less(Finite(k)) {
				a.Lo = Finite(k)
			}
		}
	}
	if a.Hi.Less(b.Hi) {
		a.Hi = PlusInfinity()
		for _, k := range thresholds {
			if !Finite(k).Less(b.Hi) {
				a.Hi = Finite(k)
				break
			}
		}
	}
	return a
}

// String returns "[0, +inf]", or "⊥".
func (a Interval) String() string {
	if a.IsEmpty() {
		return "⊥"
	}
	return "[" + a.Lo.String() + ", " + a.Hi.String() + "]"
}

// Neg returns -a.
func (a Interval) Neg() Interval { return Interval{a.Hi.neg(), a.Lo.neg()} }

// Add returns a + b.
func (a Interval) Add(b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	return Range(a.Lo.add(b.Lo), a.Hi.add(b.Hi))
}

// Sub returns a - b.
func (a Interval) Sub(b Interval) Interval { return a.Add(b.Neg()) }

// Mul returns a * b.
func (a Interval) Mul(b Interval) Interval { return corners(a, b, Bound.mul) }

// Quo returns a / b, truncated towards zero.
func (a Interval) Quo(b Interval) Interval {
	byPositive := corners(a, b.Meet(AtLeast(1)), Bound.quo)
	byNegative := corners(a, b.Neg().Meet(AtLeast(1)), Bound.quo).Neg()
	return byPositive.Join(byNegative)
}

// Rem returns a % b, which has the sign of a.
func (a Interval) Rem(b Interval) Interval {
	divisor := b.Meet(AtLeast(1)).Join(b.Neg().Meet(AtLeast(1)))
	ofNegative := naturalRem(a.Neg().Meet(AtLeast(1)), divisor).Neg()
	return naturalRem(a.Meet(AtLeast(0)), divisor).Join(ofNegative)
}

// naturalRem is Rem for a ≥ 0 and b > 0.
func naturalRem(a, b Interval) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	if quotient, same := a.Quo(b).Constant(); same {
		return a.Sub(b.Mul(Exactly(quotient)))
	}
	return Range(Bound{}, minBound(a.Hi, b.Hi.Plus(-1)))
}

// Pow returns a ^ b, where 0^0 is 1.
func (a Interval) Pow(b Interval) Interval {
	b = b.Meet(AtLeast(0))
	magnitude := a.Neg().Meet(AtLeast(1))
	return corners(a.Meet(AtLeast(0)), b, Bound.pow).
		Join(corners(magnitude, b.withParity(false), Bound.pow)).
		Join(corners(magnitude, b.withParity(true), Bound.pow).Neg())
}

// withParity returns the least interval that holds the odd, or the even, integers of a.
func (a Interval) withParity(odd bool) Interval {
	if a.Lo.n.IsOdd() != odd {
		a.Lo = a.Lo.Plus(1)
	}
	if a.Hi.n.IsOdd() != odd {
		a.Hi = a.Hi.Plus(-1)
	}
	return Range(a.Lo, a.Hi)
}

// corners applies an operator that takes its extremes at the ends of a and b.
func corners(a, b Interval, op func(x, y Bound) Bound) Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return Empty()
	}
	p, q, r, s := op(a.Lo, b.Lo), op(a.Lo, b.Hi), op(a.Hi, b.Lo), op(a.Hi, b.Hi)
	return Range(minBound(minBound(p, q), minBound(r, s)), maxBound(maxBound(p, q), maxBound(r, s)))
}
