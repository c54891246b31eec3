package solver

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Semantics is a forward analysis that is solved by loop nesting. Its Join need
// only be an upper bound, and Transfer need not be monotone.
type Semantics[S any] interface {
	Lattice[S]
	// IsBottom reports, cheaply, whether s is ⊥.
	IsBottom(s S) bool
	// Transfer is the effect of an action on a state that is not ⊥.
	Transfer(a *ir.Action, s S) S
	// Widen returns head ∇ next in the given round of a loop. Round 0 has ⊥ and the entry.
	Widen(loop *ir.Region, head, next S, round int) S
	// Forget gives up on a loop: it returns a state above head that the loop cannot enlarge.
	Forget(loop *ir.Region, head S) S
}

// Nesting solves an analysis over the region tree: each loop is iterated until
// it is stable, inner loops anew in every round (as in section 4.4, with
// widening and narrowing at the heads). A region's result so depends only on
// the region and its entry, which is what lets an edit reuse it.
type Nesting[S any] struct {
	Semantics[S]
	Limits NestingLimits
	// Reuse, if set, stands between the solver and each loop or part of a long
	// sequence, and may answer from an earlier solution. See [Reusing].
	Reuse func(r *ir.Region, entry S, solve func() *Derivation[S]) *Derivation[S]
	// Transfers counts the calls of Transfer.
	Transfers int

	ctx  context.Context
	nest *nest[S] // while inside loops that are solved together
}

// longSequence is the length from which remembering a sequence's parts pays.
const longSequence = 12

// Solve derives what r does from entry. If ctx is cancelled, the result is meaningless.
func (n *Nesting[S]) Solve(ctx context.Context, r *ir.Region, entry S) *Derivation[S] {
	n.ctx = ctx
	return n.solve(r, entry, false)
}

func (n *Nesting[S]) solve(r *ir.Region, entry S, remember bool) *Derivation[S] {
	switch {
	case n.IsBottom(entry):
		return &Derivation[S]{Region: r, Entry: entry, Outcomes: n.only(entry)}
	case n.Reuse != nil && (remember || r.Kind == ir.Loop) && !n.sharesNest(r):
		return n.Reuse(r, entry, func() *Derivation[S] { return n.derive(r, entry) })
	}
	return n.derive(r, entry)
}

func (n *Nesting[S]) derive(r *ir.Region, entry S) *Derivation[S] {
	d := &Derivation[S]{Region: r, Entry: entry, Outcomes: n.only(n.Bottom()), Inside: &Inside[S]{}}
	switch r.Kind {
	case ir.Step:
		d.Normal = n.transfer(r.Action, entry)
	case ir.Break:
		d.Break = entry
	case ir.Continue:
		d.Continue = entry
	case ir.Throw:
		d.Throws = []Thrown[S]{{r.Throws[0], entry}}
	case ir.Annotation:
		d.Normal = entry
	case ir.Sequence:
		n.sequence(d)
	case ir.Choice:
		d.Normal = n.branches(d, entry)
	case ir.Loop:
		n.loop(d)
	case ir.Try:
		n.try(d)
	}
	return d
}

func (n *Nesting[S]) transfer(a *ir.Action, s S) S {
	if n.IsBottom(s) {
		return s
	}
	const pollEvery = 256
	if n.Transfers++; n.Transfers%pollEvery == 0 && n.ctx.Err() != nil {
		return n.Bottom()
	}
	return n.Transfer(a, s)
}

// part solves a region inside d, adds its jumps to those of d, and returns the state at its end.
func (n *Nesting[S]) part(d *Derivation[S], r *ir.Region, entry S) S {
	if r == nil {
		return entry
	}
	part := n.solve(r, entry, len(d.Region.Parts) >= longSequence)
	d.Parts = append(d.Parts, part)
	if r.Breaks {
		d.Break = n.Join(d.Break, part.Break)
	}
	if r.Continues {
		d.Continue = n.Join(d.Continue, part.Continue)
	}
	for _, thrown := range part.Throws {
		thrown.State = n.Join(n.catch(d, thrown.Exception), thrown.State)
		d.Throws = append(d.Throws, thrown)
	}
	return part.Normal
}

func (n *Nesting[S]) sequence(d *Derivation[S]) {
	d.Parts = make([]*Derivation[S], 0, len(d.Region.Parts))
	d.Normal = d.Entry
	for _, part := range d.Region.Parts {
		d.Normal = n.part(d, part.Region, d.Normal)
	}
}

// branches returns the state after any one of the branches of d.
func (n *Nesting[S]) branches(d *Derivation[S], from S) S {
	end := n.Bottom()
	for _, branch := range d.Region.Branches {
		taken := n.transfer(branch.Guard, from)
		d.Guards = append(d.Guards, Tested[S]{from, taken})
		end = n.Join(end, n.part(d, branch.Body.Region, taken))
		if branch.Otherwise != nil {
			from = n.transfer(branch.Otherwise, from)
		}
	}
	return end
}

func (n *Nesting[S]) try(d *Derivation[S]) {
	r := d.Region
	d.Normal = n.part(d, r.Parts[0].Region, d.Entry)
	caught := make([]S, len(r.Catches))
	for i, exception := range r.Catches {
		caught[i] = n.catch(d, exception)
	}
	for i, entry := range caught {
		d.Normal = n.Join(d.Normal, n.part(d, r.Parts[i+1].Region, entry))
	}
}

// catch takes an exception out of the outcomes of d, and returns the state in which it is thrown.
func (n *Nesting[S]) catch(d *Derivation[S], exception string) S {
	for i, thrown := range d.Throws {
		if thrown.Exception == exception {
			d.Throws = append(d.Throws[:i], d.Throws[i+1:]...)
			return thrown.State
		}
	}
	return n.Bottom()
}

func (n *Nesting[S]) only(normal S) Outcomes[S] {
	return Outcomes[S]{Normal: normal, Break: n.Bottom(), Continue: n.Bottom()}
}
