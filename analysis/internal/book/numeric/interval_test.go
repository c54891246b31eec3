package numeric

import (
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/solver/laws"
	"github.com/pals-lsp/pals/internal/bigint"
)

// intervalsUpTo lists every interval whose finite bounds are within ±n.
func intervalsUpTo(n int64) []Interval {
	all := []Interval{Empty(), Integers()}
	for lo := -n; lo <= n; lo++ {
		all = append(all, AtLeast(lo), AtMost(lo))
		for hi := lo; hi <= n; hi++ {
			all = append(all, Between(lo, hi))
		}
	}
	return all
}

func TestIntervalArithmeticCoversEveryResult(t *testing.T) {
	always := func(bigint.Int) bool { return true }
	nonZero := func(y bigint.Int) bool { return !y.IsZero() }
	operators := []struct {
		name     string
		abstract func(a, b Interval) Interval
		concrete func(x, y bigint.Int) bigint.Int
		defined  func(y bigint.Int) bool
		best     bool
	}{
		{"+", Interval.Add, bigint.Int.Add, always, true},
		{"-", Interval.Sub, bigint.Int.Sub, always, true},
		{"*", Interval.Mul, bigint.Int.Mul, always, true},
		{"/", Interval.Quo, bigint.Int.Quo, nonZero, true},
		{"%", Interval.Rem, bigint.Int.Rem, nonZero, false},
		{"^", Interval.Pow, func(x, y bigint.Int) bigint.Int { p, _ := x.Pow(y); return p },
			func(y bigint.Int) bool { return y.Sign() >= 0 }, true},
	}
	for _, op := range operators {
		for _, a := range intervalsUpTo(4) {
			for _, b := range intervalsUpTo(4) {
				seen := Empty()
				for i := range int64(15 * 15) {
					x, y := bigint.New(i/15-7), bigint.New(i%15-7)
					if a.Contains(x) && b.Contains(y) && op.defined(y) {
						seen = seen.Join(Exactly(op.concrete(x, y)))
					}
				}
				got := op.abstract(a, b)
				seenAll := a.Join(b).Leq(Between(-4, 4))
				if !seen.Leq(got) || op.best && seenAll && !got.Equal(seen) {
					t.Fatalf("%v %s %v = %v, but the results span %v", a, op.name, b, got, seen)
				}
			}
		}
	}
}

func TestHugeBoundsAreRoundedOutwards(t *testing.T) {
	nine, square := Between(9, 9), Between(2, 2)
	for range 200 {
		square = square.Mul(square)
	}
	for _, huge := range []Interval{square, nine.Pow(nine.Pow(nine.Pow(nine))), square.Mul(square.Neg()).Neg()} {
		if lo, _ := huge.Lo.Int(); lo.Sign() <= 0 || lo.BitLen() != bigint.MaxBits || huge.Hi.IsFinite() {
			t.Errorf("the lower bound has %d bits, and the upper one is finite: %v", lo.BitLen(), huge.Hi.IsFinite())
		}
	}
	if got := Between(9, 9).Rem(square); !got.Equal(nine) {
		t.Errorf("9 %% huge = %v", got)
	}
}

type plainIntervals struct{}

func (plainIntervals) Bottom() Interval            { return Empty() }
func (plainIntervals) Leq(a, b Interval) bool      { return a.Leq(b) }
func (plainIntervals) Join(a, b Interval) Interval { return a.Join(b) }

func TestIntervalLaws(t *testing.T) {
	if err := laws.Lattice(plainIntervals{}, intervalsUpTo(2)); err != nil {
		t.Error(err)
	}
	var growing []Interval
	for n := range int64(50) {
		growing = append(growing, Between(-n, n))
	}
	widen := func(a, b Interval) Interval { return a.Widen(b, []bigint.Int{bigint.New(-9), bigint.New(9)}) }
	if err := laws.Widening(plainIntervals{}, widen, growing, 3); err != nil {
		t.Error(err)
	}
}
