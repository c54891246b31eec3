package smt

import (
	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// refine judges an assignment that is right in linear arithmetic. It adds lemmas that the
// assignment violates, or else gives the final result.
func (s *Solver) refine() (result Result, final bool) {
	before := len(s.lemmas)
	s.congruence()
	if len(s.lemmas) > before {
		return Unknown, false
	}
	s.model = s.candidate()
	for _, f := range s.assumed {
		if f.Features&(logic.HasProduct|logic.HasFunction|logic.HasQuantifier|logic.HasArray) != 0 {
			if holds, _ := s.model.Holds(f); !holds {
				return Unknown, true
			}
		}
	}
	return Sat, true
}

// lemma adds a valid formula for the rest of the query.
func (s *Solver) lemma(f *logic.Term) { s.lemmas = append(s.lemmas, s.literal(f)) }

// congruence adds the violated instances of "equal arguments give equal values".
func (s *Solver) congruence() {
	type point struct {
		array *logic.Term
		index int64
	}
	b, first := s.terms, map[point]*logic.Term{}
	for _, v := range s.relevantVars {
		t := s.quantities[v].term
		if t.Kind != logic.Select || t.Args[0].Kind != logic.Variable {
			continue
		}
		index, _ := s.value(t.Args[1]).Int64()
		at := point{t.Args[0], index}
		if other := first[at]; other == nil {
			first[at] = t
		} else if !s.value(t).Equal(s.value(other)) && s.value(t.Args[1]).Equal(s.value(other.Args[1])) {
			s.lemma(b.Implies(b.Eq(t.Args[1], other.Args[1]), b.Eq(t, other)))
		}
	}
}

// candidate returns the present values as a model.
func (s *Solver) candidate() *logic.Model {
	m := &logic.Model{Values: make([]logic.Value, s.terms.Variables())}
	for _, l := range s.relevant {
		if t := s.proposition(l).term; t != nil && t.Kind == logic.Variable && !l.negated() {
			m.Set(t, logic.Value{Int: bigint.New(1)})
		}
	}
	for _, v := range s.relevantVars {
		switch t := s.quantities[v].term; {
		case t.Kind == logic.Variable:
			m.Set(t, logic.Value{Int: s.value(t)})
		case t.Kind == logic.Select && t.Args[0].Kind == logic.Variable:
			array := &m.Values[t.Args[0].Index]
			if array.Array == nil {
				array.Array = array.Array.Clone()
			}
			if index, fits := s.value(t.Args[1]).Int64(); fits {
				array.Array.Set[index] = s.value(t)
			}
		}
	}
	return m
}
