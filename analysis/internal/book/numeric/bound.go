package numeric

import (
	"cmp"
	"math/big"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Bound is an end of an [Interval]: an integer, −∞ or +∞. The zero value is 0.
type Bound struct {
	n        bigint.Int
	infinity int // its sign, or 0 for an integer
}

// Finite returns n as a Bound.
func Finite(n bigint.Int) Bound { return Bound{n: n} }

// MinusInfinity is −∞.
func MinusInfinity() Bound { return Bound{infinity: -1} }

// PlusInfinity is +∞.
func PlusInfinity() Bound { return Bound{infinity: 1} }

// Int returns b as an integer, and whether it is one.
func (b Bound) Int() (bigint.Int, bool) { return b.n, b.infinity == 0 }

// IsFinite reports whether b is an integer.
func (b Bound) IsFinite() bool { return b.infinity == 0 }

// Sign returns -1, 0 or 1.
func (b Bound) Sign() int {
	if b.infinity != 0 {
		return b.infinity
	}
	return b.n.Sign()
}

// Cmp returns -1, 0 or 1 as b is less than, equal to or greater than c.
func (b Bound) Cmp(c Bound) int {
	if b.infinity != 0 || c.infinity != 0 {
		return cmp.Compare(b.infinity, c.infinity)
	}
	return b.n.Cmp(c.n)
}

// Less reports whether b < c.
func (b Bound) Less(c Bound) bool { return b.Cmp(c) < 0 }

// String returns b in decimal, or "-inf" or "+inf".
func (b Bound) String() string {
	switch b.infinity {
	case -1:
		return "-inf"
	case 1:
		return "+inf"
	}
	return b.n.String()
}

// Plus returns b + n.
func (b Bound) Plus(n int64) Bound { return b.add(Finite(bigint.New(n))) }

func minBound(b, c Bound) Bound {
	if c.Less(b) {
		return c
	}
	return b
}

func maxBound(b, c Bound) Bound {
	if b.Less(c) {
		return c
	}
	return b
}

func (b Bound) neg() Bound { return Bound{b.n.Neg(), -b.infinity} }

// add is never asked for −∞ + +∞: intervals add like ends.
func (b Bound) add(c Bound) Bound {
	switch {
	case b.infinity != 0:
		return b
	case c.infinity != 0:
		return c
	}
	return Finite(b.n.Add(c.n))
}

// mul takes 0 × ∞ as 0, since ∞ only stands for large integers.
func (b Bound) mul(c Bound) Bound {
	if b.infinity != 0 || c.infinity != 0 {
		return Bound{infinity: b.Sign() * c.Sign()}
	}
	if b.n.BitLen()+c.n.BitLen() > bigint.MaxBits+1 {
		return oversized(b.Sign() * c.Sign())
	}
	return Finite(b.n.Mul(c.n))
}

// quo divides by a positive c. It takes ∞ / ∞ as 0, which some large integers give.
func (b Bound) quo(c Bound) Bound {
	switch {
	case c.infinity != 0:
		return Bound{}
	case b.infinity != 0:
		return b
	}
	return Finite(b.n.Quo(c.n))
}

// pow raises b ≥ 0 to the power c ≥ 0.
func (b Bound) pow(c Bound) Bound {
	switch {
	case c.Sign() == 0:
		return Finite(bigint.New(1))
	case b.infinity != 0 || b.n.BitLen() <= 1:
		return b
	case c.infinity != 0:
		return c
	}
	if power, fits := b.n.Pow(c.n); fits {
		return Finite(power)
	}
	return oversized(1)
}

// oversized stands in for a result that is too large to be worth computing.
// [Range] rounds it as it would the true one.
func oversized(sign int) Bound {
	return Finite(bigint.FromBig(new(big.Int).Lsh(big.NewInt(int64(sign)), bigint.MaxBits)))
}

// rounded moves a bound of more than [bigint.MaxBits] bits down (-1) or up (1).
func (b Bound) rounded(direction int) Bound {
	switch {
	case !b.n.TooLarge():
		return b
	case b.Sign() == direction:
		return Bound{infinity: direction}
	}
	return oversized(b.Sign()).Plus(int64(direction))
}
