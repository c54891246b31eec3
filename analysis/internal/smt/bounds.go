package smt

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A fact is a polynomial whose present value is not negative.
type fact struct {
	term      *logic.Term
	value     bigint.Int
	coefs     []bigint.Int
	monomials []*logic.Term
	guessed   int // 0 if it is asserted, 1 for a sign, 2 for the order of two factors
}

// A multiplier looks for two facts whose product the simplex takes to be negative. Such products
// make Handelman's certificates of degree 2: from i < r and 0 <= c comes i*c + c <= r*c.
type multiplier struct {
	*Solver
	excesses map[[2]*logic.Term]bigint.Int // by the two factors of a relevant product, in both orders
	factors  []*logic.Term
	facts    []fact
	compared map[[2]*logic.Term]bool
	having   map[*logic.Term][]int // the facts that have a factor
}

// multiplyBounds adds violated products of facts that bring up no new monomial.
func (s *Solver) multiplyBounds() { s.multiply(0) }

// multiplyBoundsFreely adds those that bring up a few.
func (s *Solver) multiplyBoundsFreely() { s.multiply(2) }

func (s *Solver) multiply(newMonomials int) {
	const perProduct, perRound = 2, 4
	m := &multiplier{Solver: s, excesses: map[[2]*logic.Term]bigint.Int{}, having: map[*logic.Term][]int{}, compared: map[[2]*logic.Term]bool{}}
	var wrong []product
	products := slices.DeleteFunc(s.products(), func(p product) bool { return p.term.Kind != logic.Product })
	for _, p := range products {
		excess := s.excess(p)
		m.excesses[[2]*logic.Term{p.x, p.y}], m.excesses[[2]*logic.Term{p.y, p.x}] = excess, excess
		m.factors = append(m.factors, p.x, p.y)
		if !excess.IsZero() {
			wrong = append(wrong, p)
		}
	}
	if len(wrong) == 0 {
		return
	}
	slices.SortFunc(m.factors, func(x, y *logic.Term) int { return cmp.Compare(x.ID, y.ID) })
	m.factors = slices.Compact(m.factors)
	m.collectBounds(newMonomials)
	b, before := s.terms, len(s.lemmas)
	slices.SortStableFunc(wrong, func(p, q product) int { return cmp.Compare(len(p.term.Args), len(q.term.Args)) })
	for _, p := range wrong {
		m.collectOrders(p, products)
		pairs := m.violatedPairs(p, newMonomials)
		for _, pair := range pairs[:min(len(pairs), perProduct)] {
			x, y := pair[0].term, pair[1].term
			premise := b.And(b.Le(b.Zero, x), b.Le(b.Zero, y))
			if x == y {
				premise = b.True
			}
			s.productLemma(premise, b.Le(b.Zero, b.Mul(x, y)))
		}
		if len(s.lemmas) >= before+perRound || !s.charge() {
			return
		}
	}
}

// collectBounds finds the asserted bounds on the factors.
func (m *multiplier) collectBounds(newMonomials int) {
	b := m.terms
	for _, l := range m.relevant {
		if p := m.proposition(l); p.kind == atMost && !m.auxiliary[l.positive()] {
			if _, _, monomials := m.quantities[p.variable].term.Linear(); m.strangers(monomials) <= min(newMonomials, len(monomials)-1) {
				m.addFact(b.Neg(m.formula(l).Args[0]), 0)
			}
		}
	}
	m.steps += 2 * len(m.relevant)
}

// collectOrders adds the signs of a product's factors, and how each compares with its like in the products that share the other.
func (m *multiplier) collectOrders(p product, products []product) {
	const perFactor = 6
	for _, own := range [...]product{p, {p.term, p.y, p.x}} {
		m.addOrder(own.x, m.terms.Zero, 1)
		m.addRatios(own)
		count := 0
		for _, q := range products {
			if q.x == own.y {
				q.x, q.y = q.y, q.x
			}
			if q.y == own.y && q.x != own.x && count < perFactor {
				m.addOrder(own.x, q.x, 2)
				count++
			}
		}
	}
	m.steps += len(products) / 2
}

// addRatios compares x with c wherever a relevant atom compares c * y with one other monomial, which may be x * y.
func (m *multiplier) addRatios(p product) {
	for _, l := range m.relevant {
		atom := m.proposition(l)
		if atom.kind != atMost || m.auxiliary[l.positive()] {
			continue
		}
		t := m.quantities[atom.variable].term
		if at := slices.Index(t.Args, p.y); t.Kind == logic.Sum && len(t.Args) == 2 && at >= 0 {
			if c := t.Coefs[at].Neg().Quo(t.Coefs[1-at]); c.BitLen() > 1 {
				m.addOrder(p.x, m.terms.Number(c), 2)
			}
		}
	}
	m.steps += len(m.relevant) / 2
}

// strangers counts the monomials that are a factor of no product.
func (m *multiplier) strangers(monomials []*logic.Term) (count int) {
	for _, t := range monomials {
		if !slices.Contains(m.factors, t) {
			count++
		}
	}
	return count
}

// addOrder adds the facts that say how the values of two terms compare.
func (m *multiplier) addOrder(x, y *logic.Term, guessed int) {
	b := m.terms
	if m.compared[[2]*logic.Term{x, y}] {
		return
	}
	m.compared[[2]*logic.Term{x, y}], m.compared[[2]*logic.Term{y, x}] = true, true
	if m.value(x).Less(m.value(y)) {
		x, y = y, x
	}
	difference := b.Sub(x, y)
	m.addFact(difference, guessed)
	if m.value(difference).IsZero() {
		m.addFact(b.Neg(difference), guessed)
	} else {
		m.addFact(b.Plus(difference, -1), guessed)
	}
}

func (m *multiplier) addFact(t *logic.Term, guessed int) {
	m.steps += 12 + len(m.facts)/8
	if slices.ContainsFunc(m.facts, func(f fact) bool { return f.term == t }) {
		return
	}
	_, coefs, monomials := t.Linear()
	for _, monomial := range monomials {
		m.having[monomial] = append(m.having[monomial], len(m.facts))
	}
	m.facts = append(m.facts, fact{t, m.value(t), coefs, monomials, guessed})
}

// violatedPairs returns the pairs of facts that refute a product's value: asserted ones first, then the tightest.
func (m *multiplier) violatedPairs(p product, newMonomials int) (pairs [][2]*fact) {
	others := m.multipliable(p.y, p.x, newMonomials)
	for _, i := range m.multipliable(p.x, p.y, newMonomials) {
		for _, j := range others {
			if f, g := &m.facts[i], &m.facts[j]; (p.x != p.y || i <= j) && m.violated(f, g, newMonomials, len(p.term.Args)) {
				pairs = append(pairs, [2]*fact{f, g})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b [2]*fact) int {
		return cmp.Or(cmp.Compare(a[0].guessed+a[1].guessed, b[0].guessed+b[1].guessed), a[0].value.Add(a[1].value).Cmp(b[0].value.Add(b[1].value)))
	})
	return pairs
}

// multipliable returns the facts that have x, and whose product with y has few new monomials.
func (m *multiplier) multipliable(x, y *logic.Term, newMonomials int) []int {
	return slices.DeleteFunc(slices.Clone(m.having[x]), func(i int) bool {
		count := 0
		for _, monomial := range m.facts[i].monomials {
			if _, relevant := m.excesses[[2]*logic.Term{monomial, y}]; !relevant {
				count++
			}
			m.steps++
		}
		return count > newMonomials
	})
}

// violated reports whether the product of two facts is negative, and has few new monomials, of no higher degree.
func (m *multiplier) violated(f, g *fact, newMonomials, degree int) bool {
	value := f.value.Mul(g.value)
	for i, x := range f.monomials {
		for j, y := range g.monomials {
			m.steps += 2
			if excess, relevant := m.excesses[[2]*logic.Term{x, y}]; relevant {
				value = value.Add(f.coefs[i].Mul(g.coefs[j]).Mul(excess))
			} else if newMonomials--; newMonomials < 0 || len(x.Factors())+len(y.Factors()) > degree {
				return false
			}
		}
	}
	return value.Sign() < 0
}
