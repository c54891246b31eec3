package witness

import (
	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A halt says why an evaluation has no value. Once it is set, terms mean nothing.
type halt uint8

const (
	running    halt = iota
	undefined       // an operation failed
	impossible      // the inputs break `init`
	abandoned       // a gap, or something too large to follow
)

func (x *explorer) halt(why halt) arith.Term {
	if x.halted == running {
		x.halted = why
	}
	return arith.Term{}
}

// valueOf returns the value of a term under the path's solution.
func (x *explorer) valueOf(t arith.Term) bigint.Int {
	value, defined := x.values.Value(t)
	if !defined {
		x.halt(abandoned)
	}
	return value
}

// decide returns whether c holds in this run, and leaves the opposite for another.
func (x *explorer) decide(c arith.Constraint) bool { return x.branch(c, true) }

// require is decide where no run in which c is false is of interest.
func (x *explorer) require(c arith.Constraint) bool { return x.branch(c, false) }

func (x *explorer) branch(c arith.Constraint, oppositeMatters bool) bool {
	holds := c.Holds(x.valueOf(c.Term()))
	if x.decisions++; c.Term().Width() == 0 || x.halted != running {
		return holds
	}
	if !holds {
		c = c.Not()
	}
	if x.spent += 2; !x.path.Implies(c) {
		if oppositeMatters || !holds {
			x.postpone(c.Not(), holds)
		}
		crowded := x.path.IsCrowded(c)
		if x.path, x.spent = x.path.With(c), x.spent+4; crowded {
			x.decide(arith.Less(c.Term(), arith.Term{}))
		}
	}
	return holds
}

// pin settles on the present value of a term.
func (x *explorer) pin(t arith.Term) bigint.Int {
	value := x.valueOf(t)
	x.decide(arith.Equal(t, arith.Constant(value)))
	return value
}

// tame keeps terms small enough for the solver.
func (x *explorer) tame(t arith.Term) arith.Term {
	bits := t.BitLen()
	x.spent += bits/256 + t.Width()/4
	switch {
	case bits > bigint.MaxBits:
		return x.halt(abandoned)
	case t.Width() > 0 && (t.Width() > widestTerm || t.Depth() > deepestTerm || bits > largestFactor):
		return arith.Constant(x.pin(t))
	}
	return t
}

// known returns the value of a term if the path leaves it only one, and else the term.
func (x *explorer) known(t arith.Term) arith.Term {
	if value, fixed := x.path.Fixed(t); fixed {
		return arith.Constant(value)
	}
	return t
}

// check decides whether an operation meets its conditions.
func (x *explorer) check(check *ir.Check, operand arith.Term, conditions ...arith.Constraint) bool {
	failureMatters := x.othersMayGo || x.claim != nil || x.open[Goal{Event: Fails, Check: check}]
	for _, c := range conditions {
		if !x.branch(c, failureMatters) {
			x.fail(check, operand)
			return false
		}
	}
	x.pass(check)
	return x.halted == running
}

// entry checks an index, and settles on the entry that it names.
func (x *explorer) entry(check *ir.Check, array ir.Var, index arith.Term) (at cell, ok bool) {
	conditions := []arith.Constraint{arith.AtMost(arith.Term{}, index)}
	if x.isMeasured(array) {
		length := x.length(array)
		conditions, index = append(conditions, arith.Less(index, length)), x.known(index)
	}
	if !x.check(check, index, conditions...) {
		return at, false
	}
	i, fits := x.pin(index).Int64()
	if !fits || i >= 1<<62 {
		x.halt(abandoned)
	}
	return cell{array, i}, x.halted == running
}

func (x *explorer) isMeasured(array ir.Var) bool {
	_, declared := array.DeclaredLength()
	return declared || x.lengths.Has(array)
}

// number and truth are the interpreter's functions of those names, on terms.
func (x *explorer) number(e *ir.Expr) arith.Term {
	if x.spent++; x.halted != running {
		return arith.Term{}
	}
	switch e.Kind {
	case ir.Number:
		return arith.Constant(e.Value)
	case ir.String:
		x.missed = true // It could be any other number too.
		return arith.Constant(interp.StringValue(e.Text))
	case ir.Variable:
		if value, isBound := x.bound[e.Var]; isBound {
			return value
		}
		return x.read(cell{Var: e.Var})
	case ir.Length:
		return x.length(e.Var)
	case ir.Element:
		if at, ok := x.entry(e.Check, e.Var, x.number(e.X)); ok {
			return x.read(at)
		}
		return arith.Term{}
	case ir.Negate:
		return x.number(e.X).Neg()
	case ir.Sanitise:
		return x.number(e.X)
	case ir.Power:
		return x.power(x.number(e.X), x.number(e.Y), e.Check)
	case ir.Arithmetic:
		value := x.number(e.X)
		for _, term := range e.Rest {
			value = x.tame(x.apply(term, value, x.number(term.X)))
		}
		return value
	case ir.Old:
		defer x.inInitialMemory()()
		return x.number(e.X)
	case ir.Call:
		return x.call(e)
	default:
		return x.halt(abandoned)
	}
}

func (x *explorer) apply(operator ir.Term, a, b arith.Term) arith.Term {
	switch {
	case operator.Op == syntax.Add:
		return a.Add(b)
	case operator.Op == syntax.Sub:
		return a.Sub(b)
	case operator.Op == syntax.Mul:
		return x.known(a).Mul(x.known(b))
	case !x.check(operator.Check, b, arith.Equal(b, arith.Term{}).Not()):
		return arith.Term{}
	case operator.Op == syntax.Div:
		return x.known(a).Quo(x.known(b))
	}
	return x.known(a).Rem(x.known(b))
}

func (x *explorer) power(base, exponent arith.Term, check *ir.Check) arith.Term {
	if !x.check(check, exponent, arith.AtMost(arith.Term{}, exponent)) {
		return arith.Term{}
	}
	n := x.pin(exponent)
	if small, fits := n.Int64(); fits && small <= highestPower {
		value := arith.Number(1)
		for range small {
			value = x.tame(value.Mul(base))
		}
		return value
	}
	value, fits := x.pin(base).Pow(n)
	if !fits {
		return x.halt(abandoned)
	}
	return x.tame(arith.Constant(value))
}

func (x *explorer) truth(e *ir.Expr) bool {
	if x.spent++; x.halted != running {
		return false
	}
	switch e.Kind {
	case ir.True, ir.False:
		return e.Kind == ir.True
	case ir.Compare:
		return x.decide(comparison(x.number(e.X), e.Op, x.number(e.Y)))
	case ir.Not:
		return !x.truth(e.X)
	case ir.Sanitise:
		return x.truth(e.X)
	case ir.Logic:
		return interp.Connect(e, x.truth)
	case ir.Old:
		defer x.inInitialMemory()()
		return x.truth(e.X)
	case ir.Forall, ir.Exists:
		return x.quantify(e)
	default:
		x.halt(abandoned)
		return false
	}
}

func comparison(a arith.Term, op syntax.Op, b arith.Term) arith.Constraint {
	switch op {
	case syntax.Eq:
		return arith.Equal(a, b)
	case syntax.Lt:
		return arith.Less(a, b)
	case syntax.Le:
		return arith.AtMost(a, b)
	default:
		return comparison(a, op.Negated(), b).Not()
	}
}
