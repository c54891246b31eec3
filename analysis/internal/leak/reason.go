package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security"
)

// A Reason says why a flow reveals nothing.
type Reason struct {
	Kind   ReasonKind
	Var    ir.Var
	Action *ir.Action
}

// A ReasonKind says which fields of a Reason are set.
type ReasonKind uint8

// The reasons.
const (
	NoReason      ReasonKind = iota
	NeverRuns                // no run comes to the statement
	Exclusive                // the guards never hold together
	Overwritten              // Var, on the way, gets a public value from Action
	NothingHeld              // Var, on the way, holds nothing secret when it is read
	Replaced                 // Var, the sink, gets a public value from Action before anyone sees it
	SameBehaviour            // the statement does the same in both runs
	LooksTheSame             // what is seen of Var, the sink, is the same in both runs
	SameIfEnded              // so is what Var, a channel, gets in runs that end; one that does not may write more or less
	NeverEnds                // Var, the sink, is never seen, as no run ends
	NoDifference             // something else leaks, but not by this statement
)

// longestPath bounds the steps of a flow that are searched for its reason.
const longestPath = 1000

// reason explains a flow, supposing that it is harmless.
func (q *inquiry) reason(i int) Reason {
	flow := q.Flows[i]
	at, isReached := q.facts[flow.Action()]
	switch {
	case !isReached:
		return Reason{Kind: NeverRuns}
	case !at.effect.differs:
		return q.whyPublic(flow)
	}
	sink := flow.Sink()
	switch last := q.end.get(sink); {
	case slices.ContainsFunc(q.goals, func(g *goal) bool { return g.visible == sink && !g.proved }):
		return Reason{Kind: NoDifference}
	case !last.differs && last.setBy != nil && last.setBy != flow.Action():
		return Reason{Replaced, sink, last.setBy}
	case sink.Kind() == ir.Channel && !q.written[sink]:
		return Reason{Kind: NoDifference}
	case sink.Kind() == ir.Channel && at.control.differs:
		return Reason{Kind: SameIfEnded, Var: sink}
	case sink.Kind() != ir.Channel && len(q.Program.Root.Throws) == 0 && !q.Ranges.Ends(q.Program.Root):
		return Reason{Kind: NeverEnds, Var: sink}
	}
	return Reason{Kind: LooksTheSame, Var: sink}
}

// whyPublic finds the step of the book's path at which nothing secret is left.
func (q *inquiry) whyPublic(flow security.Leak) Reason {
	path, _ := flow.Path(longestPath)
	for _, step := range path {
		at, isReached := q.facts[step.Action]
		v := step.From.Var
		if v.IsZero() {
			continue
		}
		switch held := at.before.get(v); {
		case (step.Cause == security.RivalGuard || step.Cause == security.SameBranch) && q.isExclusive(step.Action.Owner):
			return Reason{Kind: Exclusive}
		case !isReached || held.differs:
		case held.clearedBy != nil:
			return Reason{Overwritten, v, held.clearedBy}
		case held.setBy != nil && !isOnPath(path, held.setBy):
			return Reason{Overwritten, v, held.setBy}
		default:
			return Reason{Kind: NothingHeld, Var: v}
		}
	}
	return Reason{Kind: SameBehaviour}
}

func (q *inquiry) isExclusive(choice *ir.Region) bool {
	return len(choice.Branches) > 0 && !q.open[choice.Branches[0].Guard]
}

func isOnPath(path []security.Flow, a *ir.Action) bool {
	return slices.ContainsFunc(path, func(step security.Flow) bool { return step.Action == a })
}
