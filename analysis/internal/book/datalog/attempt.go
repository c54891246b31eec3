package datalog

import (
	"cmp"
	"slices"
)

// An attempter satisfies as many literals of a body as it can, from left to right,
// but the positive ones first.
type attempter struct {
	*Explainer
	rule *rule
	body []*atom
	free map[int]string // the registers without a value, by the name of their variable
	best Attempt
}

// attempt returns how far a clause gets towards a tuple, or nothing if its head does not fit.
func (x *Explainer) attempt(clause *Clause, tuple []symbol) []Attempt {
	t := &attempter{Explainer: x, rule: x.solver.newRule(clause), free: map[int]string{}}
	t.best.Line = x.lines.Index(clause.Span.Start) + 1
	for i, literal := range clause.Literals() {
		a := &t.rule.head
		if i > 0 {
			a = &t.rule.body[i-1]
			t.body = append(t.body, a)
		}
		for column, arg := range literal.Args {
			if arg.Variable {
				t.free[a.registers[column]] = arg.Text
			}
		}
	}
	slices.SortStableFunc(t.body, func(a, b *atom) int { return cmp.Compare(min(a.form, Negative), min(b.form, Negative)) })
	if t.bind(t.rule.head.registers, tuple, func() { t.satisfy(0) }); t.best.Fails == "" {
		return nil
	}
	return []Attempt{t.best}
}

// bind goes on with the registers set to a tuple, unless one has another value.
func (t *attempter) bind(registers []int, tuple []symbol, then func()) {
	if len(registers) == 0 {
		then()
		return
	}
	name, isFree := t.free[registers[0]]
	if isFree {
		t.rule.values[registers[0]] = tuple[0]
		delete(t.free, registers[0])
		defer func() { t.free[registers[0]] = name }()
	}
	if t.rule.values[registers[0]] == tuple[0] {
		t.bind(registers[1:], tuple[1:], then)
	}
}

func (t *attempter) satisfy(done int) {
	if done == len(t.body) {
		return
	}
	a := t.body[done]
	if t.best.Fails == "" || done > len(t.best.Holds) {
		t.best.Holds, t.best.Fails = nil, t.write(t.rule, a, t.free)
		for _, held := range t.body[:done] {
			t.best.Holds = append(t.best.Holds, t.write(t.rule, held, t.free))
		}
	}
	// The last literal cannot hold as well, or the tuple would have been derived.
	going := func() bool { return len(t.best.Holds) < len(t.body)-1 && t.solver.spend(1) }
	switch i := slices.IndexFunc(a.registers, func(register int) bool { _, isFree := t.free[register]; return isFree }); {
	case i < 0:
		if t.rule.holds(a) {
			t.satisfy(done + 1)
		}
	case a.form == Positive:
		for at := row(1); at <= a.store.size && going(); at++ {
			t.bind(a.registers, a.store.tuple(at), func() { t.satisfy(done + 1) })
		}
	default:
		for element := 0; element < len(t.solver.universe) && going(); element++ {
			t.bind(a.registers[i:i+1], []symbol{symbol(element)}, func() { t.satisfy(done) })
		}
	}
}
