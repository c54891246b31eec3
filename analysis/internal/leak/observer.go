package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/internal/bitset"
)

// An observer sees what is at or below one level.
type observer struct {
	Case
	level policy.Level
	// root is the program, with an absent handler for each exception that would end it.
	root *ir.Region
	// flows are those into what the observer sees, by their place in Flows.
	flows  bitset.Set
	flowAt map[*ir.Action]int
	// read and written are the channels that the program reads and writes.
	read, written map[ir.Var]bool
}

// observers returns one for each level into which something is said to flow, and from which
// something is hidden. What any other observer can tell apart, one of these can too.
func (c Case) observers() (all []*observer) {
	root, read, written := c.Program.Root, map[ir.Var]bool{}, map[ir.Var]bool{}
	eachStep(root, func(a *ir.Action) {
		read[a.Channel] = read[a.Channel] || isRead(a)
		written[a.Channel] = written[a.Channel] || a.Kind == ir.Write
	})
	if len(root.Throws) > 0 {
		parts := make([]ir.Part, 1+len(root.Throws))
		parts[0].Region = root
		root = (&ir.Region{Kind: ir.Try, Parts: parts, Catches: root.Throws}).Finish()
	}
	for _, level := range c.Policy.Levels {
		o := &observer{Case: c, level: level, root: root, flowAt: map[*ir.Action]int{}, read: read, written: written}
		for i, flow := range c.Flows {
			if o.sees(flow.Sink()) {
				o.flows, o.flowAt[flow.Action()] = o.flows.Union(bitset.Of(i)), i
			}
		}
		if !o.flows.IsEmpty() && slices.ContainsFunc(c.Policy.Levels, func(other policy.Level) bool { return !other.Leq(level) }) {
			all = append(all, o)
		}
	}
	return all
}

// sees reports whether a container has a level, and that is at or below the observer's.
func (o *observer) sees(v ir.Var) bool {
	level, labelled := o.Policy.Level(v)
	return labelled && level.Leq(o.level)
}

// isSecret reports whether the first value of a container is hidden. That of a temporary is not.
func (o *observer) isSecret(v ir.Var) bool {
	level, labelled := o.Policy.Level(v)
	return labelled && !level.Leq(o.level)
}

func (o *observer) isLevelOf(v ir.Var) bool {
	level, _ := o.Policy.Level(v)
	return o.sees(v) && o.level.Leq(level)
}

// readsSecret reports whether an action reads straight into a hidden name from a channel without a level.
func (o *observer) readsSecret(a *ir.Action) bool {
	_, labelled := o.Policy.Level(a.Channel)
	return isRead(a) && !labelled && o.isSecret(a.Var)
}

// visible returns the variables, arrays and written channels that the observer sees.
func (o *observer) visible() []ir.Var {
	return slices.DeleteFunc(slices.Clone(o.Program.Vars()), func(v ir.Var) bool {
		return !o.sees(v) || v.Kind() == ir.Channel && !o.written[v]
	})
}

func isRead(a *ir.Action) bool { return a.Kind == ir.Read || a.Kind == ir.ReadElement }

// eachStep visits the actions of a region that are no guards. A nil region has none.
func eachStep(r *ir.Region, visit func(*ir.Action)) {
	if r == nil {
		return
	}
	r.Walk(0, func(r *ir.Region, _ int) bool {
		if r.Action != nil {
			visit(r.Action)
		}
		return true
	})
}

// An arm is one way to go on from a node with guards.
type arm struct {
	guard *ir.Action
	body  *ir.Region  // may be nil
	rest  []ir.Branch // for an else, instead of a body: the choice that follows
}

// armsOf returns the arms at the first node of some branches.
func armsOf(branches []ir.Branch) (arms []arm) {
	for i, branch := range branches {
		arms = append(arms, arm{guard: branch.Guard, body: branch.Body.Region})
		if branch.Otherwise != nil {
			return append(arms, arm{guard: branch.Otherwise, rest: branches[i+1:]})
		}
	}
	return arms
}

// armsOfLoop returns a loop's branches, and then its exit.
func armsOfLoop(loop *ir.Region) []arm { return append(armsOf(loop.Branches), arm{guard: loop.Exit}) }

// region returns what the arm runs, or nil.
func (a arm) region() *ir.Region {
	if a.rest != nil {
		return (&ir.Region{Kind: ir.Choice, Branches: a.rest}).Finish()
	}
	return a.body
}
