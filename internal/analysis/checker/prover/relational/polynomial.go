package relational

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A monomial is a product of atoms: their numbers in descending order, then
// zeros. With no atom it is 1.
type monomial [budget.Degree]int

func (m monomial) degree() int {
	if n := slices.Index(m[:], 0); n >= 0 {
		return n
	}
	return len(m)
}

func (m monomial) factors() []int { return m[:m.degree()] }

// times fails if the degree would be too high.
func (m monomial) times(n monomial) (product monomial, ok bool) {
	factors := slices.Concat(m.factors(), n.factors())
	slices.SortFunc(factors, func(a, b int) int { return b - a })
	return product, copy(product[:], factors) == len(factors)
}

// without returns m with its ith factor taken out.
func (m monomial) without(i int) (rest monomial) {
	copy(rest[:], slices.Delete(m[:], i, i+1))
	return rest
}

// A polynomial is a sum of distinct monomials in order, with coefficients that
// are not 0. Equal polynomials are so written alike.
type polynomial []summand

type summand struct {
	monomial
	coefficient bigint.Int
}

var one = bigint.New(1)

func constant(n bigint.Int) polynomial { return polynomial{}.plus(polynomial{{coefficient: one}}, n) }

func single(m monomial) polynomial { return polynomial{{m, one}} }

// plus returns p + k·q.
func (p polynomial) plus(q polynomial, k bigint.Int) polynomial {
	sum := slices.Clone(p)
	for _, s := range q {
		i, found := slices.BinarySearchFunc(sum, s.monomial, func(s summand, m monomial) int { return slices.Compare(s.monomial[:], m[:]) })
		if !found {
			sum = slices.Insert(sum, i, summand{monomial: s.monomial})
		}
		sum[i].coefficient = sum[i].coefficient.Add(k.Mul(s.coefficient))
	}
	return slices.DeleteFunc(sum, func(s summand) bool { return s.coefficient.IsZero() })
}

func (p polynomial) minus(q polynomial) polynomial { return p.plus(q, one.Neg()) }

// times fails if the degree would be too high.
func (p polynomial) times(q polynomial) (product polynomial, ok bool) {
	for _, a := range p {
		for _, b := range q {
			m, ok := a.times(b.monomial)
			if !ok {
				return nil, false
			}
			product = product.plus(single(m), a.coefficient.Mul(b.coefficient))
		}
	}
	return product, true
}

// substitute returns m with value in place of an atom.
func (m monomial) substitute(atom int, value polynomial) (result polynomial, ok bool) {
	result = constant(one)
	for _, factor := range m.factors() {
		by := value
		if factor != atom {
			by = single(monomial{factor})
		}
		if result, ok = result.times(by); !ok {
			return nil, false
		}
	}
	return result, true
}

func (p polynomial) isConstant() bool { return len(p) == 0 || len(p) == 1 && p[0].degree() == 0 }

func (p polynomial) has(m monomial) bool {
	return slices.ContainsFunc(p, func(s summand) bool { return s.monomial == m })
}

// isSmall reports whether p is within the budget.
func (p polynomial) isSmall() bool {
	return len(p) <= budget.Monomials &&
		!slices.ContainsFunc(p, func(s summand) bool { return s.coefficient.BitLen() > budget.LiteralBits })
}

// key is equal for equal polynomials.
func (p polynomial) key() string {
	var text strings.Builder
	for _, s := range p {
		fmt.Fprint(&text, s.coefficient, s.factors())
	}
	return text.String()
}
