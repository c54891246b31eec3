package security

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// GuardFacts is what chapter 7 knows about one guard.
type GuardFacts struct {
	// Controls is all that its body modifies, or that a jump in its body can skip or repeat, sorted by name.
	Controls []ir.Var
	// Rivals are the guards that may hold with it.
	Rivals []*ir.Action
	// Undecided says that cosat ran out of budget, so some rivals may be none.
	Undecided bool
}

// Guard describes the guard of a branch. For any other action it reports false.
func (a *Analysis) Guard(guard *ir.Action) (GuardFacts, bool) {
	owner := a.root.find(guard.Owner)
	if owner == nil || !slices.ContainsFunc(guard.Owner.Branches, func(b ir.Branch) bool { return b.Guard == guard }) {
		return GuardFacts{}, false
	}
	facts := GuardFacts{Undecided: slices.Contains(owner.undecided, guard.Owner.Branches[0].Guard)}
	i := slices.IndexFunc(owner.parts, func(p part) bool { return p.controls[0].guard == guard })
	for _, control := range slices.Concat(owner.controls, owner.parts[i].controls) {
		if control.kind == Bypassing && control.guard != guard {
			facts.Rivals = append(facts.Rivals, control.guard)
		}
	}

	reach := reach{guard: guard}
	for known := -1; known < len(reach.jumps.list); { // a jump may be over another
		known = len(reach.jumps.list)
		reach.search(a.root)
	}
	facts.Controls = slices.SortedFunc(slices.Values(reach.vars.list), ir.Var.Compare)
	return facts, true
}

// find returns the command for a region, if c contains it.
func (c *command) find(r *ir.Region) *command {
	if c.region == r {
		return c
	}
	for _, p := range c.parts {
		if found := p.find(r); found != nil {
			return found
		}
	}
	return nil
}

// A reach is all that is under one guard, or under a jump that is under it.
type reach struct {
	guard *ir.Action
	vars  orderedSet[ir.Var]
	jumps orderedSet[*ir.Action]
}

func (r *reach) search(c *command) {
	outer := r.decides(c.controls)
	for _, p := range c.parts {
		if outer || r.decides(p.controls) {
			r.vars.add(p.modified()...)
			r.jumps.add(p.jumps...)
		} else {
			r.search(p.command)
		}
		outer = outer || r.decides(p.onward)
	}
}

func (r *reach) decides(controls []*control) bool {
	return slices.ContainsFunc(controls, func(c *control) bool {
		if c.guard != nil {
			return c.guard == r.guard && c.kind == Implicit
		}
		return slices.ContainsFunc(c.flows, func(flow Flow) bool { return r.jumps.has(flow.From.Jump) })
	})
}
