package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A path is a path condition that shares its beginning with others. Nil is true.
type path struct {
	*constraint
	before *path
	hash   uint64
}

// A constraint is a conjunct of a path condition.
type constraint struct {
	formula *logic.Term
	symbols symbolSet
	// subject, unless nil, is a linear form, and the formula says no more than that it lies within a range.
	subject *logic.Term
	span
}

// A span is a range of integers, where nil is no bound.
type span struct{ low, high *bigint.Int }

func (s span) meet(t span) span {
	if t.low != nil && (s.low == nil || s.low.Less(*t.low)) {
		s.low = t.low
	}
	if t.high != nil && (s.high == nil || t.high.Less(*s.high)) {
		s.high = t.high
	}
	return s
}

func (s span) empty() bool         { return s.low != nil && s.high != nil && s.high.Less(*s.low) }
func (s span) single() bool        { return s.low != nil && s.high != nil && s.high.Equal(*s.low) }
func (s span) implies(t span) bool { return s.meet(t) == s }

// A symbolSet holds symbols by their numbers modulo its size, and so perhaps too many.
type symbolSet [4]uint64

func (s *symbolSet) add(t symbolSet) {
	for i := range s {
		s[i] |= t[i]
	}
}

func (s *symbolSet) meets(t symbolSet) bool { return s[0]&t[0]|s[1]&t[1]|s[2]&t[2]|s[3]&t[3] != 0 }

// constraints makes and solves path conditions.
type constraints struct {
	*prover
	tank *fuel.Tank
}

func (c *constraints) of(f *logic.Term) *constraint {
	if known := c.known[f]; known != nil {
		return known
	}
	made := &constraint{formula: f}
	c.known[f] = made
	c.tank.Spend(4*perTermMade + min(f.Size(), largestTerm))
	f.Variables(func(v *logic.Term) { made.symbols[numberOf(v)/64%4] |= 1 << (numberOf(v) % 64) })
	if f.Kind == logic.AtMostZero || f.Kind == logic.IsZero {
		sum := f.Args[0]
		constant, coefs, _ := sum.Linear()
		limit := constant.Neg()
		if made.subject, made.high = c.terms.Add(sum, c.terms.Number(limit)), &limit; coefs[0].Sign() < 0 {
			made.subject, made.span = c.terms.Neg(made.subject), span{low: &constant}
		} else if f.Kind == logic.IsZero {
			made.low = &limit
		}
	}
	return made
}

// rangeOf returns the bounds that a path states for a linear form.
func (c *constraints) rangeOf(p *path, subject *logic.Term) (s span) {
	length := 0
	for ; p != nil && (s.low == nil || s.high == nil); p = p.before { // A later bound is a tighter one.
		if length++; p.subject == subject {
			s = s.meet(p.span)
		}
	}
	c.tank.Spend(1 + length/8)
	return s
}

// simplified returns a formula without the atoms that the path's bounds decide. That spares most queries.
func (c *constraints) simplified(p *path, f *logic.Term) *logic.Term {
	switch f.Kind {
	case logic.AtMostZero, logic.IsZero:
		atom := c.of(f)
		if known := c.rangeOf(p, atom.subject); known.meet(atom.span).empty() {
			return c.terms.False
		} else if known.implies(atom.span) {
			return c.terms.True
		}
	case logic.Not, logic.And, logic.Or:
		if f.Size() > largestTerm {
			return f
		}
		args := make([]*logic.Term, len(f.Args))
		for i, arg := range f.Args {
			args[i] = c.simplified(p, arg)
		}
		if c.tank.Spend(perTermMade); !slices.Equal(args, f.Args) {
			return c.terms.Like(f, args)
		}
	default:
	}
	return f
}

// and returns the path with one more condition.
func (c *constraints) and(p *path, f *logic.Term) *path {
	for _, conjunct := range f.Conjuncts() {
		next := &path{constraint: c.of(conjunct), before: p}
		if p != nil {
			next.hash = p.hash
		}
		p, next.hash = next, mix(next.hash, uint64(conjunct.ID))
	}
	return p
}

// solve changes a model of a path into one that also satisfies f. It asks only about the constraints
// that share symbols with f, if only through each other (Cadar, Dunbar and Engler, "KLEE").
func (c *constraints) solve(p *path, model *logic.Model, f *logic.Term, effort int) (*logic.Model, smt.Result) {
	symbols := c.of(f).symbols
	for before := (symbolSet{}); before != symbols; {
		before = symbols
		length := 0
		for q := p; q != nil; q = q.before {
			if length++; symbols.meets(q.symbols) {
				symbols.add(q.symbols)
			}
		}
		c.tank.Spend(length / 3)
	}
	formulas, stated := []*logic.Term{f}, map[*logic.Term]span{}
	for q := p; q != nil; q = q.before {
		if !symbols.meets(q.symbols) {
			continue
		}
		if c.tank.Spend(1); q.subject != nil {
			if stated[q.subject].implies(q.span) {
				continue
			}
			stated[q.subject] = stated[q.subject].meet(q.span)
		}
		formulas = append(formulas, q.formula)
	}
	slices.Reverse(formulas)
	part, result := c.check(c.tank, effort, formulas)
	if result != smt.Sat {
		return nil, result
	}
	whole := &logic.Model{Values: slices.Clone(model.Values)}
	c.tank.Spend(len(model.Values) / 2)
	for _, formula := range formulas {
		c.tank.Spend(min(formula.Size(), largestTerm) / 2)
		formula.Variables(func(v *logic.Term) { whole.Set(v, part.Of(v)) })
	}
	return whole, result
}
