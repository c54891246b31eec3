// Package congruence is the domain of residue classes (Granger, 1989), of
// which the parity of section 5.1 is the case of modulus 2.
package congruence

import (
	"math/big"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Class is the integers Residue + k·Modulus, and is never empty.
// With modulus 0 it is one integer; the zero value is {0}.
type Class struct{ Modulus, Residue bigint.Int }

// maxBits keeps repeated multiplication from growing a class without end.
const maxBits = 256

// Of returns the integers that are congruent to residue.
func Of(residue, modulus bigint.Int) Class {
	switch {
	case modulus.BitLen() > maxBits || residue.BitLen() > maxBits:
		return Integers()
	case modulus.IsZero():
		return Class{Residue: residue}
	}
	return Class{modulus.Abs(), residue.Mod(modulus)}
}

// Exactly returns {n}.
func Exactly(n bigint.Int) Class { return Of(n, bigint.Int{}) }

// Integers returns the class of all integers.
func Integers() Class { return Class{Modulus: bigint.New(1)} }

// IsIntegers reports whether a holds every integer.
func (a Class) IsIntegers() bool { return a.Modulus.BitLen() == 1 }

// Contains reports whether n is in a.
func (a Class) Contains(n bigint.Int) bool { return divides(a.Modulus, n.Sub(a.Residue)) }

// Leq reports whether a is within b.
func (a Class) Leq(b Class) bool { return divides(b.Modulus, a.Modulus) && b.Contains(a.Residue) }

// Join returns the least class that holds a and b. Moduli only shrink, so it needs no widening.
func (a Class) Join(b Class) Class {
	return Of(a.Residue, bigint.GCD(bigint.GCD(a.Modulus, b.Modulus), a.Residue.Sub(b.Residue)))
}

// Meet returns the integers in both a and b, and whether there are any.
func (a Class) Meet(b Class) (Class, bool) {
	offset := Exactly(a.Residue)
	k, ok := b.Add(Exactly(a.Residue.Neg())).Divide(a.Modulus)
	return offset.Add(k.Mul(Exactly(a.Modulus))), ok
}

// Add returns a + b.
func (a Class) Add(b Class) Class {
	return Of(a.Residue.Add(b.Residue), bigint.GCD(a.Modulus, b.Modulus))
}

// Mul returns a * b.
func (a Class) Mul(b Class) Class {
	crossed := bigint.GCD(a.Modulus.Mul(b.Residue), b.Modulus.Mul(a.Residue))
	return Of(a.Residue.Mul(b.Residue), bigint.GCD(a.Modulus.Mul(b.Modulus), crossed))
}

// Divide returns the integers x for which k·x is in a, and whether there are any.
func (a Class) Divide(k bigint.Int) (Class, bool) {
	common := bigint.GCD(k, a.Modulus)
	switch {
	case !divides(common, a.Residue):
		return Class{}, false
	case divides(a.Modulus, k):
		return Integers(), true
	case a.Modulus.IsZero():
		return Exactly(a.Residue.Quo(k)), true
	}
	modulus := a.Modulus.Quo(common)
	inverse := new(big.Int).ModInverse(k.Quo(common).Mod(modulus).Big(), modulus.Big())
	return Of(a.Residue.Quo(common).Mul(bigint.FromBig(inverse)), modulus), true
}

func divides(divisor, n bigint.Int) bool {
	return n.IsZero() || !divisor.IsZero() && n.Rem(divisor).IsZero()
}
