package arith

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
)

// A Path is a conjunction of constraints and a solution of them. It is an
// immutable value; the zero value has no constraints.
type Path struct {
	facts    *Table[*fact]      // by the key of their form
	mentions *Table[*mention]   // by the key of an unknown
	solution *Table[bigint.Int] // the unknowns that have left their initial value
	key      Key
}

// A fact is all that a path says about one form: a term with no constant, no
// common divisor and a positive first factor.
type fact struct {
	form      Term
	low, high bound
	excluded  []bigint.Int
}

type bound struct {
	value  bigint.Int
	exists bool
}

// A mention lists the facts in which an unknown occurs.
type mention struct {
	form Key
	next *mention
}

// Key identifies the constraints of the path.
func (p Path) Key() Key { return p.key }

// Evaluator returns an evaluator for the path's solution.
func (p Path) Evaluator() *Evaluator { return &Evaluator{unknown: p.valueOf} }

func (p Path) valueOf(s *Symbol) bigint.Int {
	if value, found := p.solution.Get(s.key); found {
		return value
	}
	return s.initial
}

// about returns the fact about the form of a reduced term t, and the sign and
// value with which t = sign·(form - value).
func (p Path) about(t Term) (known fact, sign int, value bigint.Int) {
	form, sign, value := Term{parts: t.parts}, t.parts[0].factor.Sign(), t.constant.Neg()
	if sign < 0 {
		form, value = form.Neg(), t.constant
	}
	if f, found := p.facts.Get(form.Key()); found {
		return *f, sign, value
	}
	return fact{form: form}, sign, value
}

// With returns the path with one more constraint, which its solution must meet.
func (p Path) With(c Constraint) Path {
	if c = c.reduced(); len(c.term.parts) == 0 {
		return p
	}
	f, sign, value := p.about(c.term)
	form := f.form.Key()
	if old, found := p.facts.Get(form); found {
		p.key -= old.key()
	} else {
		for _, s := range f.form.Unknowns() {
			others, _ := p.mentions.Get(s.key)
			p.mentions = p.mentions.Set(s.key, &mention{form, others})
		}
	}
	f.narrow(c.relation, sign, value)
	p.facts = p.facts.Set(form, &f)
	p.key += f.key()
	return p
}

func (f *fact) narrow(r relation, sign int, value bigint.Int) {
	if r == nonZero {
		f.excluded = append(slices.Clip(f.excluded), value)
	}
	if (r == zero || r == nonNegative && sign > 0) && (!f.low.exists || f.low.value.Less(value)) {
		f.low = bound{value, true}
	}
	if (r == zero || r == nonNegative && sign < 0) && (!f.high.exists || value.Less(f.high.value)) {
		f.high = bound{value, true}
	}
	for f.low.exists && f.excludes(f.low.value) {
		f.low.value = f.low.value.Add(one)
	}
	for f.high.exists && f.excludes(f.high.value) {
		f.high.value = f.high.value.Sub(one)
	}
	f.excluded = slices.DeleteFunc(slices.Clone(f.excluded), func(n bigint.Int) bool { return !f.spans(n) })
}

func (f *fact) excludes(n bigint.Int) bool { return slices.ContainsFunc(f.excluded, n.Equal) }

func (f *fact) spans(n bigint.Int) bool {
	return (!f.low.exists || f.low.value.Cmp(n) <= 0) && (!f.high.exists || n.Cmp(f.high.value) <= 0)
}

func (f *fact) fixed() bool { return f.low.exists && f.high.exists && f.low.value.Equal(f.high.value) }

func (f *fact) key() Key {
	key := f.form.Key()
	for i, b := range []bound{f.low, f.high} {
		if b.exists {
			key = key.With(Key(i)).WithInt(b.value)
		}
	}
	for _, n := range f.excluded {
		key = key.With(2).WithInt(n)
	}
	return key
}

func (f *fact) appendConstraints(list []Constraint) []Constraint {
	if f.fixed() {
		return append(list, Equal(f.form, Constant(f.low.value)))
	}
	if f.low.exists {
		list = append(list, AtMost(Constant(f.low.value), f.form))
	}
	if f.high.exists {
		list = append(list, AtMost(f.form, Constant(f.high.value)))
	}
	for _, n := range f.excluded {
		list = append(list, Equal(f.form, Constant(n)).Not())
	}
	return list
}

// Implies reports whether c, which the solution meets, plainly follows from the
// path: from the fact about its form, or from the bounds of its symbols.
func (p Path) Implies(c Constraint) bool {
	if c = c.reduced(); len(c.term.parts) == 0 {
		return true
	}
	f, sign, value := p.about(c.term)
	if f.implies(c.relation, sign, value) {
		return true
	}
	f.low, f.high = p.extreme(f.form, -1), p.extreme(f.form, 1)
	return f.implies(c.relation, sign, value)
}

func (f *fact) implies(r relation, sign int, value bigint.Int) bool {
	switch {
	case r == zero:
		return f.fixed()
	case r == nonZero:
		return !f.spans(value) || f.excludes(value)
	case sign > 0:
		return f.low.exists && value.Cmp(f.low.value) <= 0
	}
	return f.high.exists && f.high.value.Cmp(value) <= 0
}

// extreme bounds a form from above (direction 1) or below (-1).
func (p Path) extreme(form Term, direction int) bound {
	sum := bound{exists: true}
	for _, summand := range form.parts {
		f, found := p.facts.Get(summand.term().Key())
		if !found {
			return bound{}
		}
		b := f.low
		if summand.factor.Sign() == direction {
			b = f.high
		}
		sum = bound{sum.value.Add(summand.factor.Mul(b.value)), sum.exists && b.exists}
	}
	return sum
}

// Constrains reports whether some constraint of the path mentions an unknown.
func (p Path) Constrains(unknown *Symbol) bool {
	_, found := p.mentions.Get(unknown.key)
	return found
}

// IsCrowded reports whether c is a disequality on a form that has many already,
// as in a loop on i != n. Deciding which side is the greater then keeps the path small.
func (p Path) IsCrowded(c Constraint) bool {
	const mostExcluded = 6
	if c = c.reduced(); c.relation != nonZero || len(c.term.parts) == 0 {
		return false
	}
	f, _, _ := p.about(c.term)
	return len(f.excluded) >= mostExcluded
}
