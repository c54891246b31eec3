package system

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// An evaluation is the functions 𝒜 and ℬ of section 1.3, as terms. They are
// partial, so beside a value it builds the condition under which there is one.
type evaluation struct {
	*Builder
	// defined says that all operations so far have succeeded or were skipped.
	defined *logic.Term
	// evaluated says that && and || have not skipped the present operand.
	evaluated *logic.Term
	checks    []operation
	inputs    []*logic.Term

	gap, unmeasured bool
	total           bool // x / 0 and x % 0 are unspecified, not undefined
	role            Role // Value, or Initial inside old(…)
	bound           []ir.Var
}

// An operation is one occurrence of a check.
type operation struct {
	check       *ir.Check
	reached, ok *logic.Term
}

func (b *Builder) evaluation() *evaluation {
	return &evaluation{Builder: b, defined: b.terms.True, evaluated: b.terms.True}
}

func (e *evaluation) require(check *ir.Check, ok *logic.Term) {
	t := e.terms
	e.checks = append(e.checks, operation{check, t.And(e.defined, e.evaluated), ok})
	e.defined = t.And(e.defined, t.Implies(e.evaluated, ok))
}

// anything returns a value that is chosen anew each time.
func (e *evaluation) anything(sort logic.Sort) *logic.Term {
	input := e.fresh(Source{Role: Input}, sort)
	e.inputs = append(e.inputs, input)
	return input
}

func (e *evaluation) unknown(sort logic.Sort) *logic.Term {
	e.gap = true
	return e.anything(sort)
}

// index requires an index to be within the bounds of its array.
func (e *evaluation) index(check *ir.Check, array ir.Var, index *logic.Term) {
	t := e.terms
	ok := t.Le(t.Zero, index)
	if e.context.Measured(array) {
		ok = t.And(ok, t.Lt(index, e.length(array)))
	} else {
		e.unmeasured = true
	}
	e.require(check, ok)
}

func (e *evaluation) number(x *ir.Expr) *logic.Term {
	t := e.terms
	switch x.Kind {
	case ir.Unknown:
		return e.unknown(logic.Int)
	case ir.Number:
		return t.Number(x.Value)
	case ir.String:
		return e.variable(Source{Role: String, Text: x.Text})
	case ir.Variable:
		for depth := len(e.bound) - 1; depth >= 0; depth-- {
			if e.bound[depth] == x.Var {
				return t.Bound(depth)
			}
		}
		return e.variable(Source{Role: e.role, Var: x.Var})
	case ir.Length:
		return e.length(x.Var)
	case ir.Element:
		index := e.number(x.X)
		e.index(x.Check, x.Var, index)
		return t.Select(e.variable(Source{Role: e.role, Var: x.Var}), index)
	case ir.Negate:
		return t.Neg(e.number(x.X))
	case ir.Sanitise:
		return e.number(x.X)
	case ir.Power:
		base, exponent := e.number(x.X), e.number(x.Y)
		e.require(x.Check, t.Le(t.Zero, exponent))
		return t.Apply(logic.Power, base, exponent)
	case ir.Arithmetic:
		if x.Rest[0].Op.Precedence() == syntax.Sum {
			return e.sum(x)
		}
		return e.product(x)
	case ir.Old:
		return e.initially(x.X, e.number)
	case ir.Call:
		return e.call(x)
	default:
		panic("system: unknown kind of arithmetic expression")
	}
}

func (e *evaluation) sum(x *ir.Expr) *logic.Term {
	summands := []logic.Summand{{Coef: bigint.New(1), Term: e.number(x.X)}}
	for _, term := range x.Rest {
		sign := bigint.New(1)
		if term.Op == syntax.Sub {
			sign = sign.Neg()
		}
		summands = append(summands, logic.Summand{Coef: sign, Term: e.number(term.X)})
	}
	return e.terms.Total(bigint.Int{}, summands...)
}

func (e *evaluation) product(x *ir.Expr) *logic.Term {
	t, value := e.terms, e.number(x.X)
	for _, term := range x.Rest {
		operand := e.number(term.X)
		if term.Op != syntax.Mul {
			e.require(term.Check, t.Ne(operand, t.Zero))
		}
		switch term.Op {
		case syntax.Mul:
			value = t.Mul(value, operand)
		case syntax.Div:
			value = e.unlessByZero(t.Quo(value, operand), unspecifiedQuotient, value, operand)
		default:
			value = e.unlessByZero(t.Rem(value, operand), unspecifiedRemainder, value, operand)
		}
	}
	return value
}

func (e *evaluation) unlessByZero(result *logic.Term, unspecified logic.Function, dividend, divisor *logic.Term) *logic.Term {
	if !e.total {
		return result
	}
	return e.terms.Ite(e.terms.IsZero(divisor), e.terms.Apply(unspecified, dividend, divisor), result)
}

func (e *evaluation) initially(x *ir.Expr, evaluate func(*ir.Expr) *logic.Term) *logic.Term {
	defer func(role Role) { e.role = role }(e.role)
	e.role = Initial
	return evaluate(x)
}

// What Chip's function `division` is outside the natural numbers, and what / and % are for the divisor 0.
const (
	unspecifiedDivision = logic.Uninterpreted + iota
	unspecifiedQuotient
	unspecifiedRemainder
)

func (e *evaluation) call(x *ir.Expr) *logic.Term {
	t := e.terms
	a := e.number(x.Rest[0].X)
	switch x.Text {
	case "fac":
		return t.Apply(logic.Factorial, a)
	case "fib":
		return t.Apply(logic.Fibonacci, a)
	}
	b := e.number(x.Rest[1].X)
	switch x.Text {
	case "min":
		return t.Ite(t.Le(a, b), a, b)
	case "max":
		return t.Ite(t.Le(a, b), b, a)
	case "exp":
		return t.Apply(logic.Power, a, b)
	case "division":
		return t.Ite(t.And(t.Le(t.Zero, a), t.Lt(t.Zero, b)), t.Quo(a, b), t.Apply(unspecifiedDivision, a, b))
	}
	panic("system: unknown function " + x.Text)
}

func (e *evaluation) truth(x *ir.Expr) *logic.Term {
	t := e.terms
	switch x.Kind {
	case ir.Unknown:
		return e.unknown(logic.Bool)
	case ir.True, ir.False:
		return t.Truth(x.Kind == ir.True)
	case ir.Compare:
		return t.Compare(e.number(x.X), x.Op, e.number(x.Y))
	case ir.Not:
		return t.Not(e.truth(x.X))
	case ir.Sanitise:
		return e.truth(x.X)
	case ir.Logic:
		return e.connect(x)
	case ir.Old:
		return e.initially(x.X, e.truth)
	case ir.Forall, ir.Exists:
		return e.quantify(x)
	default:
		panic("system: unknown kind of condition")
	}
}

// connect evaluates a chain from left to right. Only && and || skip an operand (exercise 1.6).
func (e *evaluation) connect(x *ir.Expr) *logic.Term {
	t, outer := e.terms, e.evaluated
	value := e.truth(x.X)
	for _, term := range x.Rest {
		switch term.Op {
		case syntax.AndAlso:
			e.evaluated = t.And(outer, value)
		case syntax.OrElse:
			e.evaluated = t.And(outer, t.Not(value))
		default:
		}
		if operand := e.truth(term.X); term.Op.Precedence() == syntax.Conjunction {
			value = t.And(value, operand)
		} else {
			value = t.Or(value, operand)
		}
		e.evaluated = outer
	}
	return value
}

// quantify counts a quantifier as defined if its body is so for every value within its limits.
// That is more than the interpreter needs, which stops at the first value that decides.
func (e *evaluation) quantify(x *ir.Expr) *logic.Term {
	t, before, inputs := e.terms, e.defined, len(e.inputs)
	if len(e.bound) == logic.MaxQuantifiers {
		return e.unknown(logic.Bool)
	}
	bound := t.Bound(len(e.bound))
	e.bound, e.defined = append(e.bound, x.Var), t.True
	body := e.truth(x.X)
	if x.Kind == ir.Exists {
		body = t.Not(body)
	}
	forall, within := t.Forall(bound, body), t.True
	if forall != body {
		forall.Confines(func(limit *logic.Term, holds bool, _ bigint.Int) {
			within = t.And(within, t.Eq(limit, t.Truth(holds)))
		})
	}
	e.bound, e.defined = e.bound[:len(e.bound)-1], t.And(before, t.Forall(bound, t.Implies(within, e.defined)))
	switch {
	case len(e.inputs) > inputs: // An unknown value may differ for each value of the variable.
		return e.unknown(logic.Bool)
	case x.Kind == ir.Exists:
		return t.Not(forall)
	}
	return forall
}
