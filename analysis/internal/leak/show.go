package leak

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// show gives some goals a pair of runs, if a run of the product leads to one. So it does to all others that the pair breaks.
func (p *product) show(witness interp.Input, goals []*goal) {
	goals = slices.DeleteFunc(slices.Clone(goals), func(g *goal) bool { return g.pair != nil })
	visible := goals[0].visible
	isInvolved := func(x *experiment) bool {
		return slices.ContainsFunc(goals, func(g *goal) bool {
			_, found := x.difference(visible, g.write)
			return found
		})
	}
	isLeak := func(x *experiment) bool {
		if x == nil {
			return false
		}
		_, found := x.difference(visible, nil)
		return found
	}
	x := p.prolong(p.complete(p.split(witness)), isLeak)
	if x == nil {
		return
	}
	// A write that only one run makes may show later, in what another statement writes.
	isDirect := isInvolved(x)
	isAsGood := func(x *experiment) bool { return isLeak(x) && (!isDirect || isInvolved(x)) }
	// Of several secrets that leak, keep one that the statement in question handles. If
	// the runs then still differ in another, that one may be all that shows.
	if subject := cmp.Or(p.focus, goals[0].write); subject != nil && p.acts(x, subject) && x.differsInSeveral() {
		x = p.shrink(x, func(x *experiment) bool { return isAsGood(x) && p.acts(x, subject) })
	}
	x = p.shrink(x, isAsGood)
	pair := Pair{Runs: [2]interp.Input{{Memory: x.inputs[0]}, {Memory: x.inputs[1]}}, Visible: p.visible(), acted: map[*ir.Action]bool{}}
	for a := range p.facts {
		if p.acts(x, a) {
			pair.acted[a] = true
		}
	}
	for _, g := range p.wanted {
		if g.pair != nil || g.write != nil && !pair.acted[g.write] {
			continue
		}
		d, found := x.difference(g.visible, g.write)
		if !found && !isDirect && slices.Contains(goals, g) {
			d, found = x.difference(visible, nil)
		}
		if found {
			g.pair = new(pair)
			g.pair.Difference = d
		}
	}
}

// complete keeps just the inputs of the program, and adds those that the product's run did not come to.
func (q *inquiry) complete(given [2]*interp.Memory) (inputs [2]*interp.Memory) {
	for s := range inputs {
		inputs[s] = interp.NewMemory()
		for _, v := range q.inputs {
			copyValue(inputs[s], v, given[s], v)
			if s > 0 && v.Kind() != ir.Channel && q.initial.agrees(v) {
				copyValue(inputs[s], v, inputs[0], v)
			}
		}
		unfilled := inputs[s].Clone()
		clear(unfilled.Channels)
		init, _ := unfilled.Alternative(q.Program)
		inputs[s].SupplyLengths(q.Program, init)
		for _, v := range q.inputs {
			if restriction, _ := init.Find(v); v.Kind() == ir.Channel && restriction.Entries != nil {
				values := inputs[s].Channels[v]
				for _, entry := range restriction.Entries[min(len(values), len(restriction.Entries)):] {
					values = append(slices.Clip(values), interp.Simplest(entry, 0))
				}
				inputs[s].Channels[v] = values
			}
			if s > 0 && v.Kind() == ir.Array && !inputs[s].Has(v) && !q.isSecret(v.Length()) {
				copyValue(inputs[s], v, inputs[0], v)
			}
			inputs[s].Supply(v, init)
		}
	}
	return inputs
}

// prolong runs two inputs. The product stopped at its assertion, while the runs may need more
// input to terminate: then it adds zeros, or else ones, to the channels.
func (q *inquiry) prolong(inputs [2]*interp.Memory, isLeak func(*experiment) bool) *experiment {
	for _, filler := range []int64{0, 1} {
		padded := [2]*interp.Memory{inputs[0].Clone(), inputs[1].Clone()}
		for added := 0; ; added = max(2*added, 1) {
			x := q.runTwice(padded, mostSteps)
			if isLeak(x) {
				return x
			}
			if x == nil || added >= mostPadding || !q.pad(x, max(added, 1), filler) {
				break
			}
		}
	}
	return nil
}

// pad adds values to a channel at which a run is stuck, in both inputs, and reports whether there is one.
func (q *inquiry) pad(x *experiment, n int, filler int64) bool {
	for _, t := range x.traces {
		if t.Status != interp.Stuck || len(t.Blocked) != 1 || !isRead(t.Blocked[0].Edge.Action) || t.Blocked[0].Check != nil {
			continue
		}
		channel := t.Blocked[0].Edge.Action.Channel
		init, _ := x.inputs[0].Alternative(q.Program)
		restriction, _ := init.Find(channel)
		for _, input := range x.inputs {
			input.Channels[channel] = slices.Concat(input.Channels[channel], slices.Repeat([]bigint.Int{interp.Simplest(restriction.Values, filler)}, n))
		}
		return true
	}
	return false
}
