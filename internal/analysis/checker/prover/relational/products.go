package relational

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
)

// A family is the products that share one factor, such as i·m and n·m. What is
// known of i and n, multiplied by what is known of m, is linear in them:
// i < n and m > 0 give i·m + m ≤ n·m.
type family struct {
	common  int // a dimension, as are the rest
	members []member
}

// A member is the product of its family's common factor and another.
type member struct{ other, product int }

func (t *terms) families() []family {
	var families []family
	add := func(common, other, product int) {
		i := slices.IndexFunc(families, func(f family) bool { return f.common == common })
		if i < 0 {
			i, families = len(families), append(families, family{common: common})
		}
		families[i].members = appendNew(families[i].members, member{other, product})
	}
	for product, m := range t.monomials {
		for i, factor := range m.factors() {
			if rest := t.dimensions[m.without(i)]; rest != 0 {
				add(t.dimensions[monomial{factor}], rest, product)
				add(rest, t.dimensions[monomial{factor}], product)
			}
		}
	}
	return families
}

// anticipate adds the products that invariants are likely to need: with n·m in
// the slice and a test on i − n, a counter may well be i·m.
// A row k / m is related to it through (k / m)·m.
func (t *terms) anticipate(tests []polynomial) {
	for _, product := range slices.Clone(t.monomials) {
		for i, factor := range product.factors() {
			for number, a := range t.atoms {
				if a.kind == quotient && product.degree() == 2 && a.y.has(monomial{factor}) {
					t.admit(t.timesDivisor(number))
				}
			}
			for _, test := range tests {
				if product.degree() != 2 || !test.has(monomial{factor}) {
					continue
				}
				for _, s := range test {
					if s.degree() != 1 {
						continue
					}
					m, _ := product.without(i).times(s.monomial)
					t.admit(single(m))
					if product[0] == product[1] {
						square, _ := s.times(s.monomial)
						t.admit(single(square))
					}
				}
			}
		}
	}
}

// timesDivisor returns (x / y)·y, or nothing if its degree is too high.
func (t *terms) timesDivisor(quotient int) polynomial {
	product, _ := t.atoms[quotient].y.times(single(monomial{quotient}))
	return product
}

// multiply adds to s what the bounds of factors say about their products.
func (t *terms) multiply(families []family, s *cases.Shape) *cases.Shape {
	for _, f := range families {
		common := t.unit(f.common)
		for i, a := range f.members {
			if s == nil {
				return nil
			}
			other, product := t.unit(a.other), t.unit(a.product)
			s = s.AssumeClass(a.product, s.Class(common).Mul(s.Class(other)))
			if a.other == f.common {
				// x·x ≥ |x| for an integer.
				s = s.Assume(product.Sub(other), product.Add(other))
			}
			s = multiplyBounds(s, common, other, product)
			for _, b := range f.members[:i] {
				s = multiplyBounds(s, common, other.Sub(t.unit(b.other)), product.Sub(t.unit(b.product)))
			}
		}
	}
	return s
}

// multiplyBounds is McCormick's envelope of xy = x·y: (x − a)·(y − b) has a
// known sign when a is a bound of x, and b of y.
func multiplyBounds(s *cases.Shape, x, y, xy cases.Form) *cases.Shape {
	xs, ys := modest(s.Bounds(x)), modest(s.Bounds(y))
	if b, known := ys.Constant(); known {
		return s.AssumeZero(xy.Sub(x.Scale(b)))
	}
	var forms []cases.Form
	for i, xBound := range []numeric.Bound{xs.Lo, xs.Hi} {
		for j, yBound := range []numeric.Bound{ys.Lo, ys.Hi} {
			a, xFinite := xBound.Int()
			b, yFinite := yBound.Int()
			if !xFinite || !yFinite {
				continue
			}
			f := xy.Sub(x.Scale(b)).Sub(y.Scale(a)).Plus(a.Mul(b))
			if i != j {
				f = f.Neg()
			}
			forms = append(forms, f)
		}
	}
	return s.Assume(forms...)
}
