package interp

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

const (
	// maxClaimWork bounds the evaluation of one annotation; past it the value is undefined.
	maxClaimWork = 200_000
	// openRange is how many values are tried where a quantifier lacks a bound.
	openRange = 16
)

// claim evaluates a Chip annotation, without any effect on the run.
func (e *evaluator) claim(c *ir.Claim) (holds, defined bool) {
	side := evaluator{memory: e.memory, initial: e.initial, init: e.init, guide: e.guide}
	holds = side.truth(c.Condition)
	e.work += side.work
	return holds, side.halted == ""
}

// inInitialMemory switches to the memory that old(…) reads, and returns the way back. Quantified variables keep their values.
func (e *evaluator) inInitialMemory() (restore func()) {
	current, inOld := e.memory, e.inOld
	e.memory, e.inOld = e.initial.Clone(), true
	for _, v := range e.bound {
		e.memory.Variables[v] = current.Variables[v]
	}
	e.work += len(e.memory.Variables)
	return func() { e.memory, e.inOld = current, inOld }
}

func (e *evaluator) call(x *ir.Expr) bigint.Int {
	arguments := make([]bigint.Int, len(x.Rest))
	for i, argument := range x.Rest {
		arguments[i] = e.number(argument.X)
	}
	value, defined := Call(x.Text, arguments)
	if e.work += value.BitLen(); !defined {
		return e.halt(Stuck)
	}
	return value
}

// Call applies one of Chip's functions. But for min and max, they are defined
// on natural numbers only.
func Call(function string, arguments []bigint.Int) (value bigint.Int, defined bool) {
	const largestSeries = 2000
	a, b := arguments[0], arguments[len(arguments)-1]
	switch {
	case function == "min":
		return bigint.Min(a, b), true
	case function == "max":
		return bigint.Max(a, b), true
	case b.Sign() < 0:
		return value, false
	case function == "exp":
		return a.Pow(b)
	case function == "division":
		if a.Sign() < 0 || b.IsZero() {
			return value, false
		}
		return a.Quo(b), true
	case bigint.New(largestSeries).Less(a):
		return value, false
	}
	n, _ := a.Int64()
	factorial, fibonacci, next := bigint.New(1), bigint.New(0), bigint.New(1)
	for i := range n {
		factorial, fibonacci, next = factorial.Mul(bigint.New(i+1)), next, fibonacci.Add(next)
	}
	if function == "fac" {
		return factorial, true
	}
	return fibonacci, true
}

// quantify looks for a value that decides a quantifier: a counterexample to
// forall, or an example for exists. Finding none is an answer only if the body
// bounds the variable on both sides.
func (e *evaluator) quantify(x *ir.Expr) bool {
	deciding := x.Kind == ir.Exists
	var low, high *bigint.Int
	for _, limit := range Limits(x) {
		value := e.number(limit.Expr).Add(bigint.New(limit.Offset))
		if limit.Upper && (high == nil || value.Less(*high)) {
			high = &value
		} else if !limit.Upper && (low == nil || low.Less(value)) {
			low = &value
		}
	}
	from, to := bigint.Window(low, high, openRange)
	defer e.bind(x.Var)()
	for n := from; n.Cmp(to) <= 0 && e.halted == ""; n = n.Add(bigint.New(1)) {
		if e.memory.Variables[x.Var] = n; e.truth(x.X) == deciding {
			return deciding
		}
		if e.work > maxClaimWork {
			e.halt(OutOfSteps)
		}
	}
	if low == nil || high == nil {
		e.halt(OutOfSteps)
	}
	return !deciding
}

// bind makes v a quantified variable, and returns a function that gives it back the value that it has now.
func (e *evaluator) bind(v ir.Var) (unbind func()) {
	outer, had := e.memory.Variables[v]
	e.bound = append(e.bound, v)
	return func() {
		e.bound, e.memory.Variables[v] = e.bound[:len(e.bound)-1], outer
		if !had {
			delete(e.memory.Variables, v)
		}
	}
}

// A Limit bounds a quantified variable by Expr + Offset, inclusively.
type Limit struct {
	Expr   *ir.Expr
	Offset int64
	Upper  bool
}

// Limits returns bounds outside which no value decides a quantifier, such as
// 0 and n - 1 for forall i :: 0 <= i & i < n ==> P.
func Limits(quantifier *ir.Expr) (limits []Limit) {
	isBound := func(x *ir.Expr) bool { return x.Kind == ir.Variable && x.Var == quantifier.Var }
	for _, c := range comparisonsNeeded(quantifier.X, quantifier.Kind == ir.Exists) {
		if isBound(c.Y) {
			c.X, c.Op, c.Y = c.Y, c.Op.Mirrored(), c.X
		}
		usable := isBound(c.X)
		c.Y.Uses(func(v ir.Var) { usable = usable && v != quantifier.Var })
		var strict int64
		if !c.Op.Holds(0) {
			strict = 1
		}
		if usable && !c.Op.Holds(1) {
			limits = append(limits, Limit{c.Y, -strict, true})
		}
		if usable && !c.Op.Holds(-1) {
			limits = append(limits, Limit{c.Y, strict, false})
		}
	}
	return limits
}

// comparisonsNeeded returns comparisons that are true whenever x has the given value.
func comparisonsNeeded(x *ir.Expr, value bool) []ir.Expr {
	switch {
	case x.Kind == ir.Not:
		return comparisonsNeeded(x.X, !value)
	case x.Kind == ir.Compare && value:
		return []ir.Expr{*x}
	case x.Kind == ir.Compare:
		return []ir.Expr{{Kind: ir.Compare, X: x.X, Op: x.Op.Negated(), Y: x.Y}}
	case x.Kind != ir.Logic || (x.Rest[0].Op.Precedence() == syntax.Conjunction) != value:
		return nil
	}
	needed := comparisonsNeeded(x.X, value)
	for _, term := range x.Rest {
		needed = append(needed, comparisonsNeeded(term.X, value)...)
	}
	return needed
}
