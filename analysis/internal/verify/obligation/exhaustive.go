package obligation

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// exhaustive reports whether the text of the guards shows that one is always
// true, as with b and !b, or x < y and y <= x. Most choices are written so.
func exhaustive(branches []ir.Branch) bool {
	if len(branches) > 0 && branches[len(branches)-1].Guard.Form == ir.Negation {
		return true
	}
	const less, equal, greater, all = 1, 2, 4, 7
	covered := map[[2]string]int{}
	for _, branch := range branches {
		if branch.Otherwise != nil {
			return true
		}
		e, negated := branch.Guard.Value, false
		for ; e.Kind == ir.Not; e = e.X {
			negated = !negated
		}
		// Any other condition b counts as b = true.
		operands, op := [2]string{e.String(), "true"}, syntax.Eq
		if e.Kind == ir.Compare {
			operands, op = [2]string{e.X.String(), e.Y.String()}, e.Op
			if operands[0] > operands[1] {
				operands, op = [2]string{operands[1], operands[0]}, op.Mirrored()
			}
		}
		for order, bit := range []int{less, equal, greater} {
			if op.Holds(order-1) != negated {
				covered[operands] |= bit
			}
		}
		if covered[operands] == all {
			return true
		}
	}
	return false
}
