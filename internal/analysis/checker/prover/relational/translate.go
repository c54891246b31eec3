package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A value is that of an expression: a polynomial in what is tracked, plus some
// number in noise for what is not. Intervals have shown it to lie in bounds.
type value struct {
	polynomial
	noise, bounds numeric.Interval
}

func exact(p polynomial, bounds numeric.Interval) value { return value{polynomial: p, bounds: bounds} }

// opaque returns a value of which only the bounds are known.
func opaque(bounds numeric.Interval) value {
	if n, known := bounds.Constant(); known && n.BitLen() <= budget.LiteralBits {
		return exact(constant(n), bounds)
	}
	return value{noise: modest(bounds), bounds: bounds}
}

// modest drops bounds that would make the arithmetic of polyhedra slow.
func modest(bounds numeric.Interval) numeric.Interval {
	if bounds.IsEmpty() {
		return numeric.Integers()
	}
	if lo, _ := bounds.Lo.Int(); lo.BitLen() > budget.LiteralBits {
		bounds.Lo = numeric.MinusInfinity()
	}
	if hi, _ := bounds.Hi.Int(); hi.BitLen() > budget.LiteralBits {
		bounds.Hi = numeric.PlusInfinity()
	}
	return bounds
}

func (v value) isExact() bool { return v.noise.Equal(numeric.Interval{}) }

func (v value) plus(w value, k bigint.Int) value {
	by := numeric.Exactly(k)
	sum := value{v.polynomial.plus(w.polynomial, k), modest(v.noise.Add(w.noise.Mul(by))), v.bounds.Add(w.bounds.Mul(by))}
	if !sum.isSmall() {
		return opaque(sum.bounds)
	}
	return sum
}

func (v value) minus(w value) value { return v.plus(w, one.Neg()) }

func (v value) times(k bigint.Int) value { return value{}.plus(v, k) }

// A step is one thing that evaluation does to a state. It is one of:
type step struct {
	// the news that an atom is within bounds, and has its defining properties;
	atom   int
	bounds numeric.Interval
	// the news that there are products to relate to their factors;
	products bool
	// or a check on an operand, and for an index the array's length.
	check           *ir.Check
	operand, length value
}

// A translation turns the expressions of one action or comparison into steps and values.
type translation struct {
	*terms
	arrays []ir.Var         // those whose cells are tracked
	facts  intervals.Memory // where they are evaluated
	steps  []step
}

// value translates e. It makes a step for every check in e, tracked or not.
func (t *translation) value(e *ir.Expr) value {
	switch e.Kind {
	case ir.Number:
		return opaque(numeric.Exactly(e.Value))
	case ir.Variable:
		return t.name(e.Var)
	case ir.Length:
		return t.name(e.Var.Length())
	case ir.Element:
		return t.element(e)
	case ir.Negate:
		return t.value(e.X).times(one.Neg())
	case ir.Sanitise:
		return t.value(e.X)
	case ir.Power:
		return t.power(e)
	case ir.Arithmetic:
		return t.chain(e)
	case ir.Call:
		return t.call(e)
	case ir.Old:
		if e.X.Kind == ir.Variable && t.variable(e.X.Var) != 0 {
			return t.named(atom{kind: initial, v: e.X.Var, text: e.String()}, numeric.Integers())
		}
	default:
	}
	return opaque(numeric.Integers())
}

func (t *translation) name(v ir.Var) value {
	return t.use(t.variable(v), intervals.Get(t.facts, v).Range)
}

func (t *translation) named(a atom, bounds numeric.Interval) value { return t.use(t.intern(a), bounds) }

func (t *translation) use(atom int, bounds numeric.Interval) value {
	if atom == 0 {
		return opaque(bounds)
	}
	if !slices.ContainsFunc(t.steps, func(s step) bool { return s.atom == atom }) {
		t.steps = append(t.steps, step{atom: atom, bounds: modest(bounds)})
	}
	return exact(single(monomial{atom}), bounds)
}

func (t *translation) require(c *ir.Check, operand value) {
	s := step{check: c, operand: operand}
	if c.Kind == ir.IndexCheck {
		s.length = t.name(c.Array.Length())
	}
	t.steps = append(t.steps, s)
}

func (t *translation) element(e *ir.Expr) value {
	index, entries := t.value(e.X), intervals.Get(t.facts, e.Var).Range
	t.require(e.Check, index)
	if !index.isExact() || !slices.Contains(t.arrays, e.Var) {
		return opaque(entries)
	}
	return t.named(atom{kind: cell, v: e.Var, x: index.polynomial, text: e.String()}, entries)
}

func (t *translation) chain(e *ir.Expr) value {
	result := t.value(e.X)
	for _, term := range e.Rest {
		switch operand := t.value(term.X); term.Op {
		case syntax.Add:
			result = result.plus(operand, one)
		case syntax.Sub:
			result = result.minus(operand)
		case syntax.Mul:
			result = t.product(result, operand)
		default:
			t.require(term.Check, operand)
			result = t.divide(term.Op, result, operand)
		}
	}
	return result
}

func (t *translation) product(a, b value) value {
	if k, known := a.bounds.Constant(); known {
		return b.times(k)
	}
	if k, known := b.bounds.Constant(); known {
		return a.times(k)
	}
	bounds := a.bounds.Mul(b.bounds)
	p, ok := a.polynomial.times(b.polynomial)
	if !ok || !a.isExact() || !b.isExact() || !p.isSmall() || !t.admit(p) {
		return opaque(bounds)
	}
	t.steps = append(t.steps, step{products: true})
	return exact(p, bounds)
}

func (t *translation) divide(op syntax.Op, a, b value) value {
	bounds, kind := a.bounds.Quo(b.bounds), quotient
	if op == syntax.Rem {
		bounds, kind = a.bounds.Rem(b.bounds), remainder
	}
	k, known := b.bounds.Constant()
	if known {
		b = opaque(b.bounds)
	}
	switch {
	case known && k.IsZero() || !a.isExact() || !b.isExact():
		return opaque(bounds)
	case known && kind == remainder:
		// x % k is x − k·(x / k), so it is even just when x is, and so on.
		if q := t.divide(syntax.Div, a, b); q.isExact() {
			rest := a.minus(q.times(k))
			rest.bounds = bounds
			return rest
		}
		return opaque(bounds)
	}
	return t.named(atom{kind: kind, x: a.polynomial, y: b.polynomial}, bounds)
}

func (t *translation) power(e *ir.Expr) value {
	base, exponent := t.value(e.X), t.value(e.Y)
	t.require(e.Check, exponent)
	if !exponent.bounds.Leq(numeric.Between(0, budget.Degree)) || exponent.bounds.Lo.Cmp(exponent.bounds.Hi) != 0 {
		return opaque(base.bounds.Pow(exponent.bounds))
	}
	result := opaque(numeric.Between(1, 1))
	for n := exponent.bounds.Lo; n.Sign() > 0; n = n.Plus(-1) {
		result = t.product(result, base)
	}
	return result
}

func (t *translation) call(e *ir.Expr) value {
	var arguments []value
	for _, argument := range e.Rest {
		arguments = append(arguments, t.value(argument.X))
	}
	if e.Text != "min" && e.Text != "max" || len(arguments) != 2 || !arguments[0].isExact() || !arguments[1].isExact() {
		return opaque(numeric.Integers())
	}
	a, b := arguments[0], arguments[1]
	least := t.named(atom{kind: minimum, x: a.polynomial, y: b.polynomial}, numeric.Integers())
	if e.Text == "min" {
		return least
	}
	return a.plus(b, one).minus(least)
}
