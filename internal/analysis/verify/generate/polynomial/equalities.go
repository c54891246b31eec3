package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/logic"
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

// equalities offers the polynomials of low degree that vanish on the samples. It is the algorithm of Buchberger and
// Möller: a multiple of a leading monomial is skipped, so no equality is found that follows from smaller ones.
func (g *guesser) equalities() {
	// An equality needs more samples than monomials, or it could be chance.
	const maxDegree, spare = 6, 6
	// With the changing variables last, each is expressed by those that are not.
	variables := slices.DeleteFunc(g.integers(), func(v *logic.Term) bool { return g.loop.Modified.Has(int(v.Index)) })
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
				return
			}
			if coefs := b.add(monomial{factors, pointwise(m.values, columns[v])}); coefs != nil {
				g.offerPolynomial(variables, append(slices.Clip(b.independent), monomial{factors: factors}), coefs)
			}
		}
	}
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

// offerPolynomial offers that a polynomial is 0, if it is short and its coefficients are small fractions.
func (g *guesser) offerPolynomial(variables []*logic.Term, monomials []monomial, coefs []residue) {
	const maxTerms = 12
	t := g.Terms
	sum, common, count := t.Zero, bigint.New(1), 0 // the polynomial is sum / common
	for i, coef := range coefs {
		if coef == 0 {
			continue
		}
		numerator, denominator, small := coef.fraction()
		if count++; !small || count > maxTerms {
			return
		}
		var atoms []*logic.Term
		for _, factor := range monomials[i].factors {
			atoms = append(atoms, variables[factor])
		}
		sum = t.Add(t.Scale(bigint.New(denominator), sum), t.Scale(common.Mul(bigint.New(numerator)), t.Monomial(atoms)))
		common = common.Mul(bigint.New(denominator))
	}
	// One in a single variable only lists the few values that it has had.
	if first := variables[monomials[len(monomials)-1].factors[0]]; sum.Degree() == 1 || sum.Mentions(func(v *logic.Term) bool { return v != first }) {
		g.offer(t.IsZero(sum))
	}
}
