package relational

import (
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A weight counts the actions, operators and operands of a region, but only until they exceed the budget.
type weight struct{ own, whole int }

func weightOf(r *ir.Region) weight {
	w, known := memo.Find(&r.Memo, func(weight) bool { return true })
	if known {
		return w
	}
	count := func(*ir.Expr) bool {
		w.own++
		return w.own <= budget.SliceWeight
	}
	for a := range r.Actions() {
		w.own++
		a.Exprs(func(e *ir.Expr) { e.Walk(count) })
	}
	if r.Claim != nil {
		r.Claim.Condition.Walk(count)
	}
	w.whole = w.own
	for part := range r.Children() {
		if w.whole > budget.SliceWeight {
			break
		}
		w.whole += weightOf(part.Region).whole
	}
	memo.Add(&r.Memo, w, 1)
	return w
}

// fits reports whether a whole region can be part of a slice.
func fits(r *ir.Region) bool { return weightOf(r).whole <= budget.SliceWeight }
