// Package bigint provides the mathematical integers of the analysed languages.
package bigint

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// MaxBits is the size past which a run ends and an abstract bound is rounded outwards.
const MaxBits = 65536

// Int is an immutable integer of any size. The zero value is 0.
// Values that fit an int64 cost no allocation.
type Int struct {
	_     [0]func() // == would compare pointers: use Equal
	small int64
	large *big.Int // set exactly when the value does not fit small
}

// New returns n as an Int.
func New(n int64) Int { return Int{small: n} }

// FromBig returns n as an Int. The caller must not change n afterwards.
func FromBig(n *big.Int) Int {
	if n.IsInt64() {
		return New(n.Int64())
	}
	return Int{large: n}
}

// Parse reads a decimal integer with an optional sign.
func Parse(text string) (Int, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return New(n), true
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return Int{}, false
	}
	return FromBig(n), true
}

// Big returns x as a big.Int, which the caller must not change.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

// Int64 returns x, and whether it fits.
func (x Int) Int64() (int64, bool) { return x.small, x.large == nil }

// String returns x in decimal.
func (x Int) String() string {
	if x.large != nil {
		return x.large.String()
	}
	return strconv.FormatInt(x.small, 10)
}

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.small, 0)
}

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x.large == nil && x.small == 0 }

// IsOdd reports whether x is odd.
func (x Int) IsOdd() bool {
	if x.large != nil {
		return x.large.Bit(0) == 1
	}
	return x.small&1 == 1
}

// BitLen returns the number of bits in |x|.
func (x Int) BitLen() int {
	if x.large != nil {
		return x.large.BitLen()
	}
	return bits.Len64(magnitude(x.small))
}

// TooLarge reports whether x has more than MaxBits bits.
func (x Int) TooLarge() bool { return x.large != nil && x.large.BitLen() > MaxBits }

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Int) Cmp(y Int) int {
	switch {
	case x.large == nil && y.large == nil:
		return cmp.Compare(x.small, y.small)
	case x.large == nil:
		return -y.large.Sign()
	case y.large == nil:
		return x.large.Sign()
	}
	return x.large.Cmp(y.large)
}

// Equal reports whether x and y are the same number.
func (x Int) Equal(y Int) bool { return x.Cmp(y) == 0 }

// Less reports whether x < y.
func (x Int) Less(y Int) bool { return x.Cmp(y) < 0 }

// Min returns the lesser of x and y.
func Min(x, y Int) Int {
	if y.Less(x) {
		return y
	}
	return x
}

// Max returns the greater of x and y.
func Max(x, y Int) Int {
	if x.Less(y) {
		return y
	}
	return x
}

// Neg returns -x.
func (x Int) Neg() Int { return Int{}.Sub(x) }

// Abs returns |x|.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if sum := x.small + y.small; bothSmall(x, y) && (sum > x.small) == (y.small > 0) {
		return New(sum)
	}
	return FromBig(new(big.Int).Add(x.Big(), y.Big()))
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	if difference := x.small - y.small; bothSmall(x, y) && (difference < x.small) == (y.small > 0) {
		return New(difference)
	}
	return FromBig(new(big.Int).Sub(x.Big(), y.Big()))
}

// Mul returns x * y.
func (x Int) Mul(y Int) Int {
	if high, low := bits.Mul64(magnitude(x.small), magnitude(y.small)); bothSmall(x, y) && high == 0 && low <= math.MaxInt64 {
		return New(x.small * y.small)
	}
	return FromBig(new(big.Int).Mul(x.Big(), y.Big()))
}

// Quo returns x / y truncated towards zero, as the languages divide. y must not be 0.
func (x Int) Quo(y Int) Int {
	if bothSmall(x, y) && x.small != math.MinInt64 {
		return New(x.small / y.small)
	}
	return FromBig(new(big.Int).Quo(x.Big(), y.Big()))
}

// Rem returns the remainder of Quo, which has the sign of x. y must not be 0.
func (x Int) Rem(y Int) Int {
	if bothSmall(x, y) {
		return New(x.small % y.small)
	}
	return FromBig(new(big.Int).Rem(x.Big(), y.Big()))
}

// FloorDiv returns x / y rounded down. y must not be 0.
func (x Int) FloorDiv(y Int) Int {
	if x.Rem(y).Sign()*y.Sign() < 0 {
		return x.Quo(y).Sub(New(1))
	}
	return x.Quo(y)
}

// CeilDiv returns x / y rounded up. y must not be 0.
func (x Int) CeilDiv(y Int) Int { return x.Neg().FloorDiv(y).Neg() }

// Mod returns x modulo |y|, which is never negative. y must not be 0.
func (x Int) Mod(y Int) Int {
	r := x.Rem(y)
	if r.Sign() < 0 {
		return r.Add(y.Abs())
	}
	return r
}

// GCD returns the greatest common divisor of |x| and |y|; GCD(0, 0) is 0.
func GCD(x, y Int) Int {
	if !bothSmall(x, y) {
		return FromBig(new(big.Int).GCD(nil, nil, x.Big(), y.Big()))
	}
	for y.small != 0 {
		x, y = y, New(x.small%y.small)
	}
	return x.Abs()
}

// Pow returns x to the power y, where 0^0 is 1. y must not be negative.
// It returns false, without computing the result, when that is TooLarge.
func (x Int) Pow(y Int) (Int, bool) {
	switch {
	case y.IsZero():
		return New(1), true
	case x.BitLen() <= 1 && y.IsOdd():
		return x, true
	case x.BitLen() <= 1:
		return x.Abs(), true
	}
	n, fits := y.Int64()
	if !fits || n > MaxBits || int64(x.BitLen()-1)*n >= MaxBits {
		return Int{}, false
	}
	power := FromBig(new(big.Int).Exp(x.Big(), y.Big(), nil))
	return power, !power.TooLarge()
}

func bothSmall(x, y Int) bool { return x.large == nil && y.large == nil }

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// Window returns a finite part of a range, in which nil is no limit: all of it if it has both limits, or else a part of that width.
func Window(low, high *Int, width int64) (from, to Int) {
	switch {
	case low != nil && high != nil:
		return *low, *high
	case low != nil:
		return *low, low.Add(New(width))
	case high != nil:
		return high.Sub(New(width)), *high
	}
	return New(-width / 2), New(width / 2)
}
