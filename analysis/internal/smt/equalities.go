package smt

import (
	"cmp"
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// reduceBySimpleEqualities leaves out S-polynomials, and the atoms of a higher degree than the last formula, which is mostly the goal.
func (s *Solver) reduceBySimpleEqualities() {
	degree := 2
	s.assumed[len(s.assumed)-1].Walk(func(t *logic.Term) bool {
		degree = max(degree, len(t.Factors()))
		s.steps++
		return t.Features&logic.HasProduct != 0
	})
	s.reduceByEqualities(degree, &s.bases[0])
}

func (s *Solver) reduceByAllEqualities() {
	if s.bases[0] == nil || s.bases[0].partial {
		s.reduceByEqualities(math.MaxInt, &s.bases[1])
	}
}

// reduceByEqualities rewrites the relevant atoms by the relevant equalities, and adds the results that are violated.
func (s *Solver) reduceByEqualities(degree int, latest **ideal) {
	if !slices.ContainsFunc(s.products(), func(p product) bool { return !s.excess(p).IsZero() }) {
		return
	}
	b := s.terms
	id, others := s.ideal(degree, *latest)
	*latest = id
	conclusions := slices.Clip(id.derived) // here the terms are formulas
	for _, l := range others {
		if _, _, monomials := s.quantities[s.proposition(l).variable].term.Linear(); !slices.ContainsFunc(monomials, id.worthReducing) {
			continue
		}
		if _, known := id.reduced[l]; !known {
			id.reduced[l] = id.reduceAtom(s.formula(l))
		}
		conclusions = append(conclusions, id.reduced[l])
	}
	conclusions = append(conclusions, id.exactDivisions()...)
	if at := slices.IndexFunc(conclusions, func(e equation) bool { return e.term == b.False }); at >= 0 {
		conclusions = conclusions[at : at+1]
	}
	for _, c := range conclusions {
		if !s.satisfied(c.term) && s.lemma(b.Implies(b.And(c.premises...), c.term)) && c.term.Kind == logic.IsZero {
			s.markAuxiliary(s.literal(c.term))
		}
	}
}

// reduceAtom returns what an inequality or a disequality becomes.
func (id *ideal) reduceAtom(f *logic.Term) equation {
	b, premises := id.terms, []*logic.Term{f}
	if f.Kind == logic.Not {
		e := id.reduce(equation{term: f.Args[0].Args[0], premises: premises})
		return equation{term: b.Ne(e.term, b.Zero), premises: e.premises}
	}
	e := id.reduce(equation{term: f.Args[0], premises: premises})
	return equation{term: b.AtMostZero(e.term), premises: e.premises}
}

// exactDivisions returns that x % y is 0, wherever rewriting shows x to be a multiple of y.
func (id *ideal) exactDivisions() (conclusions []equation) {
	for _, v := range id.relevantVars {
		t := id.quantities[v].term
		if t.Kind != logic.Remainder || t.Args[1].Kind == logic.Number || id.value(t).IsZero() {
			continue
		}
		x, y := id.reduce(equation{term: t.Args[0]}), id.reduce(equation{term: t.Args[1]})
		constant, coefs, monomials := y.term.Linear()
		exact := !x.scaled && !y.scaled && constant.IsZero() && len(monomials) == 1
		constant, multiples, others := x.term.Linear()
		for i, monomial := range others {
			exact = exact && divides(monomials[0], monomial) && multiples[i].Rem(coefs[0]).IsZero()
		}
		if exact && constant.IsZero() {
			conclusions = append(conclusions, equation{term: id.terms.IsZero(t), premises: union(x.premises, y.premises)})
		}
	}
	return conclusions
}

// A fixed is a variable of the simplex with its value.
type fixed struct {
	term  *logic.Term
	value bigint.Int
}

func (f fixed) equal(g fixed) bool { return f.term == g.term && f.value.Equal(g.value) }

// ideal returns the basis of the relevant equalities, and the other relevant atoms. A residue
// counts as known: a lemma then has its value as a premise, and the search tries the others.
func (s *Solver) ideal(degree int, latest *ideal) (id *ideal, others []literal) {
	var given []fixed
	partial := false
	for _, l := range s.relevant {
		switch p := s.proposition(l); {
		case p.kind != atMost && p.kind != equal, s.auxiliary[l.positive()]:
		case s.quantities[p.variable].term.Degree() > degree:
			partial = true
		case !s.tableau.Fixed(p.variable):
			others = append(others, l)
		default:
			given = append(given, fixed{s.quantities[p.variable].term, s.tableau.Value(p.variable)})
		}
	}
	for _, v := range s.relevantVars {
		if t := s.quantities[v].term; isResidue(t) {
			given = append(given, fixed{t, s.value(t)})
		}
	}
	slices.SortFunc(given, func(f, g fixed) int { return cmp.Compare(f.term.ID, g.term.ID) })
	given = slices.CompactFunc(given, fixed.equal)
	s.steps += 2*len(s.relevant) + 4*len(given)
	if latest == nil || !slices.EqualFunc(given, latest.given, fixed.equal) {
		b := s.terms
		latest = &ideal{Solver: s, given: given, reduced: map[literal]equation{}}
		for _, f := range given {
			difference := b.Sub(f.term, b.Number(f.value))
			latest.pending = append(latest.pending, equation{term: difference, premises: []*logic.Term{b.IsZero(difference)}})
		}
		s.steps += 30 * len(given)
		latest.complete(degree == math.MaxInt)
	}
	latest.partial = latest.partial || partial
	return latest, others
}

// worthReducing reports whether rewriting a monomial tells the simplex anything new.
func (id *ideal) worthReducing(monomial *logic.Term) bool {
	return slices.ContainsFunc(id.rules, func(rule equation) bool {
		return divides(rule.lead, monomial) && (monomial.Kind == logic.Product || rule.term.Features&logic.HasProduct != 0)
	})
}
