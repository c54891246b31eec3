package leak

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// show gives some goals a pair of runs, if two inputs lead to one.
func (q *inquiry) show(inputs [2]*interp.Memory, goals []*goal, focus *ir.Action) {
	goals = slices.DeleteFunc(slices.Clone(goals), func(g *goal) bool { return g.pair != nil })
	visible := goals[0].visible
	isInvolved := func(x *experiment) bool {
		return slices.ContainsFunc(goals, func(g *goal) bool { _, found := x.difference(visible, g.write); return found })
	}
	isLeak := func(x *experiment) bool {
		if x == nil {
			return false
		}
		_, found := x.difference(visible, nil)
		return found && (focus == nil || x.traces[0].ran[focus] || x.traces[1].ran[focus])
	}
	x := q.prolong(q.complete(inputs), isLeak)
	if x == nil {
		return
	}
	// A write that only one run makes may show later, in what another statement writes.
	isDirect := isInvolved(x)
	x = q.shrink(x, func(x *experiment) bool { return isLeak(x) && (!isDirect || isInvolved(x)) })
	ran := maps.Clone(x.traces[0].ran)
	maps.Copy(ran, x.traces[1].ran)
	for _, g := range goals {
		d, found := x.difference(visible, g.write)
		if !found && !isDirect && ran[g.write] {
			d, found = x.difference(visible, nil)
		}
		if found {
			g.pair = &Pair{Runs: [2]interp.Input{{Memory: x.inputs[0]}, {Memory: x.inputs[1]}}, Visible: q.visible(), Difference: d, ran: ran}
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

// mostPadding bounds the values that are added to each channel.
const mostPadding = 256

// prolong runs two inputs. The product stopped at its assertion, while the runs may need more
// input to terminate: then it adds zeros, or else ones, to the channels.
func (q *inquiry) prolong(inputs [2]*interp.Memory, isLeak func(*experiment) bool) *experiment {
	for _, filler := range []int64{0, 1} {
		padded := [2]*interp.Memory{inputs[0].Clone(), inputs[1].Clone()}
		for added := 0; ; added = max(2*added, 1) {
			x := q.runTwice(q.ctx, padded, mostSteps)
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

// mostShrinks bounds the simpler pairs that are tried.
const mostShrinks = 64

// shrink makes two runs differ in as little as it can, and drops input that neither reads.
func (q *inquiry) shrink(found *experiment, isLeak func(*experiment) bool) *experiment {
	steps := mostSteps
	if found.traces[0].Status == interp.OutOfSteps || found.traces[1].Status == interp.OutOfSteps {
		steps = mostSteps / mostShrinks
	}
	x, tries := found, 0
	attempt := func(change func(first, second *interp.Memory)) bool {
		if tries++; tries > mostShrinks {
			return false
		}
		inputs := [2]*interp.Memory{x.inputs[0].Clone(), x.inputs[1].Clone()}
		change(inputs[0], inputs[1])
		simpler := q.runTwice(q.ctx, inputs, steps)
		if isLeak(simpler) {
			x = simpler
		}
		return x == simpler
	}
	for _, v := range x.inputs[0].Vars() {
		if read := max(len(x.traces[0].public[v]), len(x.traces[1].public[v])); v.Kind() == ir.Channel && read < len(x.inputs[0].Channels[v]) {
			attempt(func(first, second *interp.Memory) {
				first.Channels[v], second.Channels[v] = first.Channels[v][:read], second.Channels[v][:min(read, len(second.Channels[v]))]
			})
		}
		if Differs(x.inputs[0], x.inputs[1], v) && !attempt(func(first, second *interp.Memory) { copyValue(second, v, first, v) }) {
			shrinkSecret(x.inputs, v, attempt)
		}
	}
	if steps < mostSteps && x != found {
		if x = q.runTwice(q.ctx, x.inputs, mostSteps); !isLeak(x) {
			return found
		}
	}
	return x
}

// shrinkSecret tries small values for a variable, and equal ones for each entry of a list.
func shrinkSecret(inputs [2]*interp.Memory, v ir.Var, attempt func(func(first, second *interp.Memory)) bool) {
	a, b := inputs[0], inputs[1]
	switch v.Kind() {
	case ir.Array:
		for i := range min(a.Arrays[v].Len(), b.Arrays[v].Len(), mostShrinks) {
			if !a.Arrays[v].At(i).Equal(b.Arrays[v].At(i)) {
				attempt(func(first, second *interp.Memory) { second.Arrays[v].Set(i, first.Arrays[v].At(i)) })
			}
		}
	case ir.Channel:
		for i := range min(len(a.Channels[v]), len(b.Channels[v])) {
			if !a.Channels[v][i].Equal(b.Channels[v][i]) {
				attempt(func(first, second *interp.Memory) {
					second.Channels[v] = slices.Clone(second.Channels[v])
					second.Channels[v][i] = first.Channels[v][i]
				})
			}
		}
	default:
		zero, x, y := bigint.New(0), a.Variables[v], b.Variables[v]
		for _, values := range [][2]bigint.Int{{zero, bigint.New(1)}, {zero, y}, {zero, x}, {bigint.Min(x, y), bigint.Max(x, y)}} {
			if !values[0].Equal(values[1]) && attempt(func(first, second *interp.Memory) { first.Variables[v], second.Variables[v] = values[0], values[1] }) {
				return
			}
		}
	}
}

// Differs reports whether two memories that both have a container give it different values.
func Differs(a, b *interp.Memory, v ir.Var) bool {
	switch v.Kind() {
	case ir.Array:
		return !a.Arrays[v].Equal(b.Arrays[v])
	case ir.Channel:
		return !slices.EqualFunc(a.Channels[v], b.Channels[v], bigint.Int.Equal)
	default:
		return !a.Variables[v].Equal(b.Variables[v])
	}
}
