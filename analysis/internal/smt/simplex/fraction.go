package simplex

import "github.com/pals-lsp/pals/internal/bigint"

// Fraction returns the exact value of an original variable. The denominator is positive.
func (t *Tableau) Fraction(v Var) (numerator, denominator bigint.Int) {
	x := &t.vars[v]
	if x.status != basic {
		return x.value, one
	}
	return x.value, x.denominator
}
