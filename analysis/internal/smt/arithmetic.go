package smt

import (
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
)

// assertAtom hands the simplex the bounds that a true literal states, and assigns the atoms that they decide.
func (s *Solver) assertAtom(l literal) {
	p, why := s.proposition(l), simplex.Reason(l)
	mark, consistent := s.tableau.Mark(), true
	switch {
	case p.kind == atMost && l.negated():
		consistent = s.tableau.Assert(p.variable, simplex.Lower, p.limit.Add(one), why)
	case p.kind == atMost:
		consistent = s.tableau.Assert(p.variable, simplex.Upper, p.limit, why)
	case p.kind == equal && !l.negated():
		consistent = s.tableau.Assert(p.variable, simplex.Lower, p.limit, why) &&
			s.tableau.Assert(p.variable, simplex.Upper, p.limit, why)
	}
	if !consistent {
		s.failByBounds()
	} else if s.tableau.Mark() > mark {
		atoms := s.quantities[p.variable].atoms
		s.steps += 3 + len(atoms)/2
		for _, atom := range atoms {
			if s.values[atom] == unassigned {
				s.followBounds(atom)
			}
		}
	}
}

// followBounds assigns an atom if a bound of its variable decides it.
func (s *Solver) followBounds(atom literal) {
	p := s.proposition(atom)
	lower, upper := s.tableau.Bound(p.variable, simplex.Lower), s.tableau.Bound(p.variable, simplex.Upper)
	switch {
	case lower.Set && p.limit.Less(lower.Value):
		s.assign(atom.not(), because(literal(lower.Reason)))
	case upper.Set && p.kind == atMost && !p.limit.Less(upper.Value):
		s.assign(atom, because(literal(upper.Reason)))
	case upper.Set && p.kind == equal && upper.Value.Less(p.limit):
		s.assign(atom.not(), because(literal(upper.Reason)))
	}
}

// failByBounds records the simplex's conflict.
func (s *Solver) failByBounds() {
	s.fail()
	for _, why := range s.tableau.Conflict {
		s.conflict = append(s.conflict, literal(why).not())
	}
}

// splitFraction branches if some value is no integer, towards 0 first, and reports whether it did.
func (s *Solver) splitFraction() bool {
	split, found := s.tableau.Split(s.tank, s.splits)
	if !found {
		return false
	}
	s.splits++
	summands := make([]logic.Summand, len(split.Form))
	for i, e := range split.Form {
		summands[i] = logic.Summand{Coef: e.Coef, Term: s.quantities[e.Var].term}
	}
	below := s.literal(s.terms.AtMostZero(s.terms.Total(split.Floor.Neg(), summands...)))
	if split.Floor.Sign() < 0 {
		below = below.not()
	}
	s.decide(below)
	return true
}

// splitDisequality branches if a relevant disequality is violated, and reports whether it did.
func (s *Solver) splitDisequality() bool {
	s.steps += len(s.relevant) / 8
	for _, l := range s.relevant {
		p := s.proposition(l)
		if p.kind != equal || !l.negated() || !s.tableau.Value(p.variable).Equal(p.limit) {
			continue
		}
		v, limit, known := p.variable, p.limit, p.split
		p.split = true
		first, second := s.atom(atMost, v, limit).not(), s.atom(atMost, v, limit.Sub(one))
		if limit.Sign() > 0 {
			first, second = second, first
		}
		switch {
		case !known:
			s.addClause(l.not(), first, second)
		case s.values[first] == unassigned:
			s.decide(first)
		case s.values[second] == unassigned:
			s.decide(second)
		default:
			s.fail(l.not(), first, second)
		}
		return true
	}
	return false
}

// formula returns what a literal about a variable says.
func (s *Solver) formula(l literal) *logic.Term {
	b, p := s.terms, s.proposition(l)
	difference := b.Total(p.limit.Neg(), logic.Summand{Coef: one, Term: s.quantities[p.variable].term})
	f := b.AtMostZero
	if p.kind == equal {
		f = b.IsZero
	}
	s.steps += 20
	if l.negated() {
		return b.Not(f(difference))
	}
	return f(difference)
}
