package smt

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// An equation is a polynomial that is 0 wherever some premises hold.
type equation struct {
	term     *logic.Term
	premises []*logic.Term
	lead     *logic.Term // as a rule of a basis: the monomial that it rewrites
	scaled   bool        // reduce has multiplied it
}

// An ideal is a partial Gröbner basis. Each step only adds a multiple of one equation to a positive
// multiple of a polynomial, so it is sound however the leading monomials are chosen, and wherever it stops.
type ideal struct {
	*Solver
	rules   []equation
	pending []equation
}

// reduceByEqualities rewrites the relevant atoms by the relevant equalities, and adds the results that are violated.
func (s *Solver) reduceByEqualities() {
	if !slices.ContainsFunc(s.products(), func(p product) bool { return !s.excess(p).IsZero() }) {
		return
	}
	id, b := &ideal{Solver: s}, s.terms
	others := id.collect()
	if len(id.pending) == 0 {
		return
	}
	derived := id.complete()
	var conclusions []equation // here the terms are formulas
	for _, e := range derived {
		conclusions = append(conclusions, equation{term: b.IsZero(e.term), premises: e.premises})
	}
	for _, l := range others {
		if _, _, monomials := s.quantities[s.proposition(l).variable].term.Linear(); !slices.ContainsFunc(monomials, id.worthReducing) {
			continue
		}
		f := s.formula(l)
		if f.Kind == logic.Not {
			e := id.reduce(equation{term: f.Args[0].Args[0], premises: []*logic.Term{f}})
			conclusions = append(conclusions, equation{term: b.Not(b.IsZero(e.term)), premises: e.premises})
		} else {
			e := id.reduce(equation{term: f.Args[0], premises: []*logic.Term{f}})
			conclusions = append(conclusions, equation{term: b.AtMostZero(e.term), premises: e.premises})
		}
	}
	conclusions = append(conclusions, id.exactDivisions()...)
	if at := slices.IndexFunc(conclusions, func(e equation) bool { return e.term == b.False }); at >= 0 {
		conclusions = conclusions[at : at+1]
	}
	for _, c := range conclusions {
		if !s.satisfied(c.term) {
			s.lemma(b.Implies(b.And(c.premises...), c.term))
		}
	}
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

// collect makes the relevant equalities pending, and returns the other relevant atoms.
// A residue counts as known: the lemma then has its value as a premise, and the search tries the others.
func (id *ideal) collect() (others []literal) {
	b := id.terms
	add := func(t *logic.Term) {
		difference := b.Sub(t, b.Number(id.value(t)))
		id.steps += 30
		if !slices.ContainsFunc(id.pending, func(e equation) bool { return e.term == difference }) {
			id.pending = append(id.pending, equation{term: difference, premises: []*logic.Term{b.IsZero(difference)}})
		}
	}
	for _, l := range id.relevant {
		switch p := id.proposition(l); {
		case p.kind != atMost && p.kind != equal, id.auxiliary[l.positive()]:
		case id.tableau.Fixed(p.variable):
			add(id.quantities[p.variable].term)
		default:
			others = append(others, l)
		}
	}
	for _, v := range id.relevantVars {
		if t := id.quantities[v].term; isResidue(t) {
			add(t)
		}
	}
	return others
}

// worthReducing reports whether rewriting a monomial tells the simplex anything new.
func (id *ideal) worthReducing(monomial *logic.Term) bool {
	return slices.ContainsFunc(id.rules, func(rule equation) bool {
		return divides(rule.lead, monomial) && (monomial.Kind == logic.Product || rule.term.Features&logic.HasProduct != 0)
	})
}

// complete is Buchberger's algorithm, cut short. It returns the equations that it derived.
func (id *ideal) complete() (derived []equation) {
	const maxPairs, maxMonomials = 24, 200
	pairs := 0
	for steps := 4*len(id.pending) + 2*maxPairs; steps > 0 && len(id.pending) > 0 && id.charge(); steps-- {
		e := id.reduce(id.next())
		if e.term == id.terms.Zero || len(e.term.Args) > maxMonomials {
			continue
		}
		if derived = append(derived, e); id.terms.IsZero(e.term) == id.terms.False {
			break
		}
		e.term = id.terms.IsZero(e.term).Args[0]
		e.lead = lead(e.term)
		id.rules = slices.DeleteFunc(id.rules, func(rule equation) bool {
			stale := rule.lead.Kind == logic.Product && (divides(e.lead, rule.lead) || e.lead.Kind != logic.Product && hasMultiple(rule.term, e.lead) != nil)
			if stale {
				id.pending = append(id.pending, rule)
			}
			return stale
		})
		for _, rule := range id.rules {
			if missing := without(rule.lead.Factors(), e.lead.Factors()); len(missing) < len(rule.lead.Factors()) && pairs < maxPairs {
				pairs++ // Reducing this multiple by the older rule gives their S-polynomial.
				id.pending = append(id.pending, equation{term: id.terms.Mul(e.term, id.terms.Monomial(missing)), premises: e.premises})
			}
		}
		id.rules = append(id.rules, e)
	}
	return derived
}

// next takes the simplest pending equation.
func (id *ideal) next() equation {
	best, least := 0, 0
	for i, e := range id.pending {
		if cost := e.term.Degree()<<16 + len(e.term.Args); i == 0 || cost < least {
			best, least = i, cost
		}
	}
	id.steps += 2 * len(id.pending)
	e := id.pending[best]
	id.pending = slices.Delete(id.pending, best, best+1)
	return e
}

// lead returns the monomial to solve an equation for: an atom that is in none of its products, so
// that the rule is a substitution, or else the greatest in the graded lexicographic order.
func lead(t *logic.Term) (best *logic.Term) {
	_, coefs, monomials := t.Linear()
	var smallest bigint.Int
	for i, m := range monomials {
		alone := m.Kind != logic.Product && !slices.ContainsFunc(monomials, func(n *logic.Term) bool { return n != m && divides(m, n) })
		if alone && (best == nil || !smallest.Less(coefs[i].Abs())) {
			best, smallest = m, coefs[i].Abs()
		}
	}
	if best != nil {
		return best
	}
	return slices.MaxFunc(monomials, func(m, n *logic.Term) int {
		xs, ys := m.Factors(), n.Factors()
		order := cmp.Compare(len(xs), len(ys))
		for i := len(xs) - 1; order == 0 && i >= 0; i-- {
			order = cmp.Compare(xs[i].ID, ys[i].ID)
		}
		return order
	})
}

// reduce returns a positive multiple of a polynomial, rewritten by the rules.
func (id *ideal) reduce(e equation) equation {
	const maxSteps, maxBits = 300, 256
	b := id.terms
	for steps, changed := 0, true; changed; {
		changed = false
		for _, rule := range id.rules {
			id.steps += 1 + len(e.term.Args)/2
			for m := hasMultiple(e.term, rule.lead); m != nil; m = hasMultiple(e.term, rule.lead) {
				have, cancel := e.term.Coefficient(m), rule.term.Coefficient(rule.lead)
				if steps++; steps > maxSteps || have.BitLen() > maxBits || !id.charge() {
					return e
				}
				common := bigint.GCD(have, cancel).Mul(bigint.New(int64(cancel.Sign())))
				multiple := b.Mul(rule.term, b.Monomial(without(m.Factors(), rule.lead.Factors())))
				e.term = b.Total(bigint.Int{}, logic.Summand{Coef: cancel.Quo(common), Term: e.term}, logic.Summand{Coef: have.Quo(common).Neg(), Term: multiple})
				e.scaled = e.scaled || !cancel.Equal(common)
				e.premises, changed = union(e.premises, rule.premises), true
				id.steps += 30 + 3*len(e.term.Args) + 8*len(rule.term.Args)
			}
		}
	}
	return e
}

// hasMultiple returns a monomial of a polynomial that another one divides, or nil.
func hasMultiple(t, divisor *logic.Term) *logic.Term {
	_, _, monomials := t.Linear()
	for _, m := range slices.Backward(monomials) {
		if divides(divisor, m) {
			return m
		}
	}
	return nil
}

func divides(divisor, monomial *logic.Term) bool {
	wanted := divisor.Factors()
	for _, factor := range monomial.Factors() {
		if len(wanted) > 0 && wanted[0] == factor {
			wanted = wanted[1:]
		}
	}
	return len(wanted) == 0
}

// without returns the difference of two multisets.
func without(atoms, removed []*logic.Term) []*logic.Term {
	rest := slices.Clone(atoms)
	for _, atom := range removed {
		if at := slices.Index(rest, atom); at >= 0 {
			rest = slices.Delete(rest, at, at+1)
		}
	}
	return rest
}

func union(set, more []*logic.Term) []*logic.Term {
	set = slices.Clip(set)
	for _, t := range more {
		if !slices.Contains(set, t) {
			set = append(set, t)
		}
	}
	return set
}
