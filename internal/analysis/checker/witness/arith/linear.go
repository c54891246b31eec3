package arith

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// An Answer is the outcome of solving.
type Answer uint8

// The answers.
const (
	Unsatisfiable Answer = iota
	Satisfiable
	GaveUp
)

// An assignment gives values to symbols; those that it lacks are 0.
type assignment map[Key]bigint.Int

func (a assignment) of(s *Symbol) bigint.Int { return a[s.key] }

// A solver counts down the steps that one question may take.
type solver struct{ steps int }

// maxFactorBits ends an elimination whose numbers run away.
const maxFactorBits = 2048

// linear solves equalities and inequalities, taking every symbol as free and
// ignoring disequalities. It prefers values near 0.
func (s *solver) linear(system []Constraint) (assignment, Answer) {
	system, answer := s.simplified(system)
	switch {
	case answer != Satisfiable:
		return nil, answer
	case len(system) == 0:
		return assignment{}, Satisfiable
	}
	if i := slices.IndexFunc(system, func(c Constraint) bool { return c.relation == zero }); i >= 0 {
		return s.substitute(system, system[i].term)
	}
	return s.eliminate(system, cheapest(system))
}

// simplified reduces each constraint and keeps the tightest of parallel ones.
func (s *solver) simplified(system []Constraint) ([]Constraint, Answer) {
	result := make([]Constraint, 0, len(system))
	parallel := make(map[Key]int, len(system))
	for _, c := range system {
		if s.steps -= 1 + len(c.term.parts)/4; s.steps < 0 || c.term.BitLen() > maxFactorBits {
			return nil, GaveUp
		}
		c = c.reduced()
		if n, constant := c.term.Constant(); constant && !c.Holds(n) {
			return nil, Unsatisfiable
		} else if constant || c.relation == nonZero {
			continue
		}
		if c.relation == nonNegative {
			direction := Term{parts: c.term.parts}.Key()
			if i, found := parallel[direction]; found {
				result[i].term.constant = bigint.Min(result[i].term.constant, c.term.constant)
				continue
			}
			parallel[direction] = len(result)
		}
		result = append(result, c)
	}
	return result, Satisfiable
}

// substitute uses the equation t = 0. With a factor of 1 or -1 that removes a
// symbol. Otherwise it changes variables so that the factors shrink, as in
// Euclid's algorithm, until there is one.
func (s *solver) substitute(system []Constraint, t Term) (assignment, Answer) {
	least := slices.MinFunc(t.parts, func(p, q part) int {
		if order := p.factor.Abs().Cmp(q.factor.Abs()); order != 0 {
			return order
		}
		return q.depth - p.depth
	})
	var shift Term // The symbol is replaced by itself plus this.
	if least.factor.Abs().Equal(one) {
		shift = t.times(least.factor.Neg())
	} else {
		for _, p := range t.parts {
			if p.key != least.key {
				shift = shift.addMultiple(p.factor.Quo(least.factor).Neg(), p.term())
			}
		}
	}
	changed := make([]Constraint, len(system))
	for i, c := range system {
		changed[i] = Constraint{c.term.addMultiple(c.term.factorOf(least.Symbol), shift), c.relation}
	}
	values, answer := s.linear(changed)
	if answer == Satisfiable {
		values[least.key] = values[least.key].Add(shift.evaluate(values.of))
	}
	return values, answer
}

// cheapest returns the symbol whose elimination adds the fewest inequalities.
// Unknowns go last if they can, because the last gets the smallest value.
func cheapest(system []Constraint) *Symbol {
	type bounds struct{ lower, upper int }
	counts := map[Key]bounds{}
	for _, c := range system {
		for _, p := range c.term.parts {
			n := counts[p.key]
			if p.factor.Sign() > 0 {
				n.lower++
			} else {
				n.upper++
			}
			counts[p.key] = n
		}
	}
	var best *Symbol
	var least int
	for _, c := range system {
		for _, p := range c.term.parts {
			n := counts[p.key]
			if cost := max(n.lower*n.upper-n.lower-n.upper, 0) - p.depth; best == nil || cost < least {
				best, least = p.Symbol, cost
			}
		}
	}
	return best
}

// eliminate is a step of Fourier and Motzkin's method: it pairs each lower bound
// of x with each upper bound, solves the rest, and then picks x between them.
func (s *solver) eliminate(system []Constraint, x *Symbol) (assignment, Answer) {
	var lower, upper []Term
	var rest []Constraint
	for _, c := range system {
		switch c.term.factorOf(x).Sign() {
		case 1:
			lower = append(lower, c.term)
		case -1:
			upper = append(upper, c.term)
		default:
			rest = append(rest, c)
		}
	}
	if len(lower)*len(upper) > s.steps {
		return nil, GaveUp
	}
	for _, l := range lower {
		for _, u := range upper {
			rest = append(rest, Constraint{l.times(u.factorOf(x).Neg()).addMultiple(l.factorOf(x), u), nonNegative})
		}
	}
	values, answer := s.linear(rest)
	if answer != Satisfiable {
		return nil, answer
	}
	delete(values, x.key)
	var value bigint.Int
	for _, l := range lower {
		value = bigint.Max(value, l.evaluate(values.of).Neg().CeilDiv(l.factorOf(x)))
	}
	for _, u := range upper {
		value = bigint.Min(value, u.evaluate(values.of).FloorDiv(u.factorOf(x).Neg()))
	}
	values[x.key] = value
	if i := slices.IndexFunc(lower, func(l Term) bool { return l.evaluate(values.of).Sign() < 0 }); i >= 0 {
		return s.avoidGap(system, x, append([]Term{lower[i]}, upper...), values)
	}
	return values, Satisfiable
}

// avoidGap is for bounds of x that have no integer between them. It splits cases
// on the value of another symbol in them.
func (s *solver) avoidGap(system []Constraint, x *Symbol, bounds []Term, values assignment) (assignment, Answer) {
	for _, bound := range bounds {
		for _, p := range bound.parts {
			if p.key != x.key {
				y, v := p.term(), Constant(values[p.key])
				return firstOf(s.linear, system, [][]Constraint{{Equal(y, v)}, {Less(v, y)}, {Less(y, v)}})
			}
		}
	}
	return nil, Unsatisfiable
}

// firstOf solves the system with each case in turn; the cases must cover everything.
func firstOf(solve func([]Constraint) (assignment, Answer), system []Constraint, cases [][]Constraint) (assignment, Answer) {
	result := Unsatisfiable
	for _, extra := range cases {
		switch values, answer := solve(slices.Concat(system, extra)); answer {
		case Satisfiable:
			return values, answer
		case GaveUp:
			result = GaveUp
		case Unsatisfiable:
		}
	}
	return nil, result
}
