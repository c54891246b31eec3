package numeric

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// tableOf writes an operator's table with a line for each left operand.
func tableOf[V any](d Domain[V], op syntax.Op, lefts, rights []V) string {
	var lines []string
	for _, a := range lefts {
		var line []string
		for _, b := range rights {
			if op.Precedence() == syntax.Comparison {
				line = append(line, d.Compare(op, a, b).String())
			} else {
				line = append(line, d.Format(d.Apply(op, a, b)))
			}
		}
		lines = append(lines, strings.Join(line, " "))
	}
	return strings.Join(lines, "\n")
}

func kOfNumbers(numbers ...int64) (k kSet) {
	for _, n := range numbers {
		k = append(k, Bound{}.Plus(n))
	}
	return k
}

func TestOperatorTables(t *testing.T) {
	sign := []ClassSet{1, 2, 4}
	constant := func(n int64) []Interval { return []Interval{Empty(), Between(n, n), Integers()} }
	overK := []KConstant{0, 1, otherConstant, anyConstant}
	for _, c := range []struct{ name, got, want string }{
		{"figure 5.3, +", tableOf(signs(), syntax.Add, sign, sign), "{-} {-} {-, 0, +}\n{-} {0} {+}\n{-, 0, +} {+} {+}"},
		{"figure 5.3, <", tableOf(signs(), syntax.Lt, sign, sign), "{tt, ff} {tt} {tt}\n{ff} {ff} {tt}\n{ff} {ff} {tt, ff}"},
		{"signs, /", tableOf(signs(), syntax.Div, sign, sign), "{0, +} {} {-, 0}\n{0} {} {0}\n{-, 0} {} {0, +}"},
		{"signs, ^", tableOf(signs(), syntax.Pow, sign, sign), "{} {+} {-, +}\n{} {+} {0}\n{} {+} {+}"},
		{"figure 5.11, +", tableOf(newConstants(), syntax.Add, constant(2), constant(3)), "⊥ ⊥ ⊥\n⊥ 5 ⊤\n⊥ ⊤ ⊤"},
		{"figure 5.11, <", tableOf(newConstants(), syntax.Lt, constant(2), constant(3)), "{} {} {}\n{} {tt} {tt, ff}\n{} {tt, ff} {tt, ff}"},
		{"constants, *", tableOf(newConstants(), syntax.Mul, constant(0), constant(3)), "⊥ ⊥ ⊥\n⊥ 0 0\n⊥ ⊤ ⊤"},
		{"constants, /", tableOf(newConstants(), syntax.Div, constant(0), constant(0)), "⊥ ⊥ ⊥\n⊥ ⊥ 0\n⊥ ⊥ ⊤"},
		{"constants, %", tableOf(newConstants(), syntax.Rem, constant(0), constant(-1)), "⊥ ⊥ ⊥\n⊥ 0 0\n⊥ 0 ⊤"},
		{"K = {0, 1}, +", tableOf(newKConstants(kOfNumbers(0, 1)), syntax.Add, overK, overK), "0 1 † ⊤\n1 † ⊤ ⊤\n† ⊤ ⊤ ⊤\n⊤ ⊤ ⊤ ⊤"},
		{"K = {0, 3}, *", tableOf(newKConstants(kOfNumbers(0, 3)), syntax.Mul, overK, overK), "0 0 0 0\n0 † ⊤ ⊤\n0 ⊤ ⊤ ⊤\n0 ⊤ ⊤ ⊤"},
		{"K = {0, 1}, =", tableOf(newKConstants(kOfNumbers(0, 1)), syntax.Eq, overK[1:3], overK), "{ff} {tt} {ff} {tt, ff}\n{ff} {ff} {tt, ff} {tt, ff}"},
		{"intervals, %", remainders(Between(6, 6), Between(2, 4)).String(), "[0, 2]"},
		{"intervals, % by divisors", remainders(Between(6, 6), Between(0, 3)).String(), "[0, 0]"},
		{"try it out 5.37", tableOf(newKIntervals(kOfNumbers(-1, 0, 1)), syntax.Add, []Interval{Between(-1, 1)}, []Interval{Between(1, 1)}), "[0, +inf]"},
	} {
		if c.got != c.want {
			t.Errorf("%s:\n%s\nwant:\n%s", c.name, c.got, c.want)
		}
	}
}

// Try it out 5.47. The one other base interval, [10, 10], lies within these.
func TestBaseIntervals(t *testing.T) {
	var got []string
	for _, base := range basicValues(newKIntervals(kOfNumbers(0, 1, 10)), Integers()) {
		got = append(got, base.String())
	}
	if want := "[-inf, 0] [0, 0] [1, 1] [1, 10] [10, +inf]"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestLargerSamplesAddNothingToTheTables(t *testing.T) {
	for _, build := range []func() *classes{signs, parities, signsWithParity} {
		d, larger := build().Partition.(*sampled), build().Partition.(*sampled)
		for n := range int64(61 * 61) {
			larger.sample(bigint.New(n/61-30), bigint.New(n%61-30))
		}
		if d.tables != larger.tables {
			t.Errorf("the tables for %v are not sound", d.names)
		}
	}
}

// Example 6.1, and sets that `init` can give.
func TestAbstraction(t *testing.T) {
	huge, _ := bigint.Parse("1" + strings.Repeat("0", 30))
	zero, d := bigint.New(0), signsWithParity()
	for want, got := range map[string]string{
		"{-, 0}":                           signs().Format(signs().Abstract(ir.Range{Max: &zero})),
		"{(+, even)}":                      d.Format(d.Abstract(ir.Range{Min: &huge, Max: &huge})),
		"{(-, odd), (+, odd)}":             d.Format(d.Abstract(ir.Range{Parity: ir.Odd})),
		"{(0, even), (+, even), (+, odd)}": d.Format(d.Abstract(ir.Range{Min: &zero})),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
