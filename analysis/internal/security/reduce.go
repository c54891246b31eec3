package security

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/cosat"
	"github.com/pals-lsp/pals/internal/memo"
)

// A reducer turns regions into commands.
type reducer struct {
	ctx           context.Context
	deterministic bool
	reduced       int // how many regions were not found in their memo
}

func (b *reducer) command(r *ir.Region) *command {
	if known, found := memo.Find(&r.Memo, func(c *command) bool { return c.deterministic == b.deterministic }); found {
		return known
	}
	c := &command{region: r, deterministic: b.deterministic}
	if b.ctx.Err() != nil {
		return c
	}
	b.reduced++
	switch r.Kind {
	case ir.Step:
		c.flows = actionFlows(r.Action)
		switch r.Action.Kind {
		case ir.Write:
			c.outputs = []ir.Var{r.Action.Channel}
		case ir.Test:
			c.assumptions = []*ir.Action{r.Action}
		default:
		}
	case ir.Break, ir.Continue, ir.Throw:
		c.flows, c.jumps = []Flow{modifies(Container{Jump: r.Action}, r.Action)}, []*ir.Action{r.Action}
	case ir.Sequence:
		b.sequence(c)
	case ir.Choice:
		c.form = choice
		b.guarded(c)
	case ir.Loop:
		b.loop(c)
	case ir.Try:
		b.try(c)
	case ir.Annotation:
	}
	if b.ctx.Err() == nil {
		memo.Add(&r.Memo, c, 1)
	}
	return c
}

// add appends a part, and takes over what holds for all that a command contains.
func (c *command) add(p part) {
	c.parts = append(c.parts, p)
	c.jumps = append(c.jumps, p.jumps...)
	c.undecided = append(c.undecided, p.undecided...)
	c.assumptions, c.isOpen = append(c.assumptions, p.assumptions...), c.isOpen || p.isOpen
	for _, channel := range p.outputs {
		if !slices.Contains(c.outputs, channel) {
			c.outputs = append(c.outputs, channel)
		}
	}
}

// sequence puts each part under the jumps that can skip it.
func (b *reducer) sequence(c *command) {
	c.form, c.parts = sequence, make([]part, 0, len(c.region.Parts))
	for _, p := range c.region.Parts {
		if p.Kind != ir.Annotation {
			next := b.command(p.Region)
			c.add(part{command: next, onward: jumpControl(next.jumps)})
		}
	}
	settleEarlierChoices(c)
}

// guarded is the rule for b1 → C1 [] … [] bn → Cn, with a part for each branch.
func (b *reducer) guarded(c *command) {
	branches := c.region.Branches
	rivals, all := b.rivals(c)
	bodies, bypass := make([]*command, len(branches)), make([]*control, len(branches))
	for j, branch := range branches {
		if bodies[j] = (&command{}); branch.Body.Region != nil {
			bodies[j] = b.command(branch.Body.Region)
		}
		if all || len(rivals[j]) > 0 {
			c.isOpen, bypass[j] = true, guardControl(branch.Guard, Bypassing, RivalGuard)
			bypass[j].flows = append(bypass[j].flows, settling(bodies[j], Bypassing, RivalGuard)...)
		}
	}
	if all {
		c.controls = bypass
	}
	for i, branch := range branches {
		p := part{command: bodies[i], controls: []*control{guardControl(branch.Guard, Implicit, Guard)}}
		if branch.Otherwise != nil { // the later branches are its else
			p.onward = p.controls[:1]
		}
		for _, j := range rivals[i] {
			p.controls = append(p.controls, bypass[j])
		}
		if bypass[i] != nil {
			p.controls[0].flows = append(p.controls[0].flows, settling(p.command, Implicit, Guard)...)
			p.controls = append(p.controls, correlationControl(branch.Guard, p.command))
		}
		c.add(p)
	}
}

// rivals gives each j with j cosat i, for each branch i. With too many guards
// to compare it lists none, and says that all may hold together.
func (b *reducer) rivals(c *command) (rivals [][]int, all bool) {
	branches := c.region.Branches
	if len(branches) < 2 || b.deterministic || slices.ContainsFunc(branches, settles) {
		return make([][]int, len(branches)), false
	}
	if len(branches) > cosat.MaxGuards {
		c.undecided = append(c.undecided, branches[0].Guard)
		return make([][]int, len(branches)), true
	}
	guards := make([]*ir.Expr, len(branches))
	for i, branch := range branches {
		guards[i] = branch.Guard.Value
	}
	rivals, exact := cosat.Pairs(guards)
	if !exact {
		c.undecided = append(c.undecided, branches[0].Guard)
	}
	return rivals, false
}

// settles reports whether a branch shows that its choice needs no cosat: it is
// an else, or it has a guard that is being typed and must not stir up warnings.
func settles(branch ir.Branch) bool {
	broken := false
	branch.Guard.Value.Walk(func(e *ir.Expr) bool {
		broken = broken || e.Kind == ir.Unknown
		return true
	})
	return broken || branch.Otherwise != nil || branch.Guard.Form == ir.Negation
}

// loop puts the whole loop under each jump that ends it, since that skips all
// later rounds. A continue skips only the rest of its own part.
func (b *reducer) loop(c *command) {
	c.form = loop
	b.guarded(c)
	for _, repeated := range []ir.Part{c.region.Before, c.region.After} {
		if repeated.Region != nil {
			c.add(part{command: b.command(repeated.Region), controls: c.parts[0].controls})
		}
	}
	ending := without(c.jumps, func(jump *ir.Region) bool { return jump.Kind == ir.Continue })
	c.controls = append(c.controls, jumpControl(ending)...)
	c.jumps = without(ending, func(jump *ir.Region) bool { return jump.Kind == ir.Break })
}

// try is its body and then a choice of handlers, each under the throws that it catches.
func (b *reducer) try(c *command) {
	body, handlers := b.command(c.region.Parts[0].Region), &command{form: choice}
	thrown := map[string][]*ir.Action{}
	for _, jump := range body.jumps {
		if jump.Owner.Kind == ir.Throw {
			thrown[jump.Owner.Throws[0]] = append(thrown[jump.Owner.Throws[0]], jump)
		}
	}
	for i, exception := range c.region.Catches {
		handlers.add(part{command: b.command(c.region.Parts[i+1].Region), controls: jumpControl(thrown[exception])})
		delete(thrown, exception)
	}
	c.form = sequence
	c.add(part{command: body})
	c.jumps = without(c.jumps, func(jump *ir.Region) bool { return jump.Kind == ir.Throw && thrown[jump.Throws[0]] == nil })
	c.add(part{command: handlers})
}

func without(jumps []*ir.Action, dropped func(*ir.Region) bool) []*ir.Action {
	return slices.DeleteFunc(slices.Clone(jumps), func(jump *ir.Action) bool { return dropped(jump.Owner) })
}

// guardControl is (fv(b) ⇉ mod⟦C⟧) of the given kind, and sanitised from sv(b).
func guardControl(guard *ir.Action, kind Kind, cause Cause) *control {
	return &control{kind, guard, reads(guard.Value, kind, Flow{Cause: cause, Action: guard})}
}

// correlationControl is (mod⟦C⟧ ⇉ mod⟦C⟧).
func correlationControl(guard *ir.Action, body *command) *control {
	flows := make([]Flow, len(body.modified()))
	for i, v := range body.modified() {
		flows[i] = Flow{From: Container{Var: v}, Kind: Correlation, Cause: SameBranch, Action: guard}
	}
	return &control{Correlation, guard, flows}
}

// jumpControl is an implicit flow from each jump, or no control if there are none.
func jumpControl(jumps []*ir.Action) []*control {
	if len(jumps) == 0 {
		return nil
	}
	flows := make([]Flow, len(jumps))
	for i, jump := range jumps {
		flows[i] = Flow{From: Container{Jump: jump}, Kind: Implicit, Cause: Jumped, Action: jump}
	}
	return []*control{{Implicit, nil, flows}}
}
