package smt

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
	"github.com/pals-lsp/pals/internal/bigint"
)

// isRelevant reports whether a monomial is a relevant variable of the simplex.
func (s *Solver) isRelevant(monomial *logic.Term) bool {
	code, found := s.code(monomial)
	return found && s.quantities[code].relevant
}

// value returns what the simplex makes of an integer term. A Product that is not relevant has its true value.
func (s *Solver) value(t *logic.Term) (value bigint.Int) {
	s.steps++
	switch {
	case t.Kind == logic.Sum || t.Kind == logic.Number:
		value = t.Value
		for i, monomial := range t.Args {
			value = value.Add(t.Coefs[i].Mul(s.value(monomial)))
		}
	case s.isRelevant(t):
		code, _ := s.code(t)
		value = s.tableau.Value(simplex.Var(code))
	case t.Kind == logic.Product:
		value = one
		for _, factor := range t.Args {
			value = value.Mul(s.value(factor))
		}
	}
	return value
}

func (s *Solver) valuesOf(terms []*logic.Term) []bigint.Int {
	values := make([]bigint.Int, len(terms))
	for i, t := range terms {
		values[i] = s.value(t)
	}
	return values
}

// satisfied is value for a formula that is made of comparisons.
func (s *Solver) satisfied(f *logic.Term) bool {
	switch f.Kind {
	case logic.AtMostZero:
		return s.value(f.Args[0]).Sign() <= 0
	case logic.IsZero:
		return s.value(f.Args[0]).IsZero()
	case logic.Not:
		return !s.satisfied(f.Args[0])
	case logic.And, logic.True:
		return !slices.ContainsFunc(f.Args, func(operand *logic.Term) bool { return !s.satisfied(operand) })
	default:
		return slices.ContainsFunc(f.Args, s.satisfied)
	}
}

// isRead reports whether a term is an entry of an array variable.
func isRead(t *logic.Term) bool { return t.Kind == logic.Select && t.Args[0].Kind == logic.Variable }

// candidate returns the present values as a model.
func (s *Solver) candidate() *logic.Model {
	m := &logic.Model{Values: make([]logic.Value, s.terms.Variables())}
	s.steps += 10 + len(m.Values)/4 + len(s.relevant)/4 + len(s.relevantVars)
	for _, l := range s.relevant {
		if t := s.proposition(l).term; t != nil && t.Kind == logic.Variable && !l.negated() {
			m.Set(t, logic.Value{Int: one})
		}
	}
	for _, v := range s.relevantVars {
		switch t := s.quantities[v].term; {
		case t.Kind == logic.Variable:
			m.Set(t, logic.Value{Int: s.value(t)})
		case t.Kind == logic.Apply:
			m.Define(logic.Function(t.Index), s.valuesOf(t.Args), s.value(t))
			s.steps += 10
		case isRead(t):
			setEntry(m, t.Args[0], s.value(t.Args[1]), s.value(t))
			s.steps += 4
		}
	}
	return m
}

func setEntry(m *logic.Model, array *logic.Term, index, value bigint.Int) {
	entries := &m.Values[array.Index].Array
	if *entries == nil {
		*entries = (*entries).Clone()
	}
	if i, fits := index.Int64(); fits {
		(*entries).Set[i] = value
	}
}

// confirmed reports whether the formulas evaluate to true in the candidate.
// The entries of arrays that quantifiers range over are filled in on the way.
func (s *Solver) confirmed() bool {
	e := &logic.Evaluator{Model: s.model, MaxInstances: logic.MaxInstances}
	representable := true
	if s.features&logic.HasQuantifier != 0 {
		reads := s.reads()
		e.Entry = func(array *logic.Term, index bigint.Int) bigint.Int {
			_, fits := index.Int64()
			value := reads.project(array, index)
			setEntry(s.model, array, index, value)
			representable, e.Steps = representable && fits, e.Steps+4
			return value
		}
	}
	for _, f := range slices.Backward(s.assumed) {
		holds, _ := e.Holds(f)
		s.steps, e.Steps = s.steps+e.Steps, 0
		if !holds || !s.charge() {
			return false
		}
	}
	return representable
}
