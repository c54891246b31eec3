package relational

import (
	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/bigint"
)

// define adds to s what holds of an atom by its definition. It has just been
// evaluated, so a divisor in it is not 0.
func (t *terms) define(number int, s *cases.Shape) cases.Set {
	a, self := &t.atoms[number], t.form(single(monomial{number}))
	x, y := t.form(a.x), t.form(a.y)
	switch a.kind {
	case cell:
		return cases.Of(t.aliases(a, self, s))
	case minimum:
		return cases.Of(s.Assume(y.Sub(x)).AssumeZero(self.Sub(x)), s.Assume(x.Sub(y)).AssumeZero(self.Sub(y)))
	case quotient, remainder:
		var whole cases.Form
		if product := t.timesDivisor(number); a.kind == quotient && product != nil && !a.y.isConstant() {
			whole = t.form(product)
		}
		return divisionCases(a.kind, self, x, y, whole, s)
	default:
		return cases.Set{s}
	}
}

// aliases equates a cell with the others that are known to have the same index.
func (t *terms) aliases(a *atom, self cases.Form, s *cases.Shape) *cases.Shape {
	for _, d := range t.dependents(a.v) {
		if other := t.atomAt(d); other != nil && other != a && other.kind == cell && other.v == a.v {
			if isZero(s.Bounds(t.form(a.x.minus(other.x)))) {
				s = s.AssumeZero(self.Sub(t.unit(d)))
			}
		}
	}
	return s
}

// divisionCases splits by the signs of x and y, since division truncates towards zero.
// whole is (x / y)·y, or nil if that is not tracked.
func divisionCases(kind atomKind, self, x, y, whole cases.Form, s *cases.Shape) cases.Set {
	var result cases.Set
	for _, xSign := range []bigint.Int{one, one.Neg()} {
		for _, ySign := range []bigint.Int{one, one.Neg()} {
			dividend, divisor := x.Scale(xSign), y.Scale(ySign)
			signed := s.Assume(dividend, positive(divisor))
			if xSign.Sign() < 0 {
				signed = signed.Assume(positive(dividend))
			}
			if whole != nil {
				rest := dividend.Sub(whole.Scale(xSign))
				signed = signed.Assume(rest, positive(divisor.Sub(rest)))
			}
			switch {
			case signed == nil:
			case kind == remainder:
				result = append(result, naturalRemainder(self.Scale(xSign), dividend, divisor, signed)...)
			default:
				result = append(result, naturalQuotient(self.Scale(xSign.Mul(ySign)), dividend, divisor, signed)...)
			}
		}
	}
	return result
}

// naturalQuotient says that q is x / y, where x ≥ 0 and y > 0.
func naturalQuotient(q, x, y cases.Form, s *cases.Shape) cases.Set {
	divisor := s.Bounds(y)
	if least, finite := modest(divisor).Lo.Int(); finite {
		s = s.Assume(x.Sub(q.Scale(least)))
	}
	if most, finite := modest(divisor).Hi.Int(); finite {
		s = s.Assume(positive(q.Plus(one).Scale(most).Sub(x)))
	}
	if _, known := divisor.Constant(); known {
		return cases.Of(s)
	}
	// x ≥ q·y, and (q − 1)·(y − 1) ≥ 0.
	large := s.Assume(x.Sub(y), positive(q), x.Sub(q).Sub(y).Plus(one))
	return cases.Of(s.Assume(positive(y.Sub(x))).AssumeZero(q), large)
}

// naturalRemainder says that r is x % y, where x ≥ 0 and y > 0.
func naturalRemainder(r, x, y cases.Form, s *cases.Shape) cases.Set {
	large := s.Assume(x.Sub(y), r, positive(y.Sub(r)), x.Sub(y).Sub(r))
	if large != nil && large.Bounds(x.Sub(y).Sub(y)).Hi.Sign() < 0 {
		large = large.AssumeZero(x.Sub(y).Sub(r))
	}
	return cases.Of(s.Assume(positive(y.Sub(x))).AssumeZero(r.Sub(x)), large)
}

// positive returns the form that is at least 0 when f > 0.
func positive(f cases.Form) cases.Form { return f.Plus(one.Neg()) }

func isZero(values numeric.Interval) bool { return values.Equal(numeric.Interval{}) }
