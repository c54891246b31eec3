package solver

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/graph"
)

// Backward is [Nesting] against the flow of control, for an analysis that gives
// each Var one of finitely many values V, absent being the least. It reports
// findings F about the actions, as seen in the solution.
type Backward[V graph.Value[V], F any] struct {
	// Transfer returns what holds before a step or test, and what it finds there.
	// It is monotone, and leaves alone the Vars that the action does not touch.
	Transfer func(a *graph.Action, after graph.VarMap[V]) (graph.VarMap[V], []F)
	Join     graph.Combine[V]
	Top      V
	// A loop that needs more Rounds, or holds loops more than Height deep, has Top for all its Vars.
	Rounds, Height int
	// Transfers counts the calls of Transfer.
	Transfers int

	ctx   context.Context
	cache Cache[V, demand[V, F]]
}

// Found is a finding, and where the region of its action starts.
type Found[F any] struct {
	Finding F
	Start   int
}

// demand is what holds before a region, and the findings inside it.
type demand[V graph.Value[V], F any] struct {
	before   graph.VarMap[V]
	findings []Found[F]
}

// onward is what holds at each place to which a region can lead.
type onward[V graph.Value[V]] struct {
	next, onBreak, onContinue graph.VarMap[V]
	onThrow                   func(exception string) graph.VarMap[V]
}

// Solve returns the findings in a program, given what holds at its end.
// If ctx is cancelled, the result is meaningless.
func (b *Backward[V, F]) Solve(ctx context.Context, root *graph.Region, final graph.VarMap[V]) []Found[F] {
	b.ctx = ctx
	b.cache.Rebase = func(old demand[V, F], move func(graph.VarMap[V]) graph.VarMap[V]) demand[V, F] {
		return demand[V, F]{move(old.before), old.findings}
	}
	var findings []Found[F]
	b.solve(root, onward[V]{next: final, onThrow: func(string) graph.VarMap[V] { return final }}, &findings)
	return findings
}

// remembered solves a region through the cache, which knows only the way out at its end.
func (b *Backward[V, F]) remembered(r *graph.Region, to onward[V], findings *[]Found[F]) graph.VarMap[V] {
	if r.Breaks || r.Continues || len(r.Throws) > 0 {
		return b.solve(r, to, findings)
	}
	d := b.cache.Get(b.ctx, r, to.next, func() (d demand[V, F]) {
		d.before = b.solve(r, to, &d.findings)
		return d
	})
	*findings = append(*findings, d.findings...)
	return d.before
}

// part solves a region inside another, from whose start its findings then count.
func (b *Backward[V, F]) part(part graph.Part, to onward[V], findings *[]Found[F], remember bool) (before graph.VarMap[V]) {
	known := len(*findings)
	switch {
	case part.Region == nil:
		return to.next
	case remember:
		before = b.remembered(part.Region, to, findings)
	default:
		before = b.solve(part.Region, to, findings)
	}
	for i := known; i < len(*findings); i++ {
		(*findings)[i].Start += part.Offset
	}
	return before
}

func (b *Backward[V, F]) solve(r *graph.Region, to onward[V], findings *[]Found[F]) graph.VarMap[V] {
	switch r.Kind {
	case graph.Step:
		return b.transfer(r.Action, to.next, findings)
	case graph.Annotation:
		return b.claim(r.Claim, to.next, findings)
	case graph.Break:
		return to.onBreak
	case graph.Continue:
		return to.onContinue
	case graph.Throw:
		return to.onThrow(r.Throws[0])
	case graph.Choice:
		return b.branches(r, to, findings)
	case graph.Loop:
		return b.loop(r, to, findings)
	case graph.Try:
		return b.try(r, to, findings)
	default:
		for _, part := range slices.Backward(r.Parts) {
			to.next = b.part(part, to, findings, len(r.Parts) >= longSequence)
		}
		return to.next
	}
}

func (b *Backward[V, F]) transfer(a *graph.Action, after graph.VarMap[V], findings *[]Found[F]) graph.VarMap[V] {
	b.Transfers++
	before, found := b.Transfer(a, after)
	for _, finding := range found {
		*findings = append(*findings, Found[F]{Finding: finding})
	}
	return before
}

// claim treats an annotation as a test of its condition.
func (b *Backward[V, F]) claim(c *graph.Claim, after graph.VarMap[V], findings *[]Found[F]) graph.VarMap[V] {
	if c == nil {
		return after
	}
	return b.transfer(&graph.Action{Kind: graph.Test, Value: c.Condition, Place: c.Place}, after, findings)
}

func (b *Backward[V, F]) branches(r *graph.Region, to onward[V], findings *[]Found[F]) (before graph.VarMap[V]) {
	for _, branch := range slices.Backward(r.Branches) {
		if branch.Otherwise != nil {
			before = b.transfer(branch.Otherwise, before, findings)
		}
		before = before.Union(b.transfer(branch.Guard, b.part(branch.Body, to, findings, false), findings), b.Join)
	}
	return before
}

func (b *Backward[V, F]) loop(r *graph.Region, to onward[V], findings *[]Found[F]) graph.VarMap[V] {
	leaving, known := b.transfer(r.Exit, to.next, findings), len(*findings)
	to.onBreak = to.next
	var head graph.VarMap[V]
	if r.Before.Region == nil {
		head = leaving
	}
	for round, tall := 1, tallerThan(r, b.Height); ; round++ {
		if tall || round > b.Rounds {
			head = head.Union(leaving, b.Join)
			for _, v := range r.Vars() {
				head = head.Set(v, b.Top)
			}
		}
		*findings = (*findings)[:known] // only the last round sees the solution
		to.next = head
		to.next = b.part(r.After, to, findings, false)
		to.onContinue = to.next
		to.next = leaving.Union(b.branches(r, to, findings), b.Join)
		to.onContinue = to.next
		grown := head.Union(b.claim(r.Claim, b.part(r.Before, to, findings, false), findings), b.Join)
		if grown.Equal(head) || b.ctx.Err() != nil {
			return head
		}
		head = grown
	}
}

func (b *Backward[V, F]) try(r *graph.Region, to onward[V], findings *[]Found[F]) graph.VarMap[V] {
	handlers := make([]graph.VarMap[V], len(r.Catches))
	for i := range handlers {
		handlers[i] = b.part(r.Parts[i+1], to, findings, false)
	}
	further := to.onThrow
	to.onThrow = func(exception string) graph.VarMap[V] {
		if i := slices.Index(r.Catches, exception); i >= 0 {
			return handlers[i]
		}
		return further(exception)
	}
	return b.part(r.Parts[0], to, findings, false)
}
