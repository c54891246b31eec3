package numeric

import "github.com/pals-lsp/pals/analysis/internal/ir"

// Constants is constant propagation (section 5.2).
func Constants(g *ir.Graph, options Options) *Analysis[Interval] {
	return newAnalysis(g, options, newConstants(), cellPerEntry)
}

// ConstantsSigns also tells the negative values that are not constant from the
// others (exercise 5.31).
func ConstantsSigns(g *ir.Graph, options Options) *Analysis[Interval] {
	return newAnalysis(g, options, newConstants(AtMost(-1), AtLeast(0)), cellPerEntry)
}

// constants has the values ⊥, [n, n] and ⊤ (figure 5.10), and perhaps some
// between the constants and ⊤ (figure 5.14).
type constants struct{ rounded }

func newConstants(between ...Interval) constants {
	return constants{rounded{func(a Interval) Interval {
		if _, isConstant := a.Constant(); isConstant || a.IsEmpty() {
			return a
		}
		for _, value := range between {
			if a.Leq(value) {
				return value
			}
		}
		return Integers()
	}}}
}

func (constants) MayIndex(a Interval, last Bound) bool {
	return !a.Meet(Range(Bound{}, last)).IsEmpty()
}

// Split splits nothing, for ⊤ is above infinitely many constants. So tests
// follow the simple rule.
func (constants) Split(Interval) []Interval { return nil }

func (constants) Format(a Interval) string {
	switch n, isConstant := a.Constant(); {
	case isConstant:
		return n.String()
	case a.IsEmpty():
		return "⊥"
	case a.IsIntegers():
		return "⊤"
	case a.Hi.IsFinite():
		return "-"
	}
	return "0+"
}

func (d constants) JSON(a Interval) any { return d.Format(a) }
