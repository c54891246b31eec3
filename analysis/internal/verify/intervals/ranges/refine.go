package ranges

import (
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// Compare returns m narrowed to where a comparison is true, and to where it is false.
func (Domain) Compare(e *ir.Expr, m Memory, want obligation.Status, watch obligation.Watcher[Memory]) (yes, no Memory) {
	ev := evaluation{Memory: m, watch: watch}
	if e.Kind != ir.Compare {
		ev.value(e)
		return ev.Memory, ev.Memory
	}
	left, right := ev.value(e.X), ev.value(e.Y)
	assume := func(op syntax.Op) Memory {
		if e.X.Kind == ir.Variable && e.Y.Kind == ir.Variable && e.X.Var == e.Y.Var && !op.Holds(0) {
			return Memory{}
		}
		m := refine(ev.Memory, e.X, comparedWith(ev.Memory, left, op, e.Y, right), 0)
		return refine(m, e.Y, comparedWith(ev.Memory, right, op.Mirrored(), e.X, left), 0)
	}
	if want&obligation.Holds != 0 {
		yes = assume(e.Op)
	}
	if want&obligation.Fails != 0 {
		no = assume(e.Op.Negated())
	}
	return yes, no
}

// comparedWith returns the part of own that stands in the relation op to some value of other.
func comparedWith(m Memory, own numeric.Interval, op syntax.Op, other *ir.Expr, values numeric.Interval) Value {
	if values.IsEmpty() {
		return Value{Range: values}
	}
	constant, isConstant := values.Constant()
	allowed := numeric.Integers()
	switch op {
	case syntax.Eq:
		allowed = values
	case syntax.Lt:
		allowed.Hi = values.Hi.Plus(-1)
	case syntax.Le:
		allowed.Hi = values.Hi
	case syntax.Gt:
		allowed.Lo = values.Lo.Plus(1)
	case syntax.Ge:
		allowed.Lo = values.Lo
	default:
		if isConstant {
			allowed = own.Without(constant)
		}
	}
	return Value{Range: own.Meet(allowed), Gap: DependsOnGap(other, m)}
}

// refine narrows the variables of e, given that its value is within target. They also take on target's Gap.
func refine(m Memory, e *ir.Expr, target Value, depth int) Memory {
	if target.Range.IsEmpty() {
		return Memory{}
	}
	if depth > refinedDepth || len(e.Rest) > refinedTerms {
		return m
	}
	switch e.Kind {
	case ir.Variable:
		return narrow(m, e.Var, target)
	case ir.Length:
		return narrow(m, e.Var.Length(), target)
	case ir.Sanitise:
		return refine(m, e.X, target, depth+1)
	case ir.Negate:
		target.Range = target.Range.Neg()
		return refine(m, e.X, target, depth+1)
	case ir.Arithmetic:
		return refineChain(m, e, target, depth+1)
	default:
		return m
	}
}

func narrow(m Memory, v ir.Var, target Value) Memory {
	old := Get(m, v)
	if _, known := old.Range.Constant(); known && old.Range.Leq(target.Range) {
		return m
	}
	return set(m, v, Value{old.Range.Meet(target.Range), old.Gap || target.Gap})
}

// refineChain undoes the operators of a chain from the last to the first.
func refineChain(m Memory, e *ir.Expr, target Value, depth int) Memory {
	var prefixes, operands [refinedTerms + 1]numeric.Interval
	prefixes[0] = RangeOf(e.X, m)
	for i, term := range e.Rest {
		operands[i] = RangeOf(term.X, m)
		prefixes[i+1] = numeric.Apply(term.Op, prefixes[i], operands[i])
	}
	for i := len(e.Rest) - 1; i >= 0; i-- {
		left, right := undo(e.Rest[i].Op, prefixes[i], operands[i], target.Range)
		m = refine(m, e.Rest[i].X, Value{right.Meet(operands[i]), target.Gap}, depth)
		target.Range = left.Meet(prefixes[i])
	}
	return refine(m, e.X, target, depth)
}

// undo returns bounds on a and b, given that a op b is within result.
func undo(op syntax.Op, a, b, result numeric.Interval) (left, right numeric.Interval) {
	switch op {
	case syntax.Add:
		return result.Sub(b), result.Sub(a)
	case syntax.Sub:
		return result.Add(b), a.Sub(result)
	case syntax.Mul:
		return factor(result, b), factor(result, a)
	default:
		return a, b
	}
}

// factor bounds the x for which x * by is within product.
func factor(product, by numeric.Interval) numeric.Interval {
	if product.Contains(bigint.Int{}) && by.Contains(bigint.Int{}) {
		return numeric.Integers()
	}
	quotient := product.Quo(by)
	if !product.Contains(bigint.Int{}) {
		return quotient.Without(bigint.Int{})
	}
	return quotient
}

// DependsOnGap reports whether the value of e depends on text that does not parse.
func DependsOnGap(e *ir.Expr, m Memory) bool {
	gap := false
	e.Walk(func(e *ir.Expr) bool {
		switch e.Kind {
		case ir.Unknown:
			gap = true
		case ir.Variable, ir.Element:
			gap = gap || Get(m, e.Var).Gap
		case ir.Length:
			gap = gap || Get(m, e.Var.Length()).Gap
		default:
		}
		return !gap
	})
	return gap
}
