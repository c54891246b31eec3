package ranges

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/memo"
	"github.com/pals-lsp/pals/syntax"
)

// Widen returns head ∇ next. In the first rounds a variable's bounds stop at
// the numbers with which the loop compares it.
func (Domain) Widen(loop *ir.Region, head, next Memory, round int) Memory {
	return combine(head, next, func(v ir.Var, old, value Value) Value {
		joined := old.join(value)
		if joined.Range.Equal(old.Range) {
			return joined
		}
		stops := []bigint.Int{{}}
		if round <= thresholdRounds {
			stops = append(stops, thresholdsOf(loop)[v]...)
			slices.SortFunc(stops, bigint.Int.Cmp)
		}
		joined.Range = old.Range.Widen(joined.Range, stops).Meet(anything(v).Range)
		return joined
	})
}

// Forget lets all that the loop touches be anything.
func (Domain) Forget(loop *ir.Region, head Memory) Memory {
	gap := loop.HasGap || slices.ContainsFunc(loop.Vars(), func(v ir.Var) bool { return Get(head, v).Gap })
	for _, v := range loop.Vars() {
		head = set(head, v, Value{Range: anything(v).Range, Gap: gap})
	}
	return head
}

type thresholds map[ir.Var][]bigint.Int

func thresholdsOf(loop *ir.Region) thresholds {
	found, known := memo.Find(&loop.Memo, func(thresholds) bool { return true })
	if known {
		return found
	}
	found = thresholds{}
	found.search(loop, thresholdActions)
	memo.Add(&loop.Memo, found, 1)
	return found
}

// search looks at the first so many actions of r, and returns how many more it may look at.
func (t thresholds) search(r *ir.Region, actions int) int {
	for a := range r.Actions() {
		if actions--; actions >= 0 && a.Kind == ir.Test && a.Form != ir.Negation {
			a.Value.Walk(t.note)
		}
	}
	for part := range r.Children() {
		if actions <= 0 {
			break
		}
		actions = t.search(part.Region, actions)
	}
	return actions
}

// note records where a counter ends that runs while a comparison with a number holds.
func (t thresholds) note(e *ir.Expr) bool {
	if e.Kind != ir.Compare {
		return true
	}
	x, op, limit := e.X, e.Op, e.Y
	if x.Kind == ir.Number {
		x, op, limit = e.Y, op.Mirrored(), e.X
	}
	if x.Kind == ir.Variable && limit.Kind == ir.Number {
		end := limit.Value
		switch op {
		case syntax.Le:
			end = end.Add(bigint.New(1))
		case syntax.Ge:
			end = end.Sub(bigint.New(1))
		default:
		}
		t[x.Var] = append(t[x.Var], end)
	}
	return false
}
