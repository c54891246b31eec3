package smt

import (
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
)

// define encodes what always holds of a variable's term, when it first becomes relevant.
func (s *Solver) define(v simplex.Var) {
	b, t := s.terms, s.quantities[v].term
	meaning, condition, then, otherwise := absent, absent, absent, absent
	if c, x, y := s.cases(t); c != nil {
		condition, then, otherwise = s.literal(c), s.literal(b.Eq(t, x)), s.literal(b.Eq(t, y))
		s.addImplication(condition, then)
		s.addImplication(condition.not(), otherwise)
	}
	switch t.Kind {
	case logic.Ite:
		meaning = s.literal(s.envelope(t))
	case logic.Quotient, logic.Remainder:
		meaning = s.literal(s.division(t.Args[0], t.Args[1]))
	default:
	}
	q := &s.quantities[v]
	q.defined, q.meaning, q.condition, q.then, q.otherwise = true, meaning, condition, then, otherwise
}

func (s *Solver) addImplication(premise, conclusion literal) {
	if premise.positive() != conclusion.positive() {
		s.addClause(premise.not(), conclusion)
	}
}

// cases returns a term as "if condition then a else b", or nils. For arrays this is read-over-write.
func (s *Solver) cases(t *logic.Term) (condition, then, otherwise *logic.Term) {
	b := s.terms
	switch t.Kind {
	case logic.Ite:
		return t.Args[0], t.Args[1], t.Args[2]
	case logic.Select:
		switch array, index := t.Args[0], t.Args[1]; array.Kind {
		case logic.Ite:
			return array.Args[0], b.Select(array.Args[1], index), b.Select(array.Args[2], index)
		case logic.Update:
			return b.Eq(array.Args[1], index), array.Args[2], b.Select(array.Args[0], index)
		default:
		}
	default:
	}
	return nil, nil, nil
}

// division returns the formula that defines x / y and x % y.
func (s *Solver) division(x, y *logic.Term) *logic.Term {
	b := s.terms
	q, r := b.Quo(x, y), b.Rem(x, y)
	exact := b.Eq(x, b.Add(b.Mul(y, q), r))
	sign := b.And(b.Or(b.Lt(x, b.Zero), b.Le(b.Zero, r)), b.Or(b.Le(b.Zero, x), b.Le(r, b.Zero)))
	within := func(size *logic.Term) *logic.Term { return b.And(b.Lt(b.Neg(size), r), b.Lt(r, size)) }
	if y.Kind == logic.Number { // The normal form has made it positive.
		return b.And(exact, sign, within(y))
	}
	return b.And(exact, sign,
		b.Implies(b.Lt(b.Zero, y), within(y)),
		b.Implies(b.Lt(y, b.Zero), within(b.Neg(y))),
		b.Implies(b.IsZero(y), b.And(b.IsZero(q), b.Eq(r, x))),
		// The rest follows, but only by reasoning about products.
		b.Implies(b.Le(b.Zero, x), b.Le(r, x)),
		b.Implies(b.And(b.Le(b.Zero, x), b.Lt(b.Zero, y)), b.And(b.Le(b.Zero, q), b.Le(b.Add(q, r), x),
			b.Implies(b.Lt(b.One, y), b.Le(b.Add(q, q), x)),
			b.Implies(b.Lt(x, y), b.And(b.IsZero(q), b.Eq(r, x))),
			b.Implies(b.Le(y, x), b.And(b.Le(b.One, q), b.Le(b.Add(r, y), x))),
			b.Implies(b.And(b.Le(y, x), b.Lt(x, b.Add(y, y))), b.And(b.Eq(q, b.One), b.Eq(b.Add(r, y), x))))))
}

// firstSkolem is where the functions that the solver invents begin. Callers' functions are below it.
const firstSkolem logic.Function = 1 << 30

// skolemised returns "the Forall holds, or fails at a constant that is its alone".
func (s *Solver) skolemised(forall *logic.Term) *logic.Term {
	b := s.terms
	s.steps += 10 * min(forall.Size(), 1000)
	return b.Or(forall, b.Not(b.Instance(forall, b.Apply(firstSkolem+logic.Function(forall.ID)))))
}
