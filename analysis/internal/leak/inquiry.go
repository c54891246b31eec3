package leak

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A goal is something visible that may differ: what one statement writes, or the last value of a name.
type goal struct {
	write    *ir.Action // nil for a name
	visible  ir.Var     // the channel or the name
	culprits bitset.Set

	proved bool
	pair   *Pair
}

// An inquiry decides the flows for one observer.
type inquiry struct {
	*dependences
	inputs  []ir.Var // whose first value may be used or seen
	goals   []*goal
	byWrite map[*ir.Action]*goal

	// blamed are the flows that are not proved harmless, and shown has the runs of those that leak.
	blamed bitset.Set
	shown  map[int]*Pair

	fuel       *int // that is left for the whole file
	isCutShort bool
}

func newInquiry(ctx context.Context, o *observer, fuel *int) *inquiry {
	q := &inquiry{dependences: newDependences(ctx, o, nil), fuel: fuel, byWrite: map[*ir.Action]*goal{}, shown: map[int]*Pair{}}
	eachStep(o.root, func(a *ir.Action) {
		if t := q.facts[a].effect; a.Kind == ir.Write && o.sees(a.Channel) && t.differs {
			q.byWrite[a] = &goal{write: a, visible: a.Channel, culprits: t.culprits}
			q.goals = append(q.goals, q.byWrite[a])
		}
	})
	q.inputs = interp.Inputs(o.Program)
	for _, v := range o.visible() {
		last := q.end.get(v)
		if v.Kind() != ir.Channel && last.differs {
			q.goals = append(q.goals, &goal{visible: v, culprits: last.culprits})
		}
		if v.Kind() != ir.Channel && last.isFirst && !slices.Contains(q.inputs, v) {
			q.inputs = append(q.inputs, v)
		}
	}
	return q
}

func (q *inquiry) decide() error {
	if err := q.attempt(q.goals, nil); err != nil {
		return err
	}
	unproved := slices.DeleteFunc(slices.Clone(q.goals), func(g *goal) bool { return g.proved })
	for _, g := range unproved {
		q.blamed = q.blamed.Union(g.culprits)
	}
	if len(unproved) > 0 && q.blamed.IsEmpty() { // No flow is its cause, and still there is no proof.
		q.blamed = q.flows
		for _, g := range unproved {
			g.culprits = q.flows
		}
	} else if err := q.separate(unproved); err != nil {
		return err
	}
	for _, g := range unproved {
		for i := range g.culprits.Intersect(q.blamed).All() {
			if a := q.Flows[i].Action(); g.pair != nil && (q.shown[i] == nil || g.write == a) && g.pair.acted[a] {
				q.shown[i] = g.pair
			}
		}
	}
	return nil
}

// separate looks at each of several flows that meet in one goal. It is harmless if the
// goal holds whenever the flow's statement has done something different in the two runs.
func (q *inquiry) separate(unproved []*goal) error {
	var excused bitset.Set
	for i := range q.blamed.All() {
		var own []*goal
		focus, isPlain := q.Flows[i].Action(), false
		for _, g := range unproved {
			if g.culprits.Has(i) {
				own = append(own, &goal{write: g.write, visible: g.visible})
				isPlain = isPlain || g.write == focus || g.culprits.SubsetOf(bitset.Of(i))
			}
		}
		if isPlain {
			continue
		}
		if err := q.attempt(own, focus); err != nil {
			return err
		}
		if !slices.ContainsFunc(own, func(g *goal) bool { return !g.proved }) {
			excused = excused.Union(bitset.Of(i))
		} else if at := slices.IndexFunc(own, func(g *goal) bool { return g.pair != nil && g.pair.acted[focus] }); at >= 0 {
			q.shown[i] = own[at].pair
		}
	}
	for _, g := range unproved {
		if g.culprits.SubsetOf(excused) {
			excused = excused.Minus(g.culprits)
		}
	}
	q.blamed = q.blamed.Minus(excused)
	return nil
}

// attempt hands products to the checker until each goal is proved or has its runs, or no other product can help.
func (q *inquiry) attempt(goals []*goal, focus *ir.Action) error {
	needsSequence := false
	for _, kind := range []productKind{inLockstep, forSearch, inSequence} {
		goals = slices.DeleteFunc(slices.Clone(goals), func(g *goal) bool { return g.proved || g.pair != nil })
		if len(goals) == 0 || kind == forSearch && !q.idealises() || kind == inSequence && !needsSequence {
			continue
		}
		var p *product
		if *q.fuel > 0 {
			p = newProduct(q, kind, goals, focus)
		}
		if p == nil {
			q.isCutShort, needsSequence = true, true // The product in sequence is the smallest.
			continue
		}
		open, err := p.check()
		if err != nil {
			return err
		}
		isOpen := map[*goal]bool{}
		for _, c := range open {
			needsSequence = needsSequence || c.isApart
			for _, g := range c.goals {
				isOpen[g] = true
			}
		}
		for _, g := range goals {
			g.proved = kind != forSearch && !isOpen[g]
		}
	}
	return q.ctx.Err()
}

// check returns the claims that are not proved. In a large product it asks for
// one after the other, since the runs that break one tend to break many, and for more while they come cheap.
func (p *product) check() (open []claim, _ error) {
	batch := len(p.checks)
	if p.size > largeProduct {
		batch = 1
	}
	for left := p.checks; len(left) > 0; {
		checks, before := left[:min(batch, len(left))], *p.fuel
		outcomes := make([]Outcome, len(checks))
		switch {
		case !slices.ContainsFunc(checks, func(check *ir.Check) bool { return p.claims[check.Source].lacksRuns() }):
		case *p.fuel <= 0:
			p.isCutShort = true
		default:
			var err error
			if outcomes, err = p.Checker(p.ctx, p.program, checks); err != nil {
				return nil, err
			}
			*p.fuel -= fuelPerAction * p.size
		}
		for i, outcome := range outcomes {
			c := p.claims[checks[i].Source]
			*p.fuel -= outcome.Fuel
			if !outcome.Proved {
				open = append(open, c)
			}
			if outcome.Witness != nil && c.lacksRuns() {
				p.show(*outcome.Witness, c.goals)
			}
		}
		left, batch = left[len(checks):], min(2*batch, largestBatch)
		if before-*p.fuel > 2*fuelPerAction*p.size || slices.ContainsFunc(outcomes, func(o Outcome) bool { return !o.Proved }) {
			batch = 1
		}
	}
	return open, nil
}

func (c claim) lacksRuns() bool {
	return slices.ContainsFunc(c.goals, func(g *goal) bool { return g.pair == nil })
}

// idealises reports whether a proof covers pairs of runs that are no leak: those that
// make a choice, or in which the real values of a `san` differ.
func (q *inquiry) idealises() bool {
	for a := range q.facts {
		found := q.open[a]
		a.Exprs(func(e *ir.Expr) { found = found || len(sanitisers(e)) > 0 })
		if found {
			return true
		}
	}
	return false
}
