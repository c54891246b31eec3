package logic

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// Truth returns True or False.
func (s *Store) Truth(value bool) *Term {
	if value {
		return s.True
	}
	return s.False
}

// AtMostZero returns t <= 0.
func (s *Store) AtMostZero(t *Term) *Term {
	if t.Kind == Number {
		return s.Truth(t.Value.Sign() <= 0)
	}
	if divisor := t.divisor(); divisor.BitLen() > 1 {
		t = s.divided(t, divisor, t.constant().CeilDiv(divisor))
	}
	return s.node(AtMostZero, Bool, t)
}

// IsZero returns t = 0.
func (s *Store) IsZero(t *Term) *Term {
	if t.Kind == Number {
		return s.Truth(t.Value.IsZero())
	}
	divisor := t.divisor()
	if !t.constant().Rem(divisor).IsZero() {
		return s.False
	}
	if t.Kind == Sum && t.Coefs[0].Sign() < 0 {
		divisor = divisor.Neg()
	}
	return s.node(IsZero, Bool, s.divided(t, divisor, t.constant().Quo(divisor)))
}

// Le returns a <= b.
func (s *Store) Le(a, b *Term) *Term { return s.AtMostZero(s.Sub(a, b)) }

// Lt returns a < b.
func (s *Store) Lt(a, b *Term) *Term {
	return s.AtMostZero(s.Total(bigint.New(1), Summand{bigint.New(1), a}, Summand{bigint.New(-1), b}))
}

// Eq returns a = b, for two integers or two formulas.
func (s *Store) Eq(a, b *Term) *Term {
	if a.Sort == Bool {
		return s.Ite(a, b, s.Not(b))
	}
	return s.IsZero(s.Sub(a, b))
}

// Ne returns a != b.
func (s *Store) Ne(a, b *Term) *Term { return s.Not(s.Eq(a, b)) }

// Compare returns a op b, for one of the six comparisons.
func (s *Store) Compare(a *Term, op syntax.Op, b *Term) *Term {
	switch op {
	case syntax.Eq:
		return s.Eq(a, b)
	case syntax.Ne:
		return s.Ne(a, b)
	case syntax.Lt:
		return s.Lt(a, b)
	case syntax.Le:
		return s.Le(a, b)
	case syntax.Gt:
		return s.Lt(b, a)
	case syntax.Ge:
		return s.Le(b, a)
	default:
		panic("logic: " + op.String() + " is no comparison")
	}
}

// Not returns the negation of a formula. That of an inequality is an inequality.
func (s *Store) Not(f *Term) *Term {
	switch f.Kind {
	case True, False:
		return s.Truth(f.Kind == False)
	case Not:
		return f.Args[0]
	case AtMostZero:
		return s.node(AtMostZero, Bool, s.Total(bigint.New(1), Summand{bigint.New(-1), f.Args[0]}))
	default:
		return s.node(Not, Bool, f)
	}
}

// And returns the conjunction of some formulas.
func (s *Store) And(operands ...*Term) *Term { return s.connect(And, s.True, s.False, operands) }

// Or returns the disjunction of some formulas.
func (s *Store) Or(operands ...*Term) *Term { return s.connect(Or, s.False, s.True, operands) }

// Implies returns !a | b.
func (s *Store) Implies(a, b *Term) *Term { return s.Or(s.Not(a), b) }

// flatOperands is the most operands that a connective takes over from one of its kind. A
// longer one stays nested, so that a growing path condition shares its beginning.
const flatOperands = 8

func (s *Store) connect(kind Kind, unit, zero *Term, operands []*Term) *Term {
	flat := make([]*Term, 0, 16)
	for _, f := range operands {
		switch {
		case f == zero:
			return zero
		case f.Kind == kind && len(f.Args) <= flatOperands:
			flat = append(flat, f.Args...)
		case f != unit:
			flat = append(flat, f)
		}
	}
	slices.SortFunc(flat, byID)
	flat = slices.Compact(flat)
	for _, f := range flat {
		if f.Kind == Not {
			if _, both := slices.BinarySearchFunc(flat, f.Args[0], byID); both {
				return zero
			}
		}
	}
	switch len(flat) {
	case 0:
		return unit
	case 1:
		return flat[0]
	}
	return s.node(kind, Bool, flat...)
}

// Ite returns "if condition then a else b", for two terms of any one sort.
func (s *Store) Ite(condition, a, b *Term) *Term {
	switch {
	case condition == s.True || a == b:
		return a
	case condition == s.False:
		return b
	case a.Sort == Bool:
		return s.Or(s.And(condition, a), s.And(s.Not(condition), b))
	case condition.Kind == Not:
		return s.node(Ite, a.Sort, condition.Args[0], b, a)
	}
	return s.node(Ite, a.Sort, condition, a, b)
}

// Forall returns "forall bound :: body", where bound comes from [Store.Bound].
func (s *Store) Forall(bound, body *Term) *Term {
	if !body.Binds(bound.Index) {
		return body
	}
	return s.intern(head{Kind: Forall, Sort: Bool, Index: bound.Index}, []*Term{body}, nil)
}

// Exists returns "exists bound :: body", as the negation of a Forall.
func (s *Store) Exists(bound, body *Term) *Term { return s.Not(s.Forall(bound, s.Not(body))) }

// ForallIn returns "forall bound :: low <= bound < high ==> body".
func (s *Store) ForallIn(bound, low, high, body *Term) *Term {
	return s.Forall(bound, s.Or(s.Lt(bound, low), s.Le(high, bound), body))
}
