package polynomial

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A monomial is a product of variables, with its value in each sample.
type monomial struct {
	factors []int // ascending
	values  []residue
}

// A row is a polynomial whose values are in echelon form with those of the rows before it.
type row struct {
	values []residue // 1 at the pivot
	coefs  []residue // of the independent monomials, up to its own
	pivot  int
}

// A basis is the monomials on which no polynomial vanishes in all samples.
type basis struct {
	independent []monomial
	rows        []row
	leading     [][]int // of the polynomials that do vanish
}

// equalities offers the simplest polynomials that vanish on the samples. Where the states lie on
// a few lines there are many, all costly to refute. So without products in the System, each must give a variable's value.
func (g *guesser) equalities() {
	found := g.vanishing()
	slices.SortStableFunc(found, func(p, q *logic.Term) int { return cmp.Compare(p.Size(), q.Size()) })
	left := len(g.changing())
	for _, p := range found {
		if left > 0 && (g.products || slices.ContainsFunc(g.changing(), func(v *logic.Term) bool { return g.solves(p, v) })) && g.offer(g.Terms.IsZero(p)) {
			left--
		}
	}
}

// determined reports whether some candidate gives a variable's value.
func (g *guesser) determined(v *logic.Term) bool {
	return slices.ContainsFunc(g.candidates, func(f *logic.Term) bool { return f.Kind == logic.IsZero && g.solves(f.Args[0], v) })
}

// solves reports whether a variable is a summand of a polynomial, and in none of its products.
func (g *guesser) solves(p, v *logic.Term) bool {
	coef := p.Coefficient(v)
	return !coef.IsZero() && !g.Terms.Sub(p, g.Terms.Scale(coef, v)).Mentions(func(w *logic.Term) bool { return w == v })
}

// vanishing returns the polynomials of low degree that are 0 in all samples. It is the algorithm of Buchberger and
// Möller: a multiple of a leading monomial is skipped, so none is found that follows from smaller ones.
func (g *guesser) vanishing() (found []*logic.Term) {
	// An equality needs more samples than monomials, or it could be chance.
	const spare = 6
	maxDegree := 6
	// With the changing variables last, each is expressed by those that are not.
	variables := slices.DeleteFunc(g.integers(), g.modifies)
	variables = append(variables, g.changing()...)
	columns := make([][]residue, len(variables))
	for i, v := range variables {
		for _, m := range g.samples {
			columns[i] = append(columns[i], residueOf(m.Of(v).Int))
		}
	}
	var b basis
	b.add(monomial{values: slices.Repeat([]residue{1}, len(g.samples))})
	for next := 0; next < len(b.independent) && len(b.independent[next].factors) < maxDegree; next++ {
		m, first := b.independent[next], 0
		if len(m.factors) > 0 {
			first = m.factors[len(m.factors)-1]
		}
		for v := first; v < len(variables); v++ {
			factors := append(slices.Clip(m.factors), v)
			if slices.ContainsFunc(b.leading, func(lead []int) bool { return divides(lead, factors) }) {
				continue
			}
			if len(b.rows)+len(b.rows)/4+spare >= len(g.samples) || !g.tank.Spend((1+len(b.rows))*len(g.samples)/8) {
				return found
			}
			coefs := b.add(monomial{factors, pointwise(m.values, columns[v])})
			if p := g.polynomial(variables, append(b.independent, monomial{factors: factors}), coefs); p != nil {
				// Past the first degree that has an equality, most only fit the few values that some variable has had.
				if found = append(found, p); len(factors) > 1 {
					maxDegree = len(factors)
				}
			}
		}
	}
	return found
}

func divides(divisor, factors []int) bool {
	for _, factor := range factors {
		if len(divisor) > 0 && divisor[0] == factor {
			divisor = divisor[1:]
		}
	}
	return len(divisor) == 0
}

// add makes a monomial independent, or else returns the polynomial that vanishes: its coefficients for the independent ones, then 1.
func (b *basis) add(m monomial) []residue {
	values, coefs := slices.Clone(m.values), make([]residue, len(b.rows)+1)
	coefs[len(b.rows)] = 1
	for _, r := range b.rows {
		if factor := values[r.pivot]; factor != 0 {
			addMultiple(values[r.pivot:], prime-factor, r.values[r.pivot:])
			addMultiple(coefs, prime-factor, r.coefs)
		}
	}
	pivot := slices.IndexFunc(values, func(value residue) bool { return value != 0 })
	if pivot < 0 {
		b.leading = append(b.leading, m.factors)
		return coefs
	}
	inverse := values[pivot].inverse()
	b.independent, b.rows = append(b.independent, m), append(b.rows, row{scaled(values, inverse), scaled(coefs, inverse), pivot})
	return nil
}

// polynomial returns the term for some coefficients, or nil unless they are few and small.
func (g *guesser) polynomial(variables []*logic.Term, monomials []monomial, coefs []residue) *logic.Term {
	const maxTerms, fewTerms, maxBits = 10, 4, 6
	t := g.Terms
	sum, count := combination(t, variables, monomials, coefs, maxTerms)
	if sum == nil {
		return nil
	}
	f := t.IsZero(sum)
	if f.Kind != logic.IsZero || count > fewTerms && slices.ContainsFunc(f.Args[0].Coefs, func(c bigint.Int) bool { return c.BitLen() > maxBits }) {
		return nil
	}
	// One in a single variable only lists the values that it has had.
	first := variables[monomials[len(monomials)-1].factors[0]]
	if sum.Degree() > 1 && !sum.Mentions(func(v *logic.Term) bool { return v != first }) {
		return nil
	}
	return f.Args[0]
}

// combination returns a multiple of a sum of monomials, and the number of its summands.
// It returns nil if there are too many, or if a coefficient is no small fraction.
func combination(t *logic.Store, terms []*logic.Term, monomials []monomial, coefs []residue, most int) (sum *logic.Term, count int) {
	sum, common := t.Zero, bigint.New(1) // the polynomial is sum / common
	for i, coef := range coefs {
		if coef == 0 {
			continue
		}
		numerator, denominator, small := coef.fraction()
		if count++; !small || count > most {
			return nil, count
		}
		product := t.Number(common.Mul(bigint.New(numerator)))
		for _, factor := range monomials[i].factors {
			product = t.Mul(product, terms[factor])
		}
		sum, common = t.Add(t.Scale(bigint.New(denominator), sum), product), common.Mul(bigint.New(denominator))
	}
	return sum, count
}
