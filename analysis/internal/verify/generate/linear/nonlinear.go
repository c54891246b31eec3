package linear

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear/cases"
	"github.com/pals-lsp/pals/internal/bigint"
)

// nonlinear returns the form of a term that is no tracked variable, and adds its linear consequences to the state.
func (s *step) nonlinear(t *logic.Term) cases.Form {
	if i := slices.Index(s.named, t); i >= 0 {
		return s.space.Unit(s.scratch[i])
	}
	var x, y cases.Form
	switch t.Kind {
	case logic.Variable:
		if s.edge.Guard == s.Terms.True || !slices.Contains(s.edge.Inputs, t) {
			return nil
		}
		return s.name(t)
	case logic.Product:
		x, y = s.form(t.Args[0]), s.form(s.Terms.Like(t, t.Args[1:]))
	case logic.Quotient, logic.Remainder:
		if x, y = s.form(t.Args[0]), s.form(t.Args[1]); x == nil && t.Kind == logic.Remainder {
			x = s.name(nil) // The divisor bounds it all the same.
		} else if x != nil && t.Kind == logic.Remainder && t.Args[1].Kind == logic.Number {
			// As x - k * (x / k) it shows the residue class of x.
			if quotient := s.form(s.Terms.Quo(t.Args[0], t.Args[1])); quotient != nil {
				return x.Sub(quotient.Scale(t.Args[1].Value))
			}
		}
	default:
	}
	if x == nil || y == nil {
		return nil
	}
	self := s.name(t)
	if self == nil {
		return nil
	}
	var defined cases.Set
	for _, shape := range s.state {
		if t.Kind == logic.Product {
			defined = append(defined, product(self, x, y, shape))
		} else {
			defined = append(defined, division(t.Kind, self, x, y, shape)...)
		}
	}
	s.state = s.limit(cases.Of(defined...))
	return self
}

// product says that p is x * y, by McCormick's envelope: x ≥ a and y ≥ b give (x − a)(y − b) ≥ 0.
func product(p, x, y cases.Form, s *cases.Shape) *cases.Shape {
	var forms []cases.Form
	for _, xSign := range signs {
		for _, ySign := range signs {
			u, v := x.Scale(xSign), y.Scale(ySign)
			a, finiteA := modest(s.Bounds(u).Lo)
			b, finiteB := modest(s.Bounds(v).Lo)
			if finiteA && finiteB {
				forms = append(forms, p.Scale(xSign.Mul(ySign)).Sub(u.Scale(b)).Sub(v.Scale(a)).Plus(a.Mul(b)))
			}
		}
	}
	if slices.EqualFunc(x, y, bigint.Int.Equal) {
		forms = append(forms, p.Sub(x), p.Add(x))
	}
	return s.Assume(forms...)
}

var signs = [...]bigint.Int{bigint.New(1), bigint.New(-1)}

// modest returns a bound that is small enough to serve as a coefficient.
func modest(bound numeric.Bound) (bigint.Int, bool) {
	n, finite := bound.Int()
	return n, finite && n.BitLen() < 32
}

// division splits by the signs of x and y, since it truncates towards zero. Where y is 0 the edge is not taken.
func division(kind logic.Kind, self, x, y cases.Form, s *cases.Shape) (result cases.Set) {
	for _, xSign := range signs {
		for _, ySign := range signs {
			dividend, divisor := x.Scale(xSign), y.Scale(ySign)
			signed := s.Assume(dividend, positive(divisor))
			if xSign.Sign() < 0 {
				signed = signed.Assume(positive(dividend))
			}
			switch {
			case signed == nil:
			case kind == logic.Remainder:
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
	if least, finite := modest(divisor.Lo); finite {
		s = s.Assume(x.Sub(q.Scale(least)))
	}
	if most, finite := modest(divisor.Hi); finite {
		s = s.Assume(positive(q.Scale(most).Plus(most).Sub(x)))
	}
	if _, known := divisor.Constant(); known {
		return cases.Of(s)
	}
	// x ≥ q·y, and (q − 1)·(y − 1) ≥ 0.
	large := s.Assume(x.Sub(y), positive(q), x.Sub(q).Sub(positive(y)))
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
