package witness

import (
	"maps"

	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// examine evaluates an annotation on the side: it stops no run, so the run
// itself goes on without the constraints that this adds.
func (x *explorer) examine(claim *ir.Claim) {
	refuted, upheld := Goal{Event: Refuted, Claim: claim}, Goal{Event: Passes, Claim: claim}
	if !x.examines(claim) {
		return
	}
	run := x.state
	x.claim, x.decisions = claim, 0
	switch holds := x.truth(claim.Condition); {
	case x.halted == undefined || x.halted == abandoned:
		x.undecided[refuted], x.undecided[upheld] = true, true
	case x.halted == impossible:
	case holds:
		x.seen(upheld)
	default:
		x.found(refuted, &x.state, arith.Term{})
	}
	x.state, x.claim, x.halted, x.values = run, nil, running, run.path.Evaluator()
}

func (x *explorer) examines(claim *ir.Claim) bool {
	return x.open[Goal{Event: Refuted, Claim: claim}] || x.open[Goal{Event: Passes, Claim: claim}]
}

func (x *explorer) inInitialMemory() (restore func()) {
	before := x.old
	x.old = true
	return func() { x.old = before }
}

// read returns the value of a cell, which within old(…) is the initial one.
func (x *explorer) read(at cell) arith.Term {
	if x.old {
		return x.initial(at)
	}
	return x.load(at)
}

func (x *explorer) call(e *ir.Expr) arith.Term {
	arguments := make([]arith.Term, len(e.Rest))
	for i, argument := range e.Rest {
		arguments[i] = x.number(argument.X)
	}
	if e.Text == "min" || e.Text == "max" {
		if x.decide(arith.AtMost(arguments[0], arguments[1])) == (e.Text == "min") {
			return arguments[0]
		}
		return arguments[1]
	}
	if !x.decide(arith.AtMost(arith.Term{}, arguments[len(arguments)-1])) {
		return x.halt(undefined) // for all negative numbers at once
	}
	values := make([]bigint.Int, len(arguments))
	for i, argument := range arguments {
		values[i] = x.pin(argument)
	}
	value, defined := interp.Call(e.Text, values)
	if x.spent += value.BitLen() / 8; !defined {
		return x.halt(undefined)
	}
	return arith.Constant(value)
}

// quantify goes through the range of a quantifier, as the interpreter does. Where
// that is open, it can only find a deciding value, among those near the one bound or 0.
func (x *explorer) quantify(e *ir.Expr) bool {
	deciding := e.Kind == ir.Exists
	var low, high *arith.Term
	for _, limit := range interp.Limits(e) {
		t := x.number(limit.Expr).Add(arith.Number(limit.Offset))
		if limit.Upper && (high == nil || x.decide(arith.Less(t, *high))) {
			high = &t
		} else if !limit.Upper && (low == nil || x.decide(arith.Less(*low, t))) {
			low = &t
		}
	}
	next, step, count := arith.Term{}, arith.Number(1), int64(longestQuantifier)
	switch {
	case low != nil && high != nil:
		next = *low
	case low != nil:
		next, count = *low, 2
	case high != nil:
		next, step, count = *high, step.Neg(), 2
	default:
		count = 2
	}
	outer := x.bound
	defer func() { x.bound = outer }()
	x.bound = map[ir.Var]arith.Term{}
	maps.Copy(x.bound, outer)
	for ; count > 0 && x.halted == running && x.spent < x.limit; count, next = count-1, next.Add(step) {
		if low != nil && high != nil && x.decide(arith.Less(*high, next)) {
			return !deciding
		}
		if x.bound[e.Var] = next; x.truth(e.X) == deciding {
			return deciding
		}
	}
	x.halt(abandoned)
	return false
}
