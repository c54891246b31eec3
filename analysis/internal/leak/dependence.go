package leak

import (
	"context"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/cosat"
	"github.com/pals-lsp/pals/internal/bitset"
)

// Dependences say, for each point, what may differ between two runs that are both there.
type dependences struct {
	*observer
	ctx context.Context
	// pinned names are secret whatever they are given, and then nothing else is.
	pinned map[ir.Var]bool

	facts map[*ir.Action]fact // absent where no run comes
	// forks holds the first guard of each node from which the runs may part, and
	// open those of them at which two guards may hold together.
	forks, open map[*ir.Action]bool
	// held joins all that each container ever holds.
	held         map[ir.Var]taint
	initial, end memory

	heads   map[*ir.Region]exit // as far as each loop has been solved
	answers map[question]bool
}

// A fact is what is known at one action.
type fact struct {
	before  memory
	control taint // of whether the action runs
	effect  taint // of that, and of what it computes
}

func newDependences(ctx context.Context, o *observer, pinned map[ir.Var]bool) *dependences {
	d := &dependences{
		observer: o, ctx: ctx, pinned: pinned, facts: map[*ir.Action]fact{}, forks: map[*ir.Action]bool{}, open: map[*ir.Action]bool{},
		held: map[ir.Var]taint{}, heads: map[*ir.Region]exit{}, answers: map[question]bool{},
	}
	d.initial.reached = true
	for _, v := range o.root.Vars() {
		if pinned[v] || pinned == nil && o.isSecret(v) {
			d.held[v] = ofSecret()
		}
		d.initial = d.initial.set(v, value{taint: d.held[v], isFirst: true})
	}
	d.end = d.region(o.root, d.initial, taint{}, exits{})
	return d
}

// step returns the memory after an action that is no guard.
func (d *dependences) step(a *ir.Action, before memory, control taint) memory {
	computed := func(e *ir.Expr) taint {
		if t := before.of(e, control); t.differs && (e.IsBoolean() || !d.isConstant(a, e)) {
			return t
		}
		return taint{}
	}
	effect := control
	if a.Kind != ir.Test {
		a.Exprs(func(e *ir.Expr) { effect = effect.join(computed(e)) })
	}
	if isRead(a) {
		effect = effect.join(before.get(a.Channel).taint)
	}
	if d.pinned == nil && d.readsSecret(a) {
		effect = effect.join(ofSecret())
	}
	if effect.differs && !d.isPassable(a) {
		delete(d.facts, a)
		return memory{}
	}
	effect = d.blaming(a, effect)
	d.facts[a] = fact{before, control, effect}

	after := before
	hold := func(v ir.Var, t taint, setBy *ir.Action) {
		if d.pinned[v] {
			t = t.join(ofSecret())
		}
		old := before.get(v)
		next := value{taint: t, setBy: setBy, isFirst: setBy == nil && old.isFirst}
		if !t.differs {
			if next.clearedBy = old.clearedBy; old.differs {
				next.clearedBy = setBy
			}
		}
		after, d.held[v] = after.set(v, next), d.held[v].join(t)
	}
	add := func(v ir.Var, t taint) { hold(v, before.get(v).join(t), nil) }
	switch a.Kind {
	case ir.Assign, ir.Clear, ir.Read:
		hold(a.Var, effect, a)
	case ir.AssignAll:
		for i, v := range a.Vars {
			hold(v, d.blaming(a, control.join(computed(a.Values[i]))), a)
		}
	case ir.Store, ir.ReadElement:
		add(a.Var, effect)
	case ir.Write:
		add(a.Channel, effect)
	case ir.Skip, ir.Test:
	default:
		panic(fmt.Sprintf("leak: an action of kind %d has no dependences", a.Kind))
	}
	if isRead(a) { // A read that only one run makes shifts all later ones.
		add(a.Channel, d.blaming(a, control))
	}
	return after
}

// blaming adds the flow at an action, if there is one, to the culprits of a taint.
func (d *dependences) blaming(a *ir.Action, t taint) taint {
	if i, isFlow := d.flowAt[a]; isFlow && t.differs {
		t.culprits = t.culprits.Union(bitset.Of(i))
	}
	return t
}

// A question is one for the Ranges. They are asked only where the answer may clear something, and once.
type question struct {
	action, rival *ir.Action
	number        *ir.Expr
	region        *ir.Region
	variable      ir.Var
}

// proves reports whether the ranges prove something. Nothing that they say of a pinned name is to be believed.
func (d *dependences) proves(q question, ask func() bool) bool {
	answer, known := d.answers[q]
	if !known {
		answer = d.pinned == nil && ask()
		d.answers[q] = answer
	}
	return answer
}

func (d *dependences) isPassable(a *ir.Action) bool {
	return !d.proves(question{action: a}, func() bool { return !d.Ranges.Passable(a) })
}

func (d *dependences) isConstant(a *ir.Action, e *ir.Expr) bool {
	return d.proves(question{action: a, number: e}, func() bool { return d.Ranges.IsConstant(a, e) })
}

// settle clears each variable that has one value at the end of a region, at which both runs arrive together.
func (d *dependences) settle(r *ir.Region, m memory) memory {
	for _, v := range r.Vars() {
		if v.Kind() == ir.Scalar && m.get(v).differs && d.proves(question{region: r, variable: v}, func() bool { return d.Ranges.EndsConstant(r, v) }) {
			m = m.set(v, value{isFirst: m.get(v).isFirst})
		}
	}
	return m
}

// isOpen reports whether two of a node's guards may hold together.
func (d *dependences) isOpen(arms []arm) bool {
	arms = slices.DeleteFunc(slices.Clone(arms), func(a arm) bool { return a.guard.Form == ir.Negation })
	if len(arms) < 2 || d.Program.Settings.Deterministic || d.pinned != nil {
		return false
	}
	return !d.proves(question{rival: arms[0].guard}, func() bool { return len(arms) <= cosat.MaxGuards && d.excludeEachOther(arms) })
}

func (d *dependences) excludeEachOther(arms []arm) bool {
	guards := make([]*ir.Expr, len(arms))
	for i, a := range arms {
		guards[i] = a.guard.Value
	}
	rivals, _ := cosat.Pairs(guards)
	for i, a := range arms {
		if slices.ContainsFunc(rivals[i], func(j int) bool { return j > i && !d.Ranges.Exclusive(a.guard, arms[j].guard) }) {
			return false
		}
	}
	return true
}
