package slice

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// goals turns the questions into the System's goals. Whether an obligation is ever
// satisfied does not matter once it is proved never to be violated.
func (e *emitter) goals() {
	type subject struct {
		obligation.ID
		*ir.Claim
	}
	violation := map[subject]int{}
	for _, q := range e.request.Questions {
		g := system.Goal{Want: q.Want, Unless: -1}
		if other, asked := violation[subject{q.ID, q.Claim}]; asked && q.Event == Satisfied {
			g.Unless = other
		}
		violated, satisfied := e.probes(q)
		switch q.Event {
		case Violated:
			g.Probes = violated
			violation[subject{q.ID, q.Claim}] = e.Goal(g)
		case Satisfied, Completed:
			g.Probes = satisfied
			e.Goal(g)
		case Reached:
			g.Probes = []system.Probe{e.Arrives(e.ends[q.Region][0])}
			if q.Action != nil {
				g.Probes[0].Node = e.start(q.Action)
			}
			e.Goal(g)
		case Observed:
			g.Probes = []system.Probe{e.Observes(e.ends[q.Region][0], q.Region.Vars())}
			e.Goal(g)
		case Endless:
			g.Head = e.ends[q.Region][0]
			e.Goal(g)
		}
	}
}

func (e *emitter) probes(q Question) (violated, satisfied []system.Probe) {
	both := func(violated, satisfied system.Probe) (_, _ []system.Probe) {
		return []system.Probe{violated}, []system.Probe{satisfied}
	}
	switch r := q.Region; q.Kind {
	case obligation.Check:
		// A later guard may repeat the operation, but the first evaluates it whenever any does.
		for action := range r.Actions() {
			if violated, satisfied = e.Checks(e.start(action), action, q.Check); violated != nil {
				return violated, satisfied
			}
		}
		panic("slice: a check that no action of its region evaluates")
	case obligation.Guard:
		return nil, []system.Probe{e.Takes(e.start(q.Action), q.Action)}
	case obligation.Choice:
		var guards []*ir.Action
		for _, branch := range r.Branches {
			guards = append(guards, branch.Guard)
		}
		return both(e.Sticks(e.ends[r][0], guards))
	case obligation.Claim:
		return both(e.Claims(e.ends[r][0], q.Claim))
	case obligation.Loop, obligation.Code:
		return nil, []system.Probe{e.Arrives(e.ends[r][1])}
	}
	panic("slice: unknown kind of obligation")
}

func (e *emitter) start(a *ir.Action) int {
	node, emitted := e.starts[a]
	if !emitted {
		panic("slice: a question about an action that was left out")
	}
	return node
}
