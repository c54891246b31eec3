package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A leap repeats the iteration that a run has just made, along the same edges and with the same
// input, a symbolic number of times (Kroening, Lewis and Weissenbacher, "Under-approximating loops in C
// programs for fast counterexample detection"). So a fault behind a million steps is one query away.
type leap struct {
	*explorer
	// before is the state at the start of that iteration, and iteration its edges.
	before    []*logic.Term
	iteration []*event
	// changing has a symbol for each variable that the loop modifies, from firstSymbol on. It stands for the value at the
	// start of any one iteration, and the guards and the values at the iteration's end are terms over it.
	changing    []*logic.Term
	firstSymbol int
	guards      []*logic.Term
	after       []*logic.Term
	// strides has, for a variable to which each iteration adds the same, that amount.
	strides []*logic.Term
	// guessed says that the leap may include runs that are none.
	guessed bool
}

// leapFrom forks for a leap at the head of a loop, and reports whether the state itself need go on.
func (x *explorer) leapFrom(s *state, loop *system.Loop) bool {
	now := &lap{loop: loop, values: s.values, steps: s.steps, history: s.history, before: s.laps}
	last := s.laps
	if s.laps = now; last == nil || last.loop != loop {
		return true
	}
	now.before = last.before
	if s.history == last.history || s.history.count != nil { // It has just leapt.
		now.route, now.number = last.route, last.number
		return true
	}
	l := &leap{explorer: x, before: last.values, firstSymbol: s.symbolsUsed}
	for e := s.history; e != last.history; e = e.before {
		if e.count != nil || len(l.iteration) == longestLeap {
			return true
		}
		l.iteration, now.route = append(l.iteration, e), mix(now.route, uint64(e.edge.Index))
	}
	if now.route == last.route && last.number > 0 {
		// The leap covers these runs, but for a last iteration whose input differs.
		now.number = last.number + 1
		return now.number == 2 && slices.ContainsFunc(l.iteration, func(e *event) bool { return e.inputs != nil })
	}
	slices.Reverse(l.iteration)
	if l.generalise(loop); l.makeConvex(s.model) {
		now.number = 1
		x.agenda.add(x.placeOfLoop(loop), l.fork(*s, last))
	}
	return true
}

// generalise runs the iteration from any values of the variables that change.
func (l *leap) generalise(loop *system.Loop) {
	l.changing, l.strides = slices.Clone(l.before), make([]*logic.Term, len(l.before))
	for v := range loop.Modified.All() {
		l.changing[v] = l.symbol(l.firstSymbol+v, l.Variables[v].Sort)
	}
	l.after = l.changing
	for _, e := range l.iteration {
		l.after = l.copied(l.tank, l.after)
		for i, input := range e.edge.Inputs {
			l.after[input.Index] = e.inputs[i]
		}
		l.guards = append(l.guards, l.in(l.tank, l.after, e.edge.Guard))
		l.after = l.updated(l.tank, l.after, e.edge)
	}
	for v := range loop.Modified.All() {
		if l.Variables[v].Sort == logic.Int {
			if stride := l.terms.Sub(l.after[v], l.changing[v]); !l.varies(stride) {
				l.strides[v] = stride
			}
		}
	}
}

// variableOf returns the variable whose changing value a term is, or a negative number.
func (l *leap) variableOf(t *logic.Term) int {
	if t.Kind != logic.Variable {
		return -1
	}
	return numberOf(t) - l.firstSymbol
}

func (l *leap) varies(t *logic.Term) bool {
	return t.Mentions(func(v *logic.Term) bool { return l.variableOf(v) >= 0 })
}

// isAffine reports whether a term is a linear function of the number of iterations.
func (l *leap) isAffine(t *logic.Term) bool {
	_, _, monomials := t.Linear()
	return !slices.ContainsFunc(monomials, func(monomial *logic.Term) bool {
		varying := slices.DeleteFunc(slices.Clone(monomial.Factors()), func(f *logic.Term) bool { return !l.varies(f) })
		return len(varying) > 1 || len(varying) == 1 && (l.variableOf(varying[0]) < 0 || l.strides[l.variableOf(varying[0])] == nil)
	})
}

// with returns a term with other values for the variables that change.
func (l *leap) with(t *logic.Term, value func(v int) *logic.Term) *logic.Term {
	l.tank.Spend(perTermMade * min(t.Size(), largestTerm))
	return l.terms.Rewriter(func(t *logic.Term) *logic.Term {
		if v := l.variableOf(t); v >= 0 {
			return value(v)
		}
		return nil
	}).Rewrite(t)
}

func (l *leap) atFirst(t *logic.Term) *logic.Term {
	return l.with(t, func(v int) *logic.Term { return l.before[v] })
}

// makeConvex replaces the guards by stronger ones that hold in every iteration
// if they hold in the first and the last. It fails if they cannot hold twice running.
func (l *leap) makeConvex(model *logic.Model) bool {
	t, pending := l.terms, l.guards
	holds := func(f *logic.Term) bool { return plausible(l.tank, model, l.atFirst(f)) }
	for l.guards = nil; len(pending) > 0; {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		var cases []*logic.Term
		switch {
		case !l.varies(f):
			continue
		case f.Kind == logic.And:
			pending = append(pending, f.Args...)
			continue
		case f.Kind == logic.Or:
			cases = f.Args
		case f.Kind == logic.Not && f.Args[0].Kind == logic.IsZero:
			cases = []*logic.Term{t.Lt(f.Args[0].Args[0], t.Zero), t.Lt(t.Zero, f.Args[0].Args[0])}
		case f.Kind == logic.Not && f.Args[0].Kind == logic.And:
			for _, arg := range f.Args[0].Args {
				cases = append(cases, t.Not(arg))
			}
		case f.Kind == logic.Not && f.Args[0].Kind == logic.Or:
			for _, arg := range f.Args[0].Args {
				pending = append(pending, t.Not(arg))
			}
			continue
		case (f.Kind == logic.AtMostZero || f.Kind == logic.IsZero) && l.isAffine(f.Args[0]):
			l.guards = append(l.guards, f)
			continue
		case f.Features&(logic.HasDivision|logic.HasQuantifier) != 0: // Such a guard changes its mind often.
			return false
		default:
			l.guards, l.guessed = append(l.guards, f), true
			continue
		}
		i := slices.IndexFunc(cases, holds)
		if i < 0 {
			return false
		}
		pending = append(pending, cases[i])
	}
	return !slices.ContainsFunc(l.guards, func(f *logic.Term) bool { return l.at(f, t.One) == t.False })
}

// at returns a term as it is after some iterations, at least one. A variable that has no closed form gets any value.
func (l *leap) at(term, n *logic.Term) *logic.Term {
	t := l.terms
	return l.with(term, func(v int) *logic.Term {
		switch after, now := l.after[v], l.changing[v]; {
		case l.strides[v] != nil:
			return t.Add(l.before[v], t.Mul(n, l.strides[v]))
		case after == now:
			return l.before[v]
		case after.Sort != logic.Int:
		case l.isAffine(after):
			return l.at(after, t.Plus(n, -1))
		case l.isAffine(t.Sub(after, now)): // The sum of an arithmetic series.
			first, last := l.atFirst(t.Sub(after, now)), l.at(t.Sub(after, now), t.Plus(n, -1))
			return t.Add(l.before[v], t.Quo(t.Mul(n, t.Add(first, last)), t.Int(2)))
		}
		l.guessed = true
		return l.changing[v]
	})
}

// fork returns the state after one or more further iterations.
func (l *leap) fork(s state, first *lap) *fork {
	t, count := l.terms, l.symbol(l.firstSymbol+len(l.before), logic.Int)
	if s.leapt == nil {
		s.leapt = t.Zero
	}
	s.leapt = t.Add(s.leapt, t.Scale(bigint.New(int64(len(l.iteration))), count))
	conditions := []*logic.Term{t.Le(t.One, count), t.Le(s.leapt, t.Int(longestRun))}
	for _, guard := range l.guards {
		conditions = append(conditions, l.atFirst(guard), l.at(guard, count))
	}
	s.values = slices.Clone(s.values)
	for v := range first.loop.Modified.All() {
		if l.Nodes[s.node].Live.Has(v) {
			s.values[v] = l.at(l.changing[v], t.Plus(count, 1))
		}
	}
	s.history = &event{count: count, since: first.history, before: s.history}
	s.symbolsUsed, s.guessed = l.firstSymbol+len(l.before)+1, s.guessed || l.guessed
	return &fork{state: s, condition: t.And(conditions...), goal: noGoal}
}
