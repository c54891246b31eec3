package smt

import (
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
)

// relevancy is the part of the formulas on which their truth rests under the present assignment:
// all operands of a true And, one of a true Or, and the branch that an Ite takes. Only that part is
// decided and refined (de Moura and Bjørner, "Relevancy Propagation", 2007).
type relevancy struct {
	relevant     []literal // all true
	relevantVars []simplex.Var
	// These count how much of the two lists, and of the lemmas, has been propagated.
	doneLiterals, doneVars, doneLemmas int
	// choices is a stack whose elements are linked, so that backtracking can restore popped ones.
	choices []choice
	top     int // 1 + an index of choices, or 0
	needed  int // the most that has been relevant at once
}

// A choice is a true disjunction that needs a true operand, or else a variable whose condition needs a value.
type choice struct {
	disjunction literal
	variable    simplex.Var
	below       int
}

type relevancyMark struct{ literals, vars, lemmas, choices, top int }

func (r *relevancy) markRelevancy() relevancyMark {
	return relevancyMark{len(r.relevant), len(r.relevantVars), r.doneLemmas, len(r.choices), r.top}
}

func (s *Solver) restoreRelevancy(to relevancyMark) {
	s.needed = max(s.needed, len(s.relevant)+len(s.relevantVars))
	for _, l := range s.relevant[to.literals:] {
		s.proposition(l).relevant = false
	}
	for _, v := range s.relevantVars[to.vars:] {
		s.quantities[v].relevant = false
	}
	s.relevant, s.relevantVars, s.choices = s.relevant[:to.literals], s.relevantVars[:to.vars], s.choices[:to.choices]
	s.doneLiterals, s.doneVars, s.doneLemmas, s.top = to.literals, to.vars, to.lemmas, to.top
}

// require makes a true literal relevant.
func (s *Solver) require(l literal) {
	if p := s.proposition(l); !p.relevant {
		p.relevant, s.relevant = true, append(s.relevant, l)
	}
}

// requireAxiom makes a valid literal true and relevant.
func (s *Solver) requireAxiom(l literal) {
	switch s.values[l] {
	case isFalse:
		s.fail(l)
		return
	case unassigned:
		s.assign(l, axiom)
	case isTrue:
	}
	s.require(l)
}

func (s *Solver) requireVar(v simplex.Var) {
	if q := &s.quantities[v]; !q.relevant {
		q.relevant, s.relevantVars = true, append(s.relevantVars, v)
	}
}

// requireTerm makes the monomials of an integer term relevant.
func (s *Solver) requireTerm(t *logic.Term) {
	if t.Kind != logic.Sum && t.Kind != logic.Number {
		s.requireVar(s.variable(t))
		return
	}
	for _, monomial := range t.Args {
		s.requireVar(s.variable(monomial))
	}
}

// propagateRelevancy takes one step, and reports whether there was one to take.
func (s *Solver) propagateRelevancy() bool {
	switch {
	case s.doneLiterals < len(s.relevant):
		s.doneLiterals++
		s.justify(s.relevant[s.doneLiterals-1])
	case s.doneVars < len(s.relevantVars):
		s.doneVars++
		s.unfold(s.relevantVars[s.doneVars-1])
	case s.doneLemmas < len(s.lemmas):
		s.doneLemmas++
		s.requireAxiom(s.lemmas[s.doneLemmas-1])
	default:
		return false
	}
	s.steps += 2
	return true
}

// justify makes relevant what a literal's truth rests on.
func (s *Solver) justify(l literal) {
	switch p := s.proposition(l); {
	case p.kind == atMost || p.kind == equal:
		form := s.tableau.Form(p.variable)
		if len(form) == 0 {
			s.requireVar(p.variable)
		}
		for _, e := range form {
			s.requireVar(e.Var)
		}
	case p.kind == conjunction && l.negated():
		s.offer(choice{disjunction: l})
	case p.kind == conjunction:
		for _, operand := range p.operands {
			s.imply(l, operand)
			s.require(operand)
		}
	case p.term.Kind == logic.Forall && l.negated():
		s.requireAxiom(s.literal(s.skolemised(p.term)))
	}
}

// unfold makes relevant what a variable's value rests on.
func (s *Solver) unfold(v simplex.Var) {
	if !s.quantities[v].defined {
		s.define(v)
	}
	q := s.quantities[v]
	switch {
	case q.condition != absent:
		s.offer(choice{disjunction: absent, variable: v})
	case q.term.Kind == logic.Select:
		s.requireTerm(q.term.Args[1])
	default:
		for _, arg := range q.term.Args {
			s.requireTerm(arg)
		}
	}
	if q.meaning != absent {
		s.requireAxiom(q.meaning)
	}
}

// offer settles a choice if the assignment has made it, and otherwise puts it off.
func (s *Solver) offer(c choice) {
	if !s.settle(c) {
		c.below = s.top
		s.choices = append(s.choices, c)
		s.top = len(s.choices)
	}
}

// settle reports whether the assignment has made a choice, and if so makes the chosen part relevant.
func (s *Solver) settle(c choice) bool {
	if c.disjunction == absent {
		q := &s.quantities[c.variable]
		condition, branch := q.condition, q.then
		switch s.values[condition] {
		case unassigned:
			return false
		case isFalse:
			condition, branch = condition.not(), q.otherwise
		case isTrue:
		}
		s.imply(condition, branch)
		s.require(condition)
		s.require(branch)
		return true
	}
	chosen, operands := absent, s.proposition(c.disjunction).operands
	s.steps += 1 + len(operands)/4
	for _, operand := range operands {
		if s.values[operand] == isFalse && (chosen == absent || s.proposition(operand).relevant) {
			chosen = operand.not()
		}
	}
	if chosen != absent {
		s.require(chosen)
	}
	return chosen != absent
}

// choose settles the latest open choice or makes a decision for it, and reports whether there was one.
func (s *Solver) choose() bool {
	if s.top == 0 {
		return false
	}
	c := s.choices[s.top-1]
	switch {
	case s.settle(c):
		s.top = c.below
	case c.disjunction == absent:
		s.decide(s.likely(s.quantities[c.variable].condition))
	default:
		s.decideDisjunct(c.disjunction)
	}
	return true
}

// decideDisjunct makes an operand of a disjunction true, if possible one that the values already satisfy.
func (s *Solver) decideDisjunct(disjunction literal) {
	chosen, operands := absent, s.proposition(disjunction).operands
	for _, operand := range operands {
		if s.values[operand] != unassigned {
			continue
		}
		if s.agrees(operand.not(), guessDepth) {
			chosen = operand.not()
			break
		}
		if chosen == absent {
			chosen = operand.not()
		}
	}
	s.decide(chosen) // Were all operands false, their clause would have been in conflict.
}
