package ranges

import (
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// An evaluation goes through an action from left to right. Each check that it
// passes narrows its memory, so that one cause is found once.
type evaluation struct {
	Memory
	watch obligation.Watcher[Memory]
	// peeking evaluations leave the memory alone.
	peeking bool
}

// RangeOf returns the values of an arithmetic expression in m, where it is defined.
func RangeOf(e *ir.Expr, m Memory) numeric.Interval {
	return (&evaluation{Memory: m, peeking: true}).value(e)
}

func (ev *evaluation) value(e *ir.Expr) numeric.Interval {
	if !ev.Reachable {
		return numeric.Empty()
	}
	switch e.Kind {
	case ir.Number:
		return numeric.Exactly(e.Value)
	case ir.Variable:
		return Get(ev.Memory, e.Var).Range
	case ir.Length:
		return Get(ev.Memory, e.Var.Length()).Range
	case ir.Element:
		ev.index(e.Check, ev.value(e.X))
		return Get(ev.Memory, e.Var).Range
	case ir.Negate:
		return ev.value(e.X).Neg()
	case ir.Sanitise:
		return ev.value(e.X)
	case ir.Power:
		base, exponent := ev.value(e.X), ev.value(e.Y)
		ev.require(e.Check, exponent, exponent.Meet(numeric.AtLeast(0)), exponent.Lo.Sign() < 0)
		return base.Pow(exponent)
	case ir.Arithmetic:
		return ev.chain(e)
	case ir.Call:
		return ev.call(e)
	case ir.Unknown:
		ev.spoil(e)
	default:
	}
	return numeric.Integers()
}

func (ev *evaluation) chain(e *ir.Expr) numeric.Interval {
	result := ev.value(e.X)
	for i, term := range e.Rest {
		operand := ev.value(term.X)
		if term.Check != nil {
			ev.require(term.Check, operand, operand.Without(bigint.Int{}), operand.Contains(bigint.Int{}))
		}
		result = numeric.Apply(term.Op, result, operand)
		if i == 0 && term.Op == syntax.Mul && e.X.Kind == ir.Variable && term.X.Kind == ir.Variable && e.X.Var == term.X.Var {
			result = operand.Pow(numeric.Between(2, 2))
		}
	}
	return result
}

// call knows nothing of a function's value, but passes the checks in its arguments.
func (ev *evaluation) call(e *ir.Expr) numeric.Interval {
	for _, argument := range e.Rest {
		ev.value(argument.X)
	}
	return numeric.Integers()
}

// spoil marks the names in text that does not parse.
func (ev *evaluation) spoil(e *ir.Expr) {
	if !ev.peeking {
		e.Uses(func(v ir.Var) {
			ev.Memory = set(ev.Memory, v, Value{Range: Get(ev.Memory, v).Range, Gap: true})
		})
	}
}

// require passes a check whose operand is defined on the valid part of its values.
func (ev *evaluation) require(c *ir.Check, operand, valid numeric.Interval, mayFail bool) {
	if ev.watch != nil && ev.Reachable {
		found := obligation.Unreached(obligation.OfCheck(c))
		found.Status, found.Operand = obligation.StatusOf(!valid.IsEmpty(), mayFail), operand
		if c.Kind == ir.IndexCheck {
			found.NonNegative = obligation.StatusOf(operand.Hi.Sign() >= 0, operand.Lo.Sign() < 0)
			found.Length = Get(ev.Memory, c.Array.Length()).Range
		}
		ev.watch(found, ev.Memory)
	}
	switch {
	case valid.IsEmpty():
		ev.Memory = Memory{}
	case mayFail && !ev.peeking:
		ev.Memory = refine(ev.Memory, c.Operand, Value{Range: valid}, 0)
	}
}

func (ev *evaluation) index(c *ir.Check, index numeric.Interval) {
	length := Get(ev.Memory, c.Array.Length())
	valid := index.Meet(numeric.Range(numeric.Bound{}, length.Range.Hi.Plus(-1)))
	ev.require(c, index, valid, index.Lo.Sign() < 0 || !index.Hi.Less(length.Range.Lo))
}
