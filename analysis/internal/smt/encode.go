package smt

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A literal is twice the number of a proposition, plus 1 for its negation.
type literal int32

const (
	always literal = 0
	never  literal = 1
	absent literal = -1
)

func (l literal) not() literal      { return l ^ 1 }
func (l literal) negated() bool     { return l&1 == 1 }
func (l literal) positive() literal { return l &^ 1 }

// signedAs returns l, negated if other is.
func (l literal) signedAs(other literal) literal { return l ^ other&1 }

type kind uint8

const (
	opaque      kind = iota // a Boolean variable or a Forall
	conjunction             // of the operands; an Or is the negation of one
	atMost                  // variable <= limit
	equal                   // variable = limit
)

// A proposition is a Boolean variable of the search.
type proposition struct {
	term     *logic.Term // if opaque
	operands []literal
	limit    bigint.Int
	variable simplex.Var
	kind     kind

	relevant bool
	split    bool // an equality has the clause that it holds, or one of two inequalities
	seen     bool // by the analysis of a conflict
	phase    bool // it was true when last assigned
	level    int32
	reason   reason
	activity float32
}

// A quantity is what the solver knows of a variable of the simplex.
type quantity struct {
	term     *logic.Term // a monomial; for a slack, a Sum without a constant
	atoms    []literal   // the propositions about it
	relevant bool
	defined  bool
	// Once defined: a literal that gives its meaning, or its value in each of two cases.
	meaning, condition, then, otherwise literal
}

type encoding struct {
	propositions []proposition
	quantities   []quantity
	codes        []int32 // by a term's ID: 1 + its literal or its variable, or 0
	coded        []int32 // the IDs that have a code
	operandArena []literal
}

func (s *Solver) clearEncoding() {
	for _, id := range s.coded {
		s.codes[id] = 0
	}
	s.propositions, s.quantities, s.coded, s.operandArena = s.propositions[:0], s.quantities[:0], s.coded[:0], s.operandArena[:0]
	s.values, s.watches = s.values[:0], s.watches[:0]
}

func (s *Solver) code(t *logic.Term) (code int32, found bool) {
	if int(t.ID) >= len(s.codes) {
		return 0, false
	}
	return s.codes[t.ID] - 1, s.codes[t.ID] != 0
}

func (s *Solver) setCode(t *logic.Term, code int32) {
	if int(t.ID) >= len(s.codes) {
		s.codes = append(s.codes, make([]int32, s.terms.Len()-len(s.codes))...)
	}
	s.codes[t.ID], s.coded = code+1, append(s.coded, t.ID)
	s.steps += 12
}

func (s *Solver) proposition(l literal) *proposition { return &s.propositions[l>>1] }

func (s *Solver) newProposition(p proposition) literal {
	l := literal(len(s.values))
	s.propositions, s.values = append(s.propositions, p), append(s.values, unassigned, unassigned)
	s.watches = slices.Grow(s.watches, 2)[:l+2]
	s.watches[l], s.watches[l+1] = s.watches[l][:0], s.watches[l+1][:0]
	return l
}

// literal returns the literal that stands for a formula, by Tseitin's encoding.
func (s *Solver) literal(f *logic.Term) (l literal) {
	if code, found := s.code(f); found {
		return literal(code)
	}
	switch f.Kind {
	case logic.True:
		return always
	case logic.False:
		return never
	case logic.Not:
		return s.literal(f.Args[0]).not()
	case logic.And:
		l = s.gate(f.Args, always)
	case logic.Or:
		l = s.gate(f.Args, never).not()
	case logic.AtMostZero, logic.IsZero:
		l = s.comparison(f)
	case logic.Variable, logic.Forall:
		l = s.newProposition(proposition{kind: opaque, term: f})
	default:
		panic("smt: not a formula")
	}
	s.setCode(f, int32(l))
	return l
}

// gate returns a new literal for the conjunction of some formulas, each negated if sign is.
func (s *Solver) gate(formulas []*logic.Term, sign literal) literal {
	clause := make([]literal, 0, 16)
	for _, f := range formulas {
		clause = append(clause, s.literal(f).signedAs(sign))
	}
	slices.Sort(clause)
	clause = slices.Compact(clause)
	start := len(s.operandArena)
	s.operandArena = append(s.operandArena, clause...)
	gate := s.newProposition(proposition{kind: conjunction, operands: s.operandArena[start:]})
	for i, operand := range clause {
		s.addClause(gate.not(), operand)
		clause[i] = operand.not()
	}
	s.addClause(append(clause, gate)...)
	return gate
}

// comparison returns the literal for t <= 0 or t = 0.
func (s *Solver) comparison(f *logic.Term) literal {
	t := f.Args[0]
	form, limit, flipped := t, bigint.Int{}, false
	if t.Kind == logic.Sum {
		form, flipped = s.terms.Direction(t)
		if limit = t.Value; !flipped {
			limit = limit.Neg()
		}
	}
	v := s.variable(form)
	switch {
	case f.Kind == logic.IsZero:
		return s.atom(equal, v, limit)
	case flipped:
		return s.atom(atMost, v, limit.Sub(one)).not()
	}
	return s.atom(atMost, v, limit)
}

var one = bigint.New(1)

// variable returns the simplex's variable for a monomial, or for a Sum without a constant.
func (s *Solver) variable(t *logic.Term) simplex.Var {
	if code, found := s.code(t); found {
		return simplex.Var(code)
	}
	form := make([]simplex.Entry, 0, 8)
	if t.Kind == logic.Sum {
		for i, monomial := range t.Args {
			form = append(form, simplex.Entry{Coef: t.Coefs[i], Var: s.variable(monomial)})
		}
	}
	v := s.tableau.Add(form)
	s.quantities = slices.Grow(s.quantities, 1)[:v+1]
	s.quantities[v] = quantity{term: t, atoms: s.quantities[v].atoms[:0]}
	s.setCode(t, int32(v))
	return v
}

// atom returns the one proposition that compares a variable with a limit.
func (s *Solver) atom(k kind, v simplex.Var, limit bigint.Int) literal {
	q := &s.quantities[v]
	s.steps += len(q.atoms) / 4
	for _, l := range q.atoms {
		if p := s.proposition(l); p.kind == k && p.limit.Equal(limit) {
			return l
		}
	}
	l := s.newProposition(proposition{kind: k, variable: v, limit: limit})
	q.atoms = append(q.atoms, l)
	s.followBounds(l)
	if k == equal && s.values[l] == unassigned && s.tableau.Fixed(v) {
		s.addClause(l, literal(s.tableau.Bound(v, simplex.Lower).Reason).not(), literal(s.tableau.Bound(v, simplex.Upper).Reason).not())
	}
	return l
}
