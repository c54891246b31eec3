// Package logic is the checker's one language of terms and formulas: integer
// polynomials with / and %, arrays, functions and quantifiers.
//
// Terms are interned in a [Store] and built in a normal form, so two terms of
// one store are equal exactly when they are the same pointer.
package logic

import "github.com/pals-lsp/pals/internal/bigint"

// Sort is the type of a term.
type Sort uint8

// The sorts. An array maps every integer to an integer: its length is a term of its own.
const (
	Int Sort = iota
	Bool
	Array
)

// Kind says what a Term is, and so which of its fields are set.
type Kind uint8

// The kinds of term. An atom is an integer term that is no Number, Sum or Product.
const (
	Variable Kind = iota // number Index, of any sort
	Bound                // the integer that an enclosing Forall with this Index binds
	Ite                  // if Args[0] then Args[1] else Args[2]; an integer or an array

	Number    // Value
	Sum       // Value + Σ Coefs[i] * Args[i]; the Args are atoms and Products, by ascending ID
	Product   // Π Args, of two or more atoms by ascending ID, which may repeat
	Quotient  // Args[0] / Args[1], truncated; x / 0 is 0
	Remainder // Args[0] % Args[1], with the sign of Args[0]; x % 0 is x
	Apply     // Function(Index) of Args
	Select    // Args[0][Args[1]]

	Update // the array Args[0], but with Args[2] at index Args[1]
	Filled // the array that has Args[0] everywhere

	True
	False
	AtMostZero // Args[0] <= 0, where the coefficients have no common divisor
	IsZero     // Args[0] = 0, likewise, and the first is positive
	Not        // of a Variable, IsZero, And, Or or Forall
	And        // of two or more Args, by ascending ID
	Or         // likewise
	Forall     // Args[0] holds for every value of the Bound with this Index
)

// Function identifies what an Apply applies.
type Function int32

// The functions with a fixed meaning. Outside its domain each is unspecified,
// as are all functions from Uninterpreted on.
const (
	Times     Function = iota // a product that is too large to multiply out
	Power                     // for an exponent of at least 0
	Factorial                 // from 0 on
	Fibonacci                 // from 0 on
	Uninterpreted
)

// Features is a set of the things that occur in a term.
type Features uint8

// The features.
const (
	HasArray Features = 1 << iota
	HasQuantifier
	HasProduct // a Product, or / or % by what is no Number
	HasDivision
	HasFunction
	HasIte
)

// A Term is an integer, an array or a formula. It is immutable.
type Term struct {
	Kind     Kind
	Sort     Sort
	Features Features
	// ID counts the terms of a store in the order in which they were made, from 0.
	ID    int32
	Index int32
	Args  []*Term
	Coefs []bigint.Int
	Value bigint.Int

	size  int32  // as a tree, but at most maxSize
	bound uint64 // the Bound indices that are free in it
	hash  uint64
}

const maxSize = 1 << 28

// MaxQuantifiers is how deeply quantifiers may nest: the Index of a Bound is less.
const MaxQuantifiers = 64

// Size returns the number of nodes of the term written out as a tree, or a huge number.
func (t *Term) Size() int { return int(t.size) }

// Ground reports whether every Bound in the term stands under its Forall.
func (t *Term) Ground() bool { return t.bound == 0 }

// Binds reports whether the Bound with that index is free in the term.
func (t *Term) Binds(index int32) bool { return t.bound>>index&1 != 0 }

// Linear returns an integer term as constant + Σ coefs[i] * monomials[i].
// The caller must not change the slices.
func (t *Term) Linear() (constant bigint.Int, coefs []bigint.Int, monomials []*Term) {
	switch t.Kind {
	case Number, Sum:
		return t.Value, t.Coefs, t.Args
	default:
		return bigint.Int{}, []bigint.Int{bigint.New(1)}, []*Term{t}
	}
}

// Coefficient returns the factor with which an atom or Product stands in an integer term.
func (t *Term) Coefficient(monomial *Term) bigint.Int {
	_, coefs, monomials := t.Linear()
	for i, m := range monomials {
		if m == monomial {
			return coefs[i]
		}
	}
	return bigint.Int{}
}

// Factors returns the atoms of a Product, or else the term itself.
func (t *Term) Factors() []*Term {
	if t.Kind == Product {
		return t.Args
	}
	return []*Term{t}
}

// Conjuncts returns the operands of an And, none for True, or else the formula itself.
func (t *Term) Conjuncts() []*Term {
	if t.Kind == And || t.Kind == True {
		return t.Args
	}
	return []*Term{t}
}

// Disjuncts returns the operands of an Or, none for False, or else the formula itself.
func (t *Term) Disjuncts() []*Term {
	if t.Kind == Or || t.Kind == False {
		return t.Args
	}
	return []*Term{t}
}

// Walk calls visit on the term and, while that returns true, on its operands. It visits
// each subterm at least once, and takes time in the number of distinct ones.
func (t *Term) Walk(visit func(*Term) bool) {
	var seen map[*Term]bool
	if t.size > smallTerm {
		seen = map[*Term]bool{}
	}
	t.walk(visit, seen)
}

// smallTerm is the size up to which it is cheaper to repeat work than to remember it.
const smallTerm = 48

func (t *Term) walk(visit func(*Term) bool, seen map[*Term]bool) {
	if seen != nil && t.size > 1 {
		if seen[t] {
			return
		}
		seen[t] = true
	}
	if visit(t) {
		for _, arg := range t.Args {
			arg.walk(visit, seen)
		}
	}
}

// Variables calls visit on each Variable in the term, perhaps more than once.
func (t *Term) Variables(visit func(*Term)) {
	t.Walk(func(t *Term) bool {
		if t.Kind == Variable {
			visit(t)
		}
		return true
	})
}

// Mentions reports whether some Variable in the term satisfies is.
func (t *Term) Mentions(is func(*Term) bool) (found bool) {
	t.Walk(func(t *Term) bool {
		found = found || t.Kind == Variable && is(t)
		return !found
	})
	return found
}
