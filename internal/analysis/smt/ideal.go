package smt

import (
	"cmp"
	"math"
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
	given   []fixed
	partial bool // some atoms or S-polynomials are left out
	// derived has the equalities that follow from the given ones, and reduced what some other atoms become. Both are formulas.
	derived []equation
	reduced map[literal]equation
}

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

// complete is Buchberger's algorithm, cut short.
func (id *ideal) complete(withPairs bool) {
	const maxPairs, maxMonomials = 24, 200
	pairs := 0
	for steps := 4*len(id.pending) + 2*maxPairs; steps > 0 && len(id.pending) > 0 && id.charge(); steps-- {
		e := id.reduce(id.next())
		if e.term == id.terms.Zero || len(e.term.Args) > maxMonomials {
			continue
		}
		f := id.terms.IsZero(e.term)
		if id.derived = append(id.derived, equation{term: f, premises: e.premises}); f == id.terms.False {
			return
		}
		e.term = f.Args[0]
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
				if id.partial = !withPairs; id.partial {
					break
				}
				pairs++ // Reducing this multiple by the older rule gives their S-polynomial.
				id.pending = append(id.pending, equation{term: id.terms.Mul(e.term, id.terms.Monomial(missing)), premises: e.premises})
			}
		}
		id.rules = append(id.rules, e)
	}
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
