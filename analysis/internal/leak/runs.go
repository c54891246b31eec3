package leak

import (
	"context"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Pair is two runs with the same public input, and where the observer tells them apart.
type Pair struct {
	Runs [2]interp.Input
	// Visible is all that the observer sees: variables and arrays at the end, and channels.
	Visible []ir.Var
	Difference

	acted map[*ir.Action]bool // the statements that do something different in the two runs
}

// carries reports whether a container may hold something different in the two runs.
func (p *Pair) carries(v ir.Var) bool {
	first, second := p.Runs[0].Memory, p.Runs[1].Memory
	if v.Kind() == ir.ArrayLength {
		return first.Has(v.Array()) && first.Arrays[v.Array()].Len() != second.Arrays[v.Array()].Len()
	}
	found := first.Has(v) && Differs(first, second, v)
	for a := range p.acted {
		a.Defines(func(w ir.Var) { found = found || w == v })
		found = found || a.Channel == v
	}
	return found
}

// A Difference is one place in what is visible, with its value in each run.
type Difference struct {
	Where ir.Var
	Index int64 // of an array's entry, or among the values written to a channel
	// Values has a nil for a run that terminates without writing that much.
	Values [2]*bigint.Int

	writes [2]*ir.Action
}

// A trace is what one run does.
type trace struct {
	interp.Result
	last      func() *interp.Memory // with all names
	writes    map[ir.Var][]written
	gave      map[*ir.Action][]bigint.Int // to variables and channels, for each action that ran
	public    map[ir.Var][]bool           // for each value read from a channel, whether it was read as public input
	sanitised map[*ir.Expr][]bigint.Int
}

type written struct {
	action *ir.Action
	value  bigint.Int
}

func (o *observer) replay(ctx context.Context, input *interp.Memory, steps int) *trace {
	t := &trace{writes: map[ir.Var][]written{}, gave: map[*ir.Action][]bigint.Int{}, public: map[ir.Var][]bool{}, sanitised: map[*ir.Expr][]bigint.Int{}}
	t.Result = interp.Run(ctx, o.Program.Graph(), interp.Input{Memory: input}, interp.Options{
		Steps: steps, Work: mostWork,
		Sanitised: func(site *ir.Expr, value bigint.Int) { t.sanitised[site] = append(t.sanitised[site], value) },
		Observe: func(c interp.Configuration) bool {
			if c.Edge == nil {
				return true
			}
			a := c.Edge.Action
			gave := t.gave[a]
			a.Defines(func(v ir.Var) {
				if v.Kind() == ir.Scalar {
					gave = append(gave, c.Memory.Variables[v])
				}
			})
			if isRead(a) {
				t.public[a.Channel] = append(t.public[a.Channel], !o.readsSecret(a))
			} else if values := c.Memory.Channels[a.Channel]; a.Kind == ir.Write {
				t.writes[a.Channel] = append(t.writes[a.Channel], written{a, values[len(values)-1]})
				gave = append(gave, values[len(values)-1])
			}
			t.gave[a] = gave
			return true
		},
	})
	t.last = sync.OnceValue(t.Whole)
	return t
}

// An experiment is two runs of the program itself.
type experiment struct {
	*observer
	inputs [2]*interp.Memory
	traces [2]*trace
}

// runTwice returns nil unless the two runs could be a leak: both
// are admitted, neither makes a choice, and they agree on all public input and each `san`.
func (q *inquiry) runTwice(inputs [2]*interp.Memory, steps int) *experiment {
	o := q.observer
	x := &experiment{observer: o, inputs: inputs}
	for s, input := range inputs {
		if !interp.Admits(o.Program, input) {
			return nil
		}
		x.traces[s] = o.replay(q.ctx, input, steps)
		*q.fuel -= fuelPerStep * x.traces[s].Steps
		if len(x.traces[s].Choices) > 0 {
			return nil
		}
	}
	for site, first := range x.traces[0].sanitised {
		if clash(first, x.traces[1].sanitised[site]) {
			return nil
		}
	}
	if slices.ContainsFunc(o.Program.Vars(), func(v ir.Var) bool { return !x.agreesOn(v) }) {
		return nil
	}
	return x
}

// clash reports whether two lists differ at a place that both have.
func clash(first, second []bigint.Int) bool {
	n := min(len(first), len(second))
	return !slices.EqualFunc(first[:n], second[:n], bigint.Int.Equal)
}

// acts reports whether a statement does something different in the two runs. One that a
// secret steers, or that sets an entry to something secret, counts as soon as it runs.
func (q *inquiry) acts(x *experiment, a *ir.Action) bool {
	first, inFirst := x.traces[0].gave[a]
	second, inSecond := x.traces[1].gave[a]
	at := q.facts[a]
	return (inFirst || inSecond) && (at.control.differs || a.Index != nil && at.effect.differs || clash(first, second))
}

// agreesOn reports whether the runs start with the same public part of a container.
func (x *experiment) agreesOn(v ir.Var) bool {
	first, second := x.inputs[0], x.inputs[1]
	switch {
	case v.Kind() == ir.Scalar:
		return x.isSecret(v) || first.Variables[v].Equal(second.Variables[v])
	case v.Kind() == ir.Array:
		a, b := first.Arrays[v], second.Arrays[v]
		if a == nil || b == nil {
			return a == b
		}
		_, differs := firstDifference(a, b)
		return (x.isSecret(v) || !differs) && (x.isSecret(v.Length()) || a.Len() == b.Len())
	case x.isSecret(v):
		return true
	case len(first.Channels[v]) != len(second.Channels[v]):
		return false
	}
	for i, value := range first.Channels[v] {
		a, b := x.traces[0].public[v], x.traces[1].public[v]
		isSecret := (i < len(a) || i < len(b)) && (i >= len(a) || !a[i]) && (i >= len(b) || !b[i])
		if !isSecret && !value.Equal(second.Channels[v][i]) {
			return false
		}
	}
	return true
}

// firstDifference returns an index that both arrays have, and at which they differ.
func firstDifference(a, b *interp.Array) (first int64, found bool) {
	first = min(a.Len(), b.Len())
	consider := func(i int64) {
		if i < first && !a.At(i).Equal(b.At(i)) {
			first, found = i, true
		}
	}
	consider(0)
	for _, array := range []*interp.Array{a, b} {
		for i := range array.Stored() {
			consider(i)
			consider(i + 1) // which may hold the fill
		}
	}
	return first, found
}

func (x *experiment) terminates() bool {
	return x.traces[0].Status == interp.Terminated && x.traces[1].Status == interp.Terminated
}

// difference returns the first one in a visible container; for a channel, in what a statement writes, unless that is nil.
func (x *experiment) difference(v ir.Var, write *ir.Action) (d Difference, found bool) {
	if v.Kind() != ir.Channel {
		return x.finalDifference(v)
	}
	for i := range max(len(x.traces[0].writes[v]), len(x.traces[1].writes[v])) {
		d = Difference{Where: v, Index: int64(i)}
		for s, t := range x.traces {
			if i < len(t.writes[v]) {
				d.Values[s], d.writes[s] = &t.writes[v][i].value, t.writes[v][i].action
			}
		}
		differs := x.terminates()
		if d.Values[0] != nil && d.Values[1] != nil {
			differs = !d.Values[0].Equal(*d.Values[1])
		}
		if differs && (write == nil || slices.Contains(d.writes[:], write)) {
			return d, true
		}
	}
	return d, false
}

func (x *experiment) finalDifference(v ir.Var) (d Difference, found bool) {
	if !x.terminates() {
		return d, false
	}
	first, second := x.traces[0].last(), x.traces[1].last()
	a, b := first.Variables[v], second.Variables[v]
	if v.Kind() == ir.Array {
		if d.Index, found = firstDifference(first.Arrays[v], second.Arrays[v]); found {
			a, b = first.Arrays[v].At(d.Index), second.Arrays[v].At(d.Index)
		}
	}
	d.Where, d.Values = v, [2]*bigint.Int{&a, &b}
	return d, !a.Equal(b)
}
