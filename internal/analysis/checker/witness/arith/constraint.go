package arith

import "github.com/pals-lsp/pals/internal/bigint"

type relation uint8

const (
	nonNegative relation = iota
	zero
	nonZero
)

// A Constraint compares a term with 0.
type Constraint struct {
	term     Term
	relation relation
}

// AtMost returns the constraint a <= b.
func AtMost(a, b Term) Constraint { return Constraint{b.Sub(a), nonNegative} }

// Less returns the constraint a < b.
func Less(a, b Term) Constraint { return AtMost(a.plus(one), b) }

// Equal returns the constraint a = b.
func Equal(a, b Term) Constraint { return Constraint{a.Sub(b), zero} }

// Not returns the opposite constraint.
func (c Constraint) Not() Constraint {
	switch c.relation {
	case zero:
		return Constraint{c.term, nonZero}
	case nonZero:
		return Constraint{c.term, zero}
	default:
		return Less(c.term, Term{})
	}
}

// Term returns the term that c compares with 0.
func (c Constraint) Term() Term { return c.term }

// Holds reports whether c is met when its term has the given value.
func (c Constraint) Holds(value bigint.Int) bool {
	if c.relation == nonNegative {
		return value.Sign() >= 0
	}
	return value.IsZero() == (c.relation == zero)
}

// reduced divides c by the common divisor of its factors, which is where the
// integers come in: 2x >= 1 becomes x >= 1, and 2x = 1 becomes 1 = 0.
func (c Constraint) reduced() Constraint {
	if len(c.term.parts) == 0 {
		return c
	}
	content := c.term.content()
	if c.relation != nonNegative && !c.term.constant.Rem(content).IsZero() {
		return Constraint{Constant(one), c.relation}
	}
	return Constraint{c.term.dividedBy(content), c.relation}
}
