package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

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
		simpler := q.runTwice(inputs, steps)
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
		if x = q.runTwice(x.inputs, mostSteps); !isLeak(x) {
			return found
		}
	}
	return x
}

// differsInSeveral reports whether the inputs may differ in more than one secret, as those of a channel can.
func (x *experiment) differsInSeveral() bool {
	differing := slices.DeleteFunc(x.inputs[0].Vars(), func(v ir.Var) bool { return !Differs(x.inputs[0], x.inputs[1], v) })
	return len(differing) != 1 || differing[0].Kind() != ir.Scalar
}

// shrinkSecret tries small values for a variable, and equal ones for each entry of a list. The smaller input comes first.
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
		attempt(func(first, second *interp.Memory) {
			if slices.CompareFunc(first.Channels[v], second.Channels[v], bigint.Int.Cmp) > 0 {
				first.Channels[v], second.Channels[v] = second.Channels[v], first.Channels[v]
			}
		})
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
