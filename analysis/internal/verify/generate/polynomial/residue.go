package polynomial

import "github.com/pals-lsp/pals/internal/bigint"

// A residue is an integer modulo a prime. Elimination over residues needs no large numbers.
type residue uint64

const prime = 1<<31 - 1

func residueOf(n bigint.Int) residue {
	r, _ := n.Mod(bigint.New(prime)).Int64()
	return residue(r)
}

// inverse is by Fermat's little theorem.
func (r residue) inverse() residue {
	result := residue(1)
	for exponent := prime - 2; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result = result * r % prime
		}
		r = r * r % prime
	}
	return result
}

// fraction is Wang's rational reconstruction. It reports whether a small fraction has this residue.
func (r residue) fraction() (numerator, denominator int64, small bool) {
	const largest = 2000
	previous, previousDenominator := int64(prime), int64(0)
	for numerator, denominator = int64(r), 1; numerator > largest; {
		quotient := previous / numerator
		previous, numerator = numerator, previous-quotient*numerator
		previousDenominator, denominator = denominator, previousDenominator-quotient*denominator
	}
	return numerator, denominator, -largest <= denominator && denominator <= largest
}

func addMultiple(target []residue, factor residue, source []residue) {
	for i, value := range source {
		target[i] = (target[i] + factor*value) % prime
	}
}

func scaled(values []residue, factor residue) []residue {
	result := make([]residue, len(values))
	addMultiple(result, factor, values)
	return result
}

func pointwise(xs, ys []residue) []residue {
	result := make([]residue, len(xs))
	for i, x := range xs {
		result[i] = x * ys[i] % prime
	}
	return result
}
