package solver

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Backward is [Nesting] against the flow of control, for an analysis that gives
// each Var one of finitely many values V, absent being the least. It reports
// findings F about the actions, as seen in the solution.
type Backward[V ir.Value[V], F any] struct {
	// Transfer returns what holds before a step or test, and what it finds there.
	// It is monotone, and leaves alone the Vars that the action does not touch.
	Transfer func(a *ir.Action, after ir.VarMap[V]) (ir.VarMap[V], []F)
	Join     ir.Combine[V]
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
type demand[V ir.Value[V], F any] struct {
	before   ir.VarMap[V]
	findings []Found[F]
}

// onward is what holds at each place to which a region can lead.
type onward[V ir.Value[V]] struct {
	next, onBreak, onContinue ir.VarMap[V]
	onThrow                   func(exception string) ir.VarMap[V]
}

// Solve returns the findings in a program, given what holds at its end.
// If ctx is cancelled, the result is meaningless.
func (b *Backward[V, F]) Solve(ctx context.Context, root *ir.Region, final ir.VarMap[V]) []Found[F] {
	b.ctx = ctx
	b.cache.Rebase = func(old demand[V, F], move func(ir.VarMap[V]) ir.VarMap[V]) demand[V, F] {
		return demand[V, F]{move(old.before), old.findings}
	}
	var findings []Found[F]
	b.solve(root, onward[V]{next: final, onThrow: func(string) ir.VarMap[V] { return final }}, &findings)
	return findings
}

// remembered solves a region through the cache, which knows only the way out at its end.
func (b *Backward[V, F]) remembered(r *ir.Region, to onward[V], findings *[]Found[F]) ir.VarMap[V] {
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
func (b *Backward[V, F]) part(part ir.Part, to onward[V], findings *[]Found[F], remember bool) (before ir.VarMap[V]) {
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

func (b *Backward[V, F]) solve(r *ir.Region, to onward[V], findings *[]Found[F]) ir.VarMap[V] {
	switch r.Kind {
	case ir.Step:
		return b.transfer(r.Action, to.next, findings)
	case ir.Annotation:
		return b.claim(r.Claim, to.next, findings)
	case ir.Break:
		return to.onBreak
	case ir.Continue:
		return to.onContinue
	case ir.Throw:
		return to.onThrow(r.Throws[0])
	case ir.Choice:
		return b.branches(r, to, findings)
	case ir.Loop:
		return b.loop(r, to, findings)
	case ir.Try:
		return b.try(r, to, findings)
	default:
		for _, part := range slices.Backward(r.Parts) {
			to.next = b.part(part, to, findings, len(r.Parts) >= longSequence)
		}
		return to.next
	}
}

func (b *Backward[V, F]) transfer(a *ir.Action, after ir.VarMap[V], findings *[]Found[F]) ir.VarMap[V] {
	b.Transfers++
	before, found := b.Transfer(a, after)
	for _, finding := range found {
		*findings = append(*findings, Found[F]{Finding: finding})
	}
	return before
}

// claim treats an annotation as a test of its condition.
func (b *Backward[V, F]) claim(c *ir.Claim, after ir.VarMap[V], findings *[]Found[F]) ir.VarMap[V] {
	if c == nil {
		return after
	}
	return b.transfer(&ir.Action{Kind: ir.Test, Value: c.Condition, Place: c.Place}, after, findings)
}

func (b *Backward[V, F]) branches(r *ir.Region, to onward[V], findings *[]Found[F]) (before ir.VarMap[V]) {
	for _, branch := range slices.Backward(r.Branches) {
		if branch.Otherwise != nil {
			before = b.transfer(branch.Otherwise, before, findings)
		}
		before = before.Union(b.transfer(branch.Guard, b.part(branch.Body, to, findings, false), findings), b.Join)
	}
	return before
}

func (b *Backward[V, F]) loop(r *ir.Region, to onward[V], findings *[]Found[F]) ir.VarMap[V] {
	leaving, known := b.transfer(r.Exit, to.next, findings), len(*findings)
	to.onBreak = to.next
	var head ir.VarMap[V]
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

func (b *Backward[V, F]) try(r *ir.Region, to onward[V], findings *[]Found[F]) ir.VarMap[V] {
	handlers := make([]ir.VarMap[V], len(r.Catches))
	for i := range handlers {
		handlers[i] = b.part(r.Parts[i+1], to, findings, false)
	}
	further := to.onThrow
	to.onThrow = func(exception string) ir.VarMap[V] {
		if i := slices.Index(r.Catches, exception); i >= 0 {
			return handlers[i]
		}
		return further(exception)
	}
	return b.part(r.Parts[0], to, findings, false)
}
