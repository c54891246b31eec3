package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Fit returns an equality that gives the last of some terms as a polynomial of low degree in the others, or nil.
// Each term has a column of values. Where there are several equalities it prefers the earlier terms.
func Fit(tank *fuel.Tank, t *logic.Store, terms []*logic.Term, columns [][]int64) *logic.Term {
	const maxDegree, maxTerms, spare = 3, 6, 4
	values := make([][]residue, len(columns))
	for i, column := range columns {
		for _, n := range column {
			values[i] = append(values[i], residueOf(bigint.New(n)))
		}
	}
	last, samples := len(terms)-1, len(values[0])
	var b basis
	b.add(monomial{values: slices.Repeat([]residue{1}, samples)})
	for next, degree := 0, 0; len(b.rows)+spare <= samples && tank.Spend(len(b.rows)*samples/4); degree++ {
		trial, target := basis{slices.Clip(b.independent), slices.Clip(b.rows), nil}, monomial{[]int{last}, values[last]}
		if coefs := trial.add(target); coefs != nil {
			if sum, _ := combination(t, terms, append(b.independent, target), coefs, maxTerms); sum != nil {
				return t.IsZero(sum)
			}
			return nil
		}
		if degree == maxDegree {
			break
		}
		for end := len(b.independent); next < end; next++ {
			m := b.independent[next]
			// Only powers of the first term go beyond degree 2.
			for v := slices.Max(append([]int{0}, m.factors...)); v < last && (degree < 2 || v == 0); v++ {
				if factors := append(slices.Clip(m.factors), v); !slices.ContainsFunc(b.leading, func(lead []int) bool { return divides(lead, factors) }) {
					tank.Spend(len(b.rows) * samples / 8)
					b.add(monomial{factors, pointwise(m.values, values[v])})
				}
			}
		}
	}
	return nil
}
