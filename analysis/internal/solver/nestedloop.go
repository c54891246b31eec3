package solver

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// NestingLimits bound the work of a [Nesting] on each loop.
type NestingLimits struct {
	// Rounds of widening, after which the loop is given up.
	Rounds int
	// Narrowings are the rounds that then tighten the result.
	Narrowings int
	// Height is how many levels of loops, from the innermost, are solved anew
	// in each round. That is exponential, so the loops around them are solved together.
	Height int
	// NestRounds is the most rounds for all the loops that are solved together.
	NestRounds int
}

// A nest is loops that are solved together: each goes on from where it last stood.
type nest[S any] struct {
	heads  map[*ir.Region]S
	rounds int
}

func (n *Nesting[S]) sharesNest(r *ir.Region) bool {
	return n.nest != nil && tallerThan(r, n.Limits.Height)
}

// tallerThan reports whether r has more than height loops inside one another.
func tallerThan(r *ir.Region, height int) bool {
	if r.Kind == ir.Loop {
		height--
	}
	// A loop has a guard and an exit, so a region with few edges need not be searched.
	if height < 0 || !r.HasLoop || r.Edges < 2*(height+1) {
		return height < 0
	}
	for part := range r.Children() {
		if part.HasLoop && tallerThan(part.Region, height) {
			return true
		}
	}
	return false
}

func (n *Nesting[S]) loop(d *Derivation[S]) {
	r := d.Region
	head, tall := n.Widen(r, n.Bottom(), d.Entry, 0), tallerThan(r, n.Limits.Height)
	if tall && n.nest != nil {
		if last, visited := n.nest.heads[r]; visited {
			head = n.Join(last, head)
		}
		n.ascend(d, head, n.nest)
		n.nest.heads[r] = d.Cycle.Head
	} else {
		var own *nest[S]
		if tall {
			own = &nest[S]{heads: map[*ir.Region]S{}}
			n.nest = own
			defer func() { n.nest = nil }()
		}
		n.ascend(d, head, own)
		n.descend(d)
	}
	d.Normal = n.Join(n.transfer(r.Exit, d.Guards[0].Before), d.Break)
	d.Cycle.Breaks, d.Break = !n.IsBottom(d.Break), n.Bottom()
}

// ascend widens the head until an iteration stays within it (section 6.2).
func (n *Nesting[S]) ascend(d *Derivation[S], head S, together *nest[S]) {
	for round := 1; ; round++ {
		giveUp := round > n.Limits.Rounds
		if together != nil {
			together.rounds++
			giveUp = giveUp || together.rounds > n.Limits.NestRounds
		}
		if giveUp {
			head = n.Forget(d.Region, head)
		}
		n.iterate(d, head)
		if giveUp || n.Leq(d.Cycle.Back, head) || n.ctx.Err() != nil {
			d.Cycle.GaveUp = giveUp
			return
		}
		head = n.Widen(d.Region, head, d.Cycle.Back, round)
	}
}

// descend narrows. The head is reached on entry or at the end of an iteration,
// so the join of those two is an invariant whenever the head was one.
func (n *Nesting[S]) descend(d *Derivation[S]) {
	gaveUp := d.Cycle.GaveUp
	for range n.Limits.Narrowings {
		head := n.Join(d.Entry, d.Cycle.Back)
		if n.Leq(d.Cycle.Head, head) {
			break
		}
		n.iterate(d, head)
	}
	d.Cycle.GaveUp = gaveUp
}

// iterate fills d with one trip round its loop from head.
func (n *Nesting[S]) iterate(d *Derivation[S], head S) {
	r := d.Region
	d.Outcomes, d.Parts, d.Guards = n.only(n.Bottom()), d.Parts[:0], d.Guards[:0]
	resume := func(s S) S {
		s, d.Continue = n.Join(s, d.Continue), n.Bottom()
		return s
	}
	test := resume(n.part(d, r.Before.Region, head))
	before := len(d.Parts)
	back := resume(n.branches(d, test))
	if r.After.Region != nil {
		back = resume(n.part(d, r.After.Region, back))
		// The step of a for is written before its body.
		last := len(d.Parts) - 1
		d.Parts = slices.Insert(d.Parts[:last], before, d.Parts[last])
	}
	d.Cycle = &Cycle[S]{Head: head, Back: back}
}
