package smt

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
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
