package bigint

import (
	"math"
	"math/big"
	"testing"
)

// edges are the values at which the int64 fast paths could wrap.
func edges() []*big.Int {
	var all []*big.Int
	for _, n := range []int64{0, 2, 7, 1 << 31, 3037000500, 1 << 62, math.MaxInt64} {
		for offset := int64(-2); offset <= 2; offset++ {
			v := new(big.Int).Add(big.NewInt(n), big.NewInt(offset))
			all = append(all, v, new(big.Int).Neg(v))
		}
	}
	return all
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	operations := []struct {
		name    string
		divides bool
		ours    func(x, y Int) Int
		theirs  func(z, x, y *big.Int) *big.Int
	}{
		{"+", false, Int.Add, (*big.Int).Add},
		{"-", false, Int.Sub, (*big.Int).Sub},
		{"*", false, Int.Mul, (*big.Int).Mul},
		{"/", true, Int.Quo, (*big.Int).Quo},
		{"%", true, Int.Rem, (*big.Int).Rem},
		{"mod", true, Int.Mod, (*big.Int).Mod},
		{"gcd", false, GCD, func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }},
		{"cmp", false, func(x, y Int) Int { return New(int64(x.Cmp(y))) },
			func(z, x, y *big.Int) *big.Int { return z.SetInt64(int64(x.Cmp(y))) }},
		{"floor", true, Int.FloorDiv, func(z, x, y *big.Int) *big.Int {
			r := new(big.Rat).SetFrac(x, y)
			return z.Div(r.Num(), r.Denom())
		}},
	}
	for _, op := range operations {
		for _, x := range edges() {
			for _, y := range edges() {
				if op.divides && y.Sign() == 0 {
					continue
				}
				got, want := op.ours(FromBig(x), FromBig(y)), op.theirs(new(big.Int), x, y)
				if _, small := got.Int64(); got.String() != want.String() || small != want.IsInt64() {
					t.Fatalf("%v %s %v = %v, want %v", x, op.name, y, got, want)
				}
			}
		}
	}
}

func TestPow(t *testing.T) {
	for _, c := range []struct{ x, y, want int64 }{{0, 0, 1}, {0, 5, 0}, {-1, 1 << 60, 1}, {-1, 1<<60 + 1, -1}, {-2, 3, -8}} {
		if got, ok := New(c.x).Pow(New(c.y)); !ok || !got.Equal(New(c.want)) {
			t.Errorf("%d^%d = %v, want %d", c.x, c.y, got, c.want)
		}
	}
	for _, c := range []struct {
		x, y int64
		fits bool
	}{{2, MaxBits - 1, true}, {2, MaxBits, false}, {3, MaxBits - 1, false}, {9, 387420489, false}} {
		if _, ok := New(c.x).Pow(New(c.y)); ok != c.fits {
			t.Errorf("%d^%d fits: %v, want %v", c.x, c.y, ok, c.fits)
		}
	}
}
