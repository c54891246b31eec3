package logic

import "github.com/pals-lsp/pals/internal/bigint"

// Confines calls limit for each inequality t <= 0 that holds in every counterexample to a Forall,
// and that has the quantifier's variable, times coef, as a summand and nowhere else.
// The limit comes as a formula f with a polarity: t is f.Args[0] if holds, and otherwise 1 - f.Args[0].
func (t *Term) Confines(limit func(f *Term, holds bool, coef bigint.Int)) {
	var visit func(f *Term, holds bool)
	visit = func(f *Term, holds bool) {
		switch {
		case f.Kind == Not:
			visit(f.Args[0], !holds)
		case f.Kind == And && holds || f.Kind == Or && !holds:
			for _, arg := range f.Args {
				visit(arg, holds)
			}
		case f.Kind == AtMostZero:
			if coef, alone := f.Args[0].coefficientOfBound(t.Index); alone {
				if !holds {
					coef = coef.Neg()
				}
				limit(f, holds, coef)
			}
		}
	}
	visit(t.Args[0], false)
}

func (t *Term) coefficientOfBound(index int32) (coef bigint.Int, alone bool) {
	_, coefs, monomials := t.Linear()
	for i, monomial := range monomials {
		if monomial.Kind == Bound && monomial.Index == index {
			coef = coefs[i]
		} else if monomial.Binds(index) {
			return coef, false
		}
	}
	return coef, !coef.IsZero()
}

// Range returns the least and the greatest value that a counterexample to a Ground Forall can have, or nil.
func (e *Evaluator) Range(forall *Term) (low, high *bigint.Int) {
	e.reserve(forall)
	e.instances, e.failed = 0, false
	if low, high = e.limits(forall); e.failed {
		return nil, nil
	}
	return low, high
}

// HoldsAt is Holds for one instance of a Ground Forall.
func (e *Evaluator) HoldsAt(forall *Term, value bigint.Int) (holds, known bool) {
	e.Bind(forall, value)
	return e.Holds(forall.Args[0])
}

// Bind gives a value to a Bound, or to that of a Forall, so that terms in which it is free can be evaluated.
func (e *Evaluator) Bind(bound *Term, value bigint.Int) {
	e.reserve(bound)
	e.bound[bound.Index] = value
}

func (e *Evaluator) reserve(forall *Term) {
	if missing := int(forall.Index) + 1 - len(e.bound); missing > 0 {
		e.bound = append(e.bound, make([]bigint.Int, missing)...)
	}
}

// forall looks for a counterexample. Finding none is an answer only within limits on both sides.
func (e *Evaluator) forall(f *Term) bool {
	const openRange = 16
	e.reserve(f)
	defer func(outer bigint.Int) { e.bound[f.Index] = outer }(e.bound[f.Index])
	low, high := e.limits(f)
	from, to := bigint.Window(low, high, openRange)
	for n := from; !to.Less(n) && !e.failed; n = n.Add(bigint.New(1)) {
		e.bound[f.Index] = n
		if !e.truth(f.Args[0]) {
			return false
		}
		e.instances++
		e.failed = e.failed || e.instances > e.MaxInstances
	}
	e.failed = e.failed || low == nil || high == nil
	return true
}

// limits returns the least and the greatest value that a counterexample can have, or nil.
func (e *Evaluator) limits(forall *Term) (low, high *bigint.Int) {
	e.bound[forall.Index] = bigint.Int{}
	forall.Confines(func(f *Term, holds bool, coef bigint.Int) {
		rest := e.number(f.Args[0]) // with the variable at 0
		if !holds {
			rest = bigint.New(1).Sub(rest)
		}
		if coef.Sign() > 0 {
			if limit := rest.Neg().FloorDiv(coef); high == nil || limit.Less(*high) {
				high = &limit
			}
		} else if limit := rest.CeilDiv(coef.Neg()); low == nil || low.Less(limit) {
			low = &limit
		}
	})
	return low, high
}
