// Package arith is a small solver for constraints over the integers.
//
// A [Term] is a linear combination of symbols. A symbol is an unknown input, or
// stands for a product or quotient of two terms. A [Path] is a conjunction of
// constraints together with a solution. Linear constraints are decided by
// eliminating variables; products, quotients and disequalities by splitting
// cases. The solver may give up, but "unsatisfiable" is a proof.
package arith

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

var one = bigint.New(1)

type operator uint8

const (
	unknown operator = iota
	product
	quotient
)

// A Symbol is an integer whose value is not known.
type Symbol struct {
	key     Key
	initial bigint.Int // of an unknown: its value until a constraint needs another

	op          operator
	left, right Term
	unknowns    []*Symbol // those that it depends on
	depth       int       // of the products and quotients within it
}

// Unknown returns the term for the unknown with the given key.
func Unknown(key Key, initial bigint.Int) Term {
	s := &Symbol{key: key, initial: initial}
	s.unknowns = []*Symbol{s}
	return s.term()
}

func derived(op operator, left, right Term) Term {
	s := &Symbol{key: Key(op).With(left.Key()).With(right.Key()), op: op, left: left, right: right}
	s.depth = 1 + max(left.Depth(), right.Depth())
	s.unknowns = right.appendUnknowns(left.appendUnknowns(nil))
	return s.term()
}

// Key returns the key that an unknown was made with.
func (s *Symbol) Key() Key { return s.key }

func (s *Symbol) term() Term { return Term{parts: []part{{s, one}}} }

// A Term is a constant plus multiples of symbols. It is immutable; the zero value is 0.
type Term struct {
	constant bigint.Int
	parts    []part // in the order of their keys; no factor is 0
}

type part struct {
	*Symbol
	factor bigint.Int
}

// Constant returns the term n.
func Constant(n bigint.Int) Term { return Term{constant: n} }

// Number returns the term n.
func Number(n int64) Term { return Constant(bigint.New(n)) }

// Constant returns the value of a term without symbols.
func (t Term) Constant() (bigint.Int, bool) { return t.constant, len(t.parts) == 0 }

// Key identifies the term.
func (t Term) Key() Key {
	key := Key(0).WithInt(t.constant)
	for _, p := range t.parts {
		key = key.With(p.key).WithInt(p.factor)
	}
	return key
}

// Width is the number of symbols in the term.
func (t Term) Width() int { return len(t.parts) }

// Depth is how deeply products and quotients nest in the term.
func (t Term) Depth() int {
	depth := 0
	for _, p := range t.parts {
		depth = max(depth, p.depth)
	}
	return depth
}

// BitLen is the size of the largest number in the term.
func (t Term) BitLen() int {
	bits := t.constant.BitLen()
	for _, p := range t.parts {
		bits = max(bits, p.factor.BitLen())
	}
	return bits
}

// Unknowns returns the unknowns that the term depends on.
func (t Term) Unknowns() []*Symbol { return t.appendUnknowns(nil) }

func (t Term) appendUnknowns(list []*Symbol) []*Symbol {
	for _, p := range t.parts {
		for _, s := range p.unknowns {
			if !slices.ContainsFunc(list, func(other *Symbol) bool { return other.key == s.key }) {
				list = append(list, s)
			}
		}
	}
	return list
}

// Add returns t + u.
func (t Term) Add(u Term) Term { return t.addMultiple(one, u) }

// Sub returns t - u.
func (t Term) Sub(u Term) Term { return t.addMultiple(bigint.New(-1), u) }

// Neg returns -t.
func (t Term) Neg() Term { return Term{}.Sub(t) }

func (t Term) plus(n bigint.Int) Term { return Term{t.constant.Add(n), t.parts} }

func (t Term) times(n bigint.Int) Term { return Term{}.addMultiple(n, t) }

// addMultiple returns t + n·u.
func (t Term) addMultiple(n bigint.Int, u Term) Term {
	sum := t.plus(n.Mul(u.constant))
	if len(u.parts) == 0 || n.IsZero() {
		return sum
	}
	rest := t.parts
	sum.parts = make([]part, 0, len(t.parts)+len(u.parts))
	for _, p := range u.parts {
		for len(rest) > 0 && rest[0].key < p.key {
			sum.parts, rest = append(sum.parts, rest[0]), rest[1:]
		}
		p.factor = n.Mul(p.factor)
		if len(rest) > 0 && rest[0].key == p.key {
			p.factor, rest = p.factor.Add(rest[0].factor), rest[1:]
		}
		if !p.factor.IsZero() {
			sum.parts = append(sum.parts, p)
		}
	}
	sum.parts = append(sum.parts, rest...)
	return sum
}

// Mul returns t * u.
func (t Term) Mul(u Term) Term {
	switch {
	case len(u.parts) == 0:
		return t.times(u.constant)
	case len(t.parts) == 0:
		return u.times(t.constant)
	case u.Key() < t.Key():
		return derived(product, u, t)
	}
	return derived(product, t, u)
}

// Quo returns t / u, truncated towards zero. The path must rule out that u is 0.
func (t Term) Quo(u Term) Term {
	switch {
	case len(u.parts) == 0 && len(t.parts) == 0:
		return Constant(t.constant.Quo(u.constant))
	case len(u.parts) == 0 && bigint.GCD(t.content(), t.constant).Rem(u.constant).IsZero():
		return t.dividedBy(u.constant)
	}
	return derived(quotient, t, u)
}

// Rem returns the remainder of Quo.
func (t Term) Rem(u Term) Term { return t.Sub(t.Quo(u).Mul(u)) }

// content is the greatest common divisor of the factors.
func (t Term) content() bigint.Int {
	var gcd bigint.Int
	for _, p := range t.parts {
		if gcd = bigint.GCD(gcd, p.factor); gcd.Equal(one) {
			break
		}
	}
	return gcd
}

// dividedBy divides by a divisor of every factor, and rounds the constant down.
func (t Term) dividedBy(n bigint.Int) Term {
	if n.Equal(one) {
		return t
	}
	result := Term{t.constant.FloorDiv(n), slices.Clone(t.parts)}
	for i, p := range t.parts {
		result.parts[i].factor = p.factor.Quo(n)
	}
	return result
}

func (t Term) factorOf(s *Symbol) bigint.Int {
	for _, p := range t.parts {
		if p.key == s.key {
			return p.factor
		}
	}
	return bigint.Int{}
}

// evaluate returns the value of t, given those of its symbols.
func (t Term) evaluate(value func(*Symbol) bigint.Int) bigint.Int {
	sum := t.constant
	for _, p := range t.parts {
		sum = sum.Add(p.factor.Mul(value(p.Symbol)))
	}
	return sum
}
