package smt

import (
	"sort"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
	"github.com/pals-lsp/pals/internal/bigint"
)

// recursive returns the relevant applications of Power, Factorial and Fibonacci whose last argument is not negative.
func (s *Solver) recursive() (applications []*logic.Term) {
	for _, v := range s.relevantVars {
		t := s.quantities[v].term
		if f := logic.Function(t.Index); t.Kind == logic.Apply && logic.Times < f && f < logic.Uninterpreted && f.Specified(s.valuesOf(t.Args)) {
			applications = append(applications, t)
		}
	}
	return applications
}

// unfoldFunctions adds the recursive equations of the applications in the formulas.
func (s *Solver) unfoldFunctions() { s.unfoldGenerations(1) }

// unfoldFunctionsFurther adds those of the applications that this brought up.
func (s *Solver) unfoldFunctionsFurther() { s.unfoldGenerations(2) }

// unfoldGenerations adds equations even where they hold, since products may need them for substitution.
func (s *Solver) unfoldGenerations(generations int) {
	applications := s.recursive()
	for _, t := range applications {
		s.noteOriginal(t)
	}
	for _, t := range applications {
		if generation := s.generation[t]; generation < generations {
			s.unfoldFunction(t, generation)
		}
		for _, u := range applications {
			if logic.Function(t.Index) == logic.Power && t != u && t.Index == u.Index && s.charge() {
				s.squarePower(t, u)
			}
		}
	}
}

// boundFunctions adds what is violated of the base cases, and of the laws of growth that follow by induction.
func (s *Solver) boundFunctions() {
	b, applications, before := s.terms, s.recursive(), len(s.lemmas)
	for _, t := range applications {
		s.boundFunction(t)
	}
	for _, t := range applications {
		for _, u := range applications {
			if len(s.lemmas) > before || t.Index != u.Index || !s.value(u).Less(s.value(t)) {
				continue
			}
			m, n := t.Args[len(t.Args)-1], u.Args[len(u.Args)-1]
			ordered := b.And(b.Le(b.Zero, m), b.Le(m, n))
			if logic.Function(t.Index) == logic.Power {
				ordered = b.And(ordered, b.Le(b.One, t.Args[0]), b.Le(t.Args[0], u.Args[0]))
			}
			s.lemmaIfViolated(ordered, b.Le(t, u))
		}
	}
}

// unfoldFunction adds the equation that reduces an application to smaller ones.
func (s *Solver) unfoldFunction(t *logic.Term, generation int) {
	b, f, n := s.terms, logic.Function(t.Index), t.Args[len(t.Args)-1]
	smaller := func(by int64) *logic.Term {
		u := b.Apply(f, append(t.Args[:len(t.Args)-1:len(t.Args)-1], b.Plus(n, -by))...)
		s.descend(u, generation)
		return u
	}
	s.steps += 60
	switch {
	case f == logic.Fibonacci && s.satisfied(b.Lt(b.One, n)):
		s.lemma(b.Implies(b.Lt(b.One, n), b.Eq(t, b.Add(smaller(1), smaller(2)))))
	case f != logic.Fibonacci && s.satisfied(b.Lt(b.Zero, n)): // The factor is the base, or n itself.
		s.lemma(b.Implies(b.Lt(b.Zero, n), b.Eq(t, b.Mul(t.Args[0], smaller(1)))))
	}
}

// boundFunction adds the violated ones of an application's base cases and lower bounds.
func (s *Solver) boundFunction(t *logic.Term) {
	b, x, n := s.terms, t.Args[0], t.Args[len(t.Args)-1]
	defined := b.Le(b.Zero, n)
	switch logic.Function(t.Index) {
	case logic.Factorial:
		s.lemmaIfViolated(b.And(defined, b.Le(n, b.One)), b.Eq(t, b.One))
		s.lemmaIfViolated(defined, b.And(b.Le(b.One, t), b.Le(n, t)))
	case logic.Fibonacci:
		s.lemmaIfViolated(b.And(defined, b.Le(n, b.One)), b.Eq(t, n))
		s.lemmaIfViolated(b.Le(b.One, n), b.And(b.Le(b.One, t), b.Le(b.Plus(n, -1), t)))
	default:
		s.lemmaIfViolated(b.Or(b.IsZero(n), b.And(defined, b.Eq(x, b.One))), b.Eq(t, b.One))
		s.lemmaIfViolated(b.And(b.Le(b.One, n), b.IsZero(x)), b.IsZero(t))
		s.lemmaIfViolated(b.And(defined, b.Ne(x, b.Zero)), b.Ne(t, b.Zero))
		s.lemmaIfViolated(b.And(defined, b.Le(b.One, x)), b.Le(b.One, t))
		s.lemmaIfViolated(b.And(defined, b.Lt(b.One, x)), b.Lt(n, t))
	}
}

// squarePower relates x^m and y^n where n is 2m.
func (s *Solver) squarePower(t, u *logic.Term) {
	b, x, m, y, n := s.terms, t.Args[0], t.Args[1], u.Args[0], u.Args[1]
	if s.value(n).IsZero() || !s.value(n).Equal(s.value(m).Add(s.value(m))) {
		return
	}
	doubled := b.And(b.Le(b.Zero, m), b.Eq(n, b.Add(m, m)))
	if square := b.Eq(x, b.Mul(y, y)); x != y && s.satisfied(square) {
		s.lemma(b.Implies(b.And(doubled, square), b.Eq(t, u)))
	}
	if x == y && s.isRelevant(b.Mul(t, t)) {
		s.lemma(b.Implies(doubled, b.Eq(b.Mul(t, t), u)))
	}
	s.steps += 60
}

// maxTabulated bounds the last argument at which a lemma states a function's value.
const maxTabulated = 1024

// valueAt returns a function's value as a term, with another last argument, or nil if it is huge.
func (s *Solver) valueAt(f logic.Function, args []bigint.Int, n bigint.Int) *logic.Term {
	const maxBits = 2048
	if bigint.New(maxTabulated).Less(n) || args[0].BitLen() > 64 {
		return nil
	}
	value, known := f.Of(append(args[:len(args)-1:len(args)-1], n))
	if s.steps += 20 + value.BitLen(); !known || value.BitLen() > maxBits {
		return nil
	}
	return s.terms.Number(value)
}

// tabulateFunctions adds the true value of each application that has a wrong one.
func (s *Solver) tabulateFunctions() {
	b := s.terms
	for _, t := range s.recursive() {
		args := s.valuesOf(t.Args)
		if value := s.valueAt(logic.Function(t.Index), args, args[len(args)-1]); value != nil {
			same := make([]*logic.Term, len(args))
			for i, arg := range t.Args {
				same[i] = b.Eq(arg, b.Number(args[i]))
			}
			s.lemmaIfViolated(b.And(same...), b.Eq(t, value))
		}
	}
}

// bracketFunctions bounds each application by the function's values at numbers: from below at its
// present arguments, and from above at the greatest argument that its present value rules out.
func (s *Solver) bracketFunctions() {
	b := s.terms
	for _, t := range s.recursive() {
		f, args, n := logic.Function(t.Index), s.valuesOf(t.Args), t.Args[len(t.Args)-1]
		at, base := args[len(args)-1], b.True
		if f == logic.Power {
			base = b.And(b.Le(b.One, b.Number(args[0])), b.Le(b.Number(args[0]), t.Args[0]))
		}
		if value := s.valueAt(f, args, at); value != nil {
			s.lemmaIfViolated(b.And(base, b.Le(b.Number(at), n)), b.Le(value, t))
		}
		if f == logic.Power {
			args[0] = s.greatest(t.Args[0])
			base = b.And(b.Le(b.One, t.Args[0]), b.Le(t.Args[0], b.Number(args[0])))
		}
		last := bigint.New(int64(sort.Search(maxTabulated, func(k int) bool {
			value := s.valueAt(f, args, bigint.New(int64(k)))
			return value == nil || !value.Value.Less(s.value(t))
		}) - 1))
		if last.Sign() >= 0 {
			if value := s.valueAt(f, args, last); value != nil {
				s.lemmaIfViolated(b.And(base, b.Le(b.Zero, n), b.Le(n, b.Number(last))), b.Le(t, value))
			}
		}
	}
}

// greatest returns a term's upper bound if it is a variable that has one, and otherwise its value.
func (s *Solver) greatest(t *logic.Term) bigint.Int {
	if t.Kind != logic.Number && t.Kind != logic.Sum {
		if bound := s.tableau.Bound(s.variable(t), simplex.Upper); bound.Set {
			return bound.Value
		}
	}
	return s.value(t)
}
