package smt

import (
	"math/big"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A product is a relevant variable of the simplex that should be x * y.
type product struct{ term, x, y *logic.Term }

// products returns each way to take one factor out of a relevant product.
func (s *Solver) products() (all []product) {
	s.steps += len(s.relevantVars) / 4
	for _, v := range s.relevantVars {
		switch t := s.quantities[v].term; {
		case t.Kind == logic.Apply && logic.Function(t.Index) == logic.Times, t.Kind == logic.Product && len(t.Args) == 2:
			all = append(all, product{t, t.Args[0], t.Args[1]})
		case t.Kind == logic.Product:
			for i, factor := range t.Args {
				if i == 0 || factor != t.Args[i-1] {
					all = append(all, product{t, factor, s.terms.Monomial(slices.Delete(slices.Clone(t.Args), i, i+1))})
					s.steps += 10
				}
			}
		}
	}
	return all
}

// excess returns by how much a product's value is too large.
func (s *Solver) excess(p product) bigint.Int {
	return s.value(p.term).Sub(s.value(p.x).Mul(s.value(p.y)))
}

// productLemma is lemmaIfViolated for a lemma whose new atoms are not worth multiplying or substituting in turn.
func (s *Solver) productLemma(premise, conclusion *logic.Term) {
	if s.lemmaIfViolated(premise, conclusion) {
		s.markAuxiliary(s.lemmas[len(s.lemmas)-1])
	}
}

func (s *Solver) markAuxiliary(l literal) {
	if p := s.proposition(l); !p.relevant {
		s.auxiliary[l.positive()] = true
		for _, operand := range p.operands {
			s.markAuxiliary(operand)
		}
	}
}

// signsOfProducts adds the violated laws of zero, of signs, and that a product is no smaller than its factors.
func (s *Solver) signsOfProducts() {
	for _, p := range s.products() {
		if s.excess(p).IsZero() {
			continue
		}
		zero, x, y := bigint.Int{}, bigint.New(int64(s.value(p.x).Sign())), bigint.New(int64(s.value(p.y).Sign()))
		_ = s.tangent(p, zero, zero) || s.tangent(p, x, y)
	}
}

// tangent adds what is violated of the sign of (x - a) * (y - b), and reports whether anything is. This is the tangent
// plane of Cimatti and others, "Incremental Linearization for Satisfiability and Verification Modulo Nonlinear Arithmetic" (2018).
func (s *Solver) tangent(p product, a, b bigint.Int) bool {
	t := s.terms
	dx, dy := t.Sub(p.x, t.Number(a)), t.Sub(p.y, t.Number(b))
	both := t.Total(a.Mul(b), logic.Summand{Coef: one, Term: p.term}, logic.Summand{Coef: b.Neg(), Term: p.x}, logic.Summand{Coef: a.Neg(), Term: p.y})
	before := len(s.lemmas)
	s.productLemma(t.Or(t.IsZero(dx), t.IsZero(dy)), t.IsZero(both))
	if s.value(both).Sign() > 0 {
		dy, both = t.Neg(dy), t.Neg(both)
	}
	s.productLemma(t.Or(t.And(t.AtMostZero(dx), t.AtMostZero(dy)), t.And(t.Le(t.Zero, dx), t.Le(t.Zero, dy))), t.Le(t.Zero, both))
	s.steps += 100
	return len(s.lemmas) > before
}

// linearise makes each wrong product and function right at the present point.
func (s *Solver) linearise() {
	const maxBits = 128
	s.tabulateFunctions()
	var last *logic.Term
	for _, p := range s.products() {
		x, y := s.value(p.x), s.value(p.y)
		if p.x == p.y {
			s.bracketSquare(p)
		}
		if p.term != last && !s.excess(p).IsZero() && max(x.BitLen(), y.BitLen()) <= maxBits && s.tangent(p, x, y) {
			last = p.term
		}
	}
}

// bracketSquare compares a square's root with the roots of its value.
func (s *Solver) bracketSquare(p product) {
	b, value := s.terms, s.value(p.term)
	if value.Sign() <= 0 || s.excess(p).IsZero() {
		return
	}
	root := func(n bigint.Int) *logic.Term { return b.Number(bigint.FromBig(new(big.Int).Sqrt(n.Big()))) }
	below, above := root(value.Sub(one)), b.Plus(root(value), 1)
	s.productLemma(b.And(b.Le(b.Neg(below), p.x), b.Le(p.x, below)), b.Le(p.term, b.Mul(below, below)))
	s.productLemma(b.Or(b.Le(p.x, b.Neg(above)), b.Le(above, p.x)), b.Le(b.Mul(above, above), p.term))
}

// guessFactors is linearise in search of a model. It prefers one factor of each product as it is, which leaves the
// product linear in the other. Before that it prefers a box that grows slowly, since tangent planes lead outwards.
func (s *Solver) guessFactors() {
	const roundsToDouble, otherFactorEvery = 6, 5
	b := s.terms
	var factors, kept []*logic.Term
	for _, p := range s.products() {
		if s.value(p.y).Abs().Less(s.value(p.x).Abs()) != (s.guesses%otherFactorEvery == otherFactorEvery-1) {
			p.x, p.y = p.y, p.x
		}
		factors, kept = append(factors, p.x, p.y), append(kept, p.x)
	}
	for _, t := range s.recursive() {
		factors, kept = append(factors, t.Args...), append(kept, t.Args...)
	}
	for _, shift := range []int{8, 3, 0} {
		size := b.Int(2 << (shift + s.guesses/roundsToDouble))
		for _, t := range factors {
			s.preferred = append(s.preferred, s.literal(b.Le(b.Neg(size), t)), s.literal(b.Le(t, size)))
		}
	}
	for _, t := range kept {
		s.preferred = append(s.preferred, s.literal(b.Eq(t, b.Number(s.value(t)))))
	}
	s.steps += 100 * len(factors)
	s.guesses++
	s.linearise()
}

// compareProducts adds what is violated of monotonicity, between products that have no factor in common.
func (s *Solver) compareProducts() {
	const perRound = 4
	b, products, before := s.terms, s.products(), len(s.lemmas)
	below := func(x, y *logic.Term) *logic.Term { return b.And(b.Le(b.Zero, x), b.Le(x, y)) }
	isBelow := func(x, y *logic.Term) bool { return s.value(x).Sign() >= 0 && !s.value(y).Less(s.value(x)) }
	for _, p := range products {
		for _, q := range products {
			if len(s.lemmas) >= before+perRound || !s.charge() {
				return
			}
			if !isBelow(p.x, q.x) {
				q.x, q.y = q.y, q.x
			}
			if p.term == q.term || !isBelow(p.x, q.x) || !isBelow(p.y, q.y) {
				continue
			}
			if p.x == p.y && q.x == q.y {
				next := b.Plus(p.x, 1)
				s.productLemma(below(next, q.x), b.Le(b.Mul(next, next), q.term))
			}
			if s.value(q.term).Less(s.value(p.term)) {
				s.productLemma(b.And(below(p.x, q.x), below(p.y, q.y)), b.Le(p.term, q.term))
			}
		}
	}
}

// isResidue reports whether a term is a remainder that has few enough values to try each.
func isResidue(t *logic.Term) bool {
	const largest = 6
	return t.Kind == logic.Remainder && t.Args[1].Kind == logic.Number && !bigint.New(largest).Less(t.Args[1].Value)
}

// splitResidues brings up the residues of the factors in a dividend, so that x * (x + 1) is seen to be even.
func (s *Solver) splitResidues() {
	b := s.terms
	for _, v := range s.relevantVars {
		t := s.quantities[v].term
		if !isResidue(t) {
			continue
		}
		_, _, monomials := t.Args[0].Linear()
		for _, monomial := range monomials {
			if monomial.Kind == logic.Product {
				for _, factor := range monomial.Args {
					s.lemma(b.Lt(b.Rem(factor, t.Args[1]), t.Args[1]))
				}
			}
		}
	}
}
