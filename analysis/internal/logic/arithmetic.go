package logic

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A product is multiplied out only within these bounds, and is otherwise an Apply of Times.
const (
	maxMonomials = 256
	maxDegree    = 16
	maxBits      = 4096
)

// A Summand is a multiple of an integer term.
type Summand struct {
	Coef bigint.Int
	Term *Term
}

// Total returns constant + Σ Coef * Term.
func (s *Store) Total(constant bigint.Int, summands ...Summand) *Term {
	coefs, args := make([]bigint.Int, 0, 8), make([]*Term, 0, 8)
	for _, summand := range summands {
		t := summand.Term
		if t.Kind != Number && t.Kind != Sum {
			coefs, args = insert(coefs, args, summand.Coef, t)
			continue
		}
		constant = constant.Add(summand.Coef.Mul(t.Value))
		for i, monomial := range t.Args {
			coefs, args = insert(coefs, args, summand.Coef.Mul(t.Coefs[i]), monomial)
		}
	}
	return s.sum(constant, coefs, args)
}

// insert adds a multiple of a monomial to a sum, which stays in order and free of zeros.
func insert(coefs []bigint.Int, args []*Term, coef bigint.Int, monomial *Term) ([]bigint.Int, []*Term) {
	at := len(args)
	for at > 0 && args[at-1].ID >= monomial.ID {
		at--
	}
	if at < len(args) && args[at] == monomial {
		if coefs[at] = coefs[at].Add(coef); coefs[at].IsZero() {
			return append(coefs[:at], coefs[at+1:]...), append(args[:at], args[at+1:]...)
		}
	} else if !coef.IsZero() {
		coefs, args = append(coefs, coef), append(args, monomial)
		for i := len(args) - 1; i > at; i-- {
			coefs[i], args[i] = coefs[i-1], args[i-1]
		}
		coefs[at], args[at] = coef, monomial
	}
	return coefs, args
}

// sum makes a term of monomials that are in order and have no coefficient 0.
func (s *Store) sum(constant bigint.Int, coefs []bigint.Int, args []*Term) *Term {
	switch {
	case len(args) == 0:
		return s.Number(constant)
	case len(args) == 1 && constant.IsZero() && coefs[0].Equal(bigint.New(1)):
		return args[0]
	}
	return s.intern(head{Kind: Sum, Value: constant}, args, coefs)
}

// Add returns a + b.
func (s *Store) Add(a, b *Term) *Term {
	return s.Total(bigint.Int{}, Summand{bigint.New(1), a}, Summand{bigint.New(1), b})
}

// Sub returns a - b.
func (s *Store) Sub(a, b *Term) *Term {
	return s.Total(bigint.Int{}, Summand{bigint.New(1), a}, Summand{bigint.New(-1), b})
}

// Plus returns a + n.
func (s *Store) Plus(a *Term, n int64) *Term {
	return s.Total(bigint.New(n), Summand{bigint.New(1), a})
}

// Scale returns factor * a.
func (s *Store) Scale(factor bigint.Int, a *Term) *Term {
	return s.Total(bigint.Int{}, Summand{factor, a})
}

// Neg returns -a.
func (s *Store) Neg(a *Term) *Term { return s.Scale(bigint.New(-1), a) }

// Mul returns a * b, multiplied out unless that would be huge.
func (s *Store) Mul(a, b *Term) *Term {
	if a.ID > b.ID {
		a, b = b, a
	}
	degreeA, bitsA := a.extent()
	degreeB, bitsB := b.extent()
	c, cs, ms := a.Linear()
	d, ds, ns := b.Linear()
	switch {
	case a == s.Zero || b == s.Zero:
		return s.Zero
	case min(bitsA, bitsB) > 1 && bitsA+bitsB > maxBits:
		return s.apply(Times, a, b)
	case a.Kind == Number:
		return s.Scale(a.Value, b)
	case b.Kind == Number:
		return s.Scale(b.Value, a)
	case len(ms)*len(ns) > maxMonomials || degreeA+degreeB > maxDegree:
		return s.apply(Times, a, b)
	}
	summands := []Summand{{c, b}}
	for i, m := range ms {
		summands = append(summands, Summand{cs[i].Mul(d), m})
		for j, n := range ns {
			factors := slices.Concat(m.Factors(), n.Factors())
			slices.SortFunc(factors, byID)
			summands = append(summands, Summand{cs[i].Mul(ds[j]), s.node(Product, Int, factors...)})
		}
	}
	return s.Total(bigint.Int{}, summands...)
}

// extent returns the degree of a polynomial, and the size of its largest number.
func (t *Term) extent() (degree, bits int) {
	constant, coefs, monomials := t.Linear()
	bits = constant.BitLen()
	for i, monomial := range monomials {
		degree, bits = max(degree, len(monomial.Factors())), max(bits, coefs[i].BitLen())
	}
	return degree, bits
}

// Degree returns the degree of an integer term as a polynomial in its atoms.
func (t *Term) Degree() int {
	degree, _ := t.extent()
	return degree
}

func byID(a, b *Term) int { return cmp.Compare(a.ID, b.ID) }

// Quo returns a / b, truncated towards zero.
func (s *Store) Quo(a, b *Term) *Term {
	switch {
	case a == s.Zero || b == s.Zero:
		return s.Zero
	case b.Kind != Number:
	case a.Kind == Number:
		return s.Number(a.Value.Quo(b.Value))
	case b.Value.Sign() < 0:
		return s.Neg(s.Quo(a, s.Neg(b)))
	case a.content().Rem(b.Value).IsZero():
		return s.divided(a, b.Value, a.constant().Quo(b.Value))
	}
	return s.node(Quotient, Int, a, b)
}

// Rem returns a % b, which has the sign of a.
func (s *Store) Rem(a, b *Term) *Term {
	switch {
	case a == s.Zero || b == s.Zero:
		return a
	case a == b:
		return s.Zero
	case b.Kind != Number:
	case a.Kind == Number:
		return s.Number(a.Value.Rem(b.Value))
	case b.Value.Sign() < 0:
		return s.Rem(a, s.Neg(b))
	case a.content().Rem(b.Value).IsZero():
		return s.Zero
	}
	return s.node(Remainder, Int, a, b)
}

func (t *Term) constant() bigint.Int {
	if t.Kind == Number || t.Kind == Sum {
		return t.Value
	}
	return bigint.Int{}
}

// divisor returns the greatest common divisor of a term's coefficients.
func (t *Term) divisor() (gcd bigint.Int) {
	if t.Kind != Sum {
		return bigint.New(1)
	}
	for _, coef := range t.Coefs {
		if coef.BitLen() == 1 {
			return bigint.New(1)
		}
		gcd = bigint.GCD(gcd, coef)
	}
	return gcd
}

// content is divisor, with the constant as well.
func (t *Term) content() bigint.Int { return bigint.GCD(t.divisor(), t.constant()) }

// divided divides the coefficients of a term by a common divisor, and gives it a new constant.
func (s *Store) divided(t *Term, divisor, constant bigint.Int) *Term {
	if divisor.Equal(bigint.New(1)) && constant.Equal(t.constant()) {
		return t
	}
	_, coefs, monomials := t.Linear()
	quotients := make([]bigint.Int, 0, 16)
	for _, coef := range coefs {
		quotients = append(quotients, coef.Quo(divisor))
	}
	return s.sum(constant, quotients, monomials)
}

// Apply returns a function of some integers, or its value where that is known and not huge.
func (s *Store) Apply(f Function, args ...*Term) *Term {
	if f == Times {
		return s.Mul(args[0], args[1])
	}
	if f == Power && args[1].Kind == Number && args[0].Kind != Number {
		if n, fits := args[1].Value.Int64(); fits && 0 <= n && n <= maxDegree {
			power := s.One
			for range n {
				power = s.Mul(power, args[0])
			}
			return power
		}
	}
	if !slices.ContainsFunc(args, func(arg *Term) bool { return arg.Kind != Number }) {
		values := make([]bigint.Int, len(args))
		for i, arg := range args {
			values[i] = arg.Value
		}
		if value, known := f.Of(values); known && value.BitLen() <= maxBits {
			return s.Number(value)
		}
	}
	return s.apply(f, args...)
}

func (s *Store) apply(f Function, args ...*Term) *Term {
	return s.intern(head{Kind: Apply, Index: int32(f)}, args, nil)
}

// Direction returns a term without its constant, and negated if that makes its first coefficient positive.
func (s *Store) Direction(t *Term) (direction *Term, negated bool) {
	if t.Kind != Sum {
		return t, false
	}
	if t.Coefs[0].Sign() < 0 {
		return s.divided(t, bigint.New(-1), bigint.Int{}), true
	}
	return s.divided(t, bigint.New(1), bigint.Int{}), false
}

// Monomial returns the product of some atoms, which it sorts.
func (s *Store) Monomial(atoms []*Term) *Term {
	switch len(atoms) {
	case 0:
		return s.One
	case 1:
		return atoms[0]
	}
	slices.SortFunc(atoms, byID)
	return s.node(Product, Int, atoms...)
}
