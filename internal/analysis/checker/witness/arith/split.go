package arith

import (
	"math/big"

	"github.com/pals-lsp/pals/internal/bigint"
)

// maxSplits bounds how deeply cases are split, since a product has infinitely many.
const maxSplits = 64

// solve finds values for the unknowns of the constraints. It solves the linear
// part, and then splits cases on something that the solution gets wrong.
func (s *solver) solve(goal []Constraint) (assignment, Answer) {
	var refine func(system []Constraint, depth int) (assignment, Answer)
	refine = func(system []Constraint, depth int) (assignment, Answer) {
		values, answer := s.linear(system)
		if answer != Satisfiable || satisfies(values, goal) {
			return values, answer
		}
		cases := casesFor(system, values)
		if cases == nil || depth == maxSplits {
			return nil, GaveUp
		}
		return firstOf(func(system []Constraint) (assignment, Answer) { return refine(system, depth+1) }, system, cases)
	}
	return refine(goal, 0)
}

func satisfies(values assignment, goal []Constraint) bool {
	e := Evaluator{unknown: values.of}
	for _, c := range goal {
		if value, defined := e.Value(c.term); !defined || !c.Holds(value) {
			return false
		}
	}
	return true
}

// casesFor returns cases that cover everything but exclude the faulty values.
func casesFor(system []Constraint, values assignment) [][]Constraint {
	for _, c := range system {
		if c.relation == nonZero && c.term.evaluate(values.of).IsZero() {
			return [][]Constraint{{Less(Term{}, c.term)}, {Less(c.term, Term{})}}
		}
	}
	seen := map[Key]bool{}
	for _, c := range system {
		switch s := miscalculated(c.term, values, seen); {
		case s == nil:
		case s.op == quotient:
			return quotientCases(s)
		case s.left.Key() == s.right.Key() && values[s.key].Sign() > 0 && s.left.evaluate(values.of).Abs().Less(root(values[s.key])):
			return squareCases(s, root(values[s.key]))
		default:
			return productCases(s, s.left.evaluate(values.of), s.right.evaluate(values.of))
		}
	}
	return nil
}

// miscalculated returns an innermost product or quotient in t with a wrong value.
func miscalculated(t Term, values assignment, seen map[Key]bool) *Symbol {
	for _, p := range t.parts {
		if p.op == unknown || seen[p.key] {
			continue
		}
		seen[p.key] = true
		inner := []Term{p.left, p.right}
		if p.op == quotient && len(p.right.parts) > 0 {
			// Once the cases of a quotient hold, only this product in them can be wrong.
			if multiple := p.term().Mul(p.right); values.has(multiple.parts[0].Symbol) {
				inner = append(inner, multiple)
			}
		}
		for _, operand := range inner {
			if s := miscalculated(operand, values, seen); s != nil {
				return s
			}
		}
		value, defined := p.op.apply(p.left.evaluate(values.of), p.right.evaluate(values.of))
		if !defined || !value.Equal(values[p.key]) {
			return p.Symbol
		}
	}
	return nil
}

func (a assignment) has(s *Symbol) bool {
	_, found := a[s.key]
	return found
}

// quotientCases defines q = a / b for each pair of signs: a - q·b lies between 0
// and b in size and has the sign of a.
func quotientCases(s *Symbol) (cases [][]Constraint) {
	remainder := s.left.Sub(s.term().Mul(s.right))
	for _, signA := range []bigint.Int{one, one.Neg()} {
		for _, signB := range []bigint.Int{one, one.Neg()} {
			a, b := s.left.times(signA), s.right.times(signB)
			q, r := s.term().times(signA.Mul(signB)), remainder.times(signA)
			cases = append(cases, []Constraint{
				AtMost(Term{}, r), Less(r, b), AtMost(r, a), AtMost(Term{}, q), AtMost(q, a.Sub(r)),
			})
		}
	}
	return cases
}

// productCases splits p = a·b around the point (x, y). On the two lines through
// the point p is linear, and in each quadrant it lies on one side of a plane.
func productCases(s *Symbol, x, y bigint.Int) [][]Constraint {
	p, a, b := s.term(), s.left, s.right
	cases := [][]Constraint{
		{Equal(a, Constant(x)), Equal(p, b.times(x))},
		{Equal(b, Constant(y)), Equal(p, a.times(y))},
	}
	for _, signA := range []bigint.Int{one, one.Neg()} {
		for _, signB := range []bigint.Int{one, one.Neg()} {
			x, y := x.Add(signA), y.Add(signB) // the corner of the quadrant
			expanded := p.Sub(a.times(y)).Sub(b.times(x)).plus(x.Mul(y))
			cases = append(cases, []Constraint{
				{a.plus(x.Neg()).times(signA), nonNegative},
				{b.plus(y.Neg()).times(signB), nonNegative},
				{expanded.times(signA.Mul(signB)), nonNegative}, // ±(a - x)(b - y)
			})
		}
	}
	return cases
}

// squareCases splits p = a·a around ±r, for a positive r. If a is far too small
// for p, that gets to the root at once, where productCases would creep towards it.
func squareCases(s *Symbol, r bigint.Int) (cases [][]Constraint) {
	p, below, above := s.term(), r.Sub(one), r.Add(one)
	for _, a := range []Term{s.left, s.left.times(one.Neg())} {
		tangent := a.times(above.Add(above)).plus(above.Mul(above).Neg())
		cases = append(cases,
			[]Constraint{Equal(a, Constant(r)), Equal(p, Constant(r.Mul(r)))},
			[]Constraint{AtMost(Constant(above), a), AtMost(tangent, p)},
			[]Constraint{AtMost(Term{}, a), AtMost(a, Constant(below)), AtMost(p, a.times(below))})
	}
	return cases
}

func root(n bigint.Int) bigint.Int { return bigint.FromBig(new(big.Int).Sqrt(n.Big())) }

func (op operator) apply(left, right bigint.Int) (value bigint.Int, defined bool) {
	if op == product {
		value = left.Mul(right)
		return value, !value.TooLarge()
	}
	if right.IsZero() {
		return value, false
	}
	return left.Quo(right), true
}

// An Evaluator computes terms under one solution.
type Evaluator struct {
	unknown   func(*Symbol) bigint.Int
	computed  assignment
	undefined bool
}

// Value returns the value of t. Once a term has divided by zero or grown too
// large, nothing is defined any more.
func (e *Evaluator) Value(t Term) (value bigint.Int, defined bool) {
	value = t.evaluate(e.symbol)
	return value, !e.undefined
}

func (e *Evaluator) symbol(s *Symbol) bigint.Int {
	if s.op == unknown {
		return e.unknown(s)
	}
	value, found := e.computed[s.key]
	if found || e.undefined {
		return value
	}
	value, defined := s.op.apply(s.left.evaluate(e.symbol), s.right.evaluate(e.symbol))
	if e.undefined = e.undefined || !defined; e.computed == nil {
		e.computed = assignment{}
	}
	e.computed[s.key] = value
	return value
}
