package witness

import (
	"context"
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// An attempt takes a run from a checkpoint through the statement `last`, or up to an event in it.
type attempt struct {
	*strand
	ctx         context.Context
	alternative int
	init        ir.InitialMemory
	last        int
	event       *event // or nil
	// pinned is the plan of the event's slice, which no detour may change.
	pinned *plan

	at      *checkpoint
	first   firstValues
	scripts map[int]script // for the statements from at.next on
	// tried has the regions through which a detour was sought, and says whether it met the pinned plan.
	tried map[*ir.Region]bool
	work  int
	// result is the run of the last statement.
	result interp.Result
}

func (s *strand) attempt(ctx context.Context, alternative int, from *checkpoint) *attempt {
	return &attempt{
		strand: s, ctx: ctx, alternative: alternative, init: s.context.Program.Settings.Init[alternative],
		at: from, first: from.first, scripts: map[int]script{}, tried: map[*ir.Region]bool{},
	}
}

// adopt makes a plan part of the attempt's, and goes back to the first statement in which it has a say.
func (a *attempt) adopt(p *plan) {
	from := a.at.next
	for v, value := range p.first.All() {
		if a.first = a.first.Set(v, value); v.Kind() == ir.ArrayLength {
			v = v.Array()
		}
		if v.Kind() == ir.Channel { // It may have been fed, which leaves no cell.
			from = 0
		} else if c, used := a.at.memory.Get(v); used && c.first != nil {
			from = min(from, c.since)
		}
	}
	for statement, sites := range p.sites {
		for action, s := range sites {
			if s.decides() || action.Kind == ir.Test && len(action.Owner.Branches) > 1 {
				from = min(from, statement)
			}
		}
	}
	for ; a.at.next > from; a.at = a.at.before {
		a.scripts[a.at.before.next] = a.at.script
	}
	for statement, sites := range p.sites {
		old := a.scripts[statement]
		merged := script{maps.Clone(sites), max(old.steps, stepsPerPlanned*p.steps)}
		for action, s := range old.sites {
			if !merged.sites[action].decides() && (s.decides() || merged.sites[action] == nil) {
				merged.sites[action] = s
			}
		}
		a.scripts[statement] = merged
	}
}

// run goes on until the attempt has succeeded, or else returns what blocks it.
func (a *attempt) run() Obstacle {
	for a.at.next <= a.last {
		statement, options := a.at.next, interp.Options{}
		watched := a.event != nil && statement == a.last
		if watched {
			options = a.event.watch(a.graphOf(statement), a.at)
		}
		to, result := a.pass(options)
		switch {
		case a.ctx.Err() != nil:
			return Obstacle{Kind: Budget}
		case watched && a.event.happened(result):
			a.at, a.result = to, result
		case watched && result.Status == interp.Terminated:
			return Obstacle{Kind: Related}
		case result.Status == interp.Terminated && !escapes(a.statements[statement].Region, result):
			a.at = to
		default:
			if obstacle := a.unblock(result); obstacle.Kind != None {
				return obstacle
			}
		}
	}
	return Obstacle{}
}

// escapes reports whether a run has left a statement by an exception, which ends the program.
func escapes(statement *ir.Region, result interp.Result) bool {
	return len(statement.Throws) > 0 && result.Edge != nil && result.Edge.Action.Owner.Kind == ir.Throw
}

// unblock changes the plan after a run has stopped in the next statement, or else returns why it cannot.
func (a *attempt) unblock(result interp.Result) Obstacle {
	statement := a.at.next
	if a.work >= workPerAttempt || a.at.steps+result.Steps >= longestRun {
		return Obstacle{Kind: Budget, Region: a.statements[statement].Region}
	}
	action := a.blocker(result)
	if action == nil {
		return Obstacle{Kind: Related}
	}
	obstacle := Obstacle{Kind: Unrelated, Region: action.Owner}
	inSlice := a.pinned.has(statement, action) || a.event != nil && action.Owner == a.event.Region
	if inSlice {
		obstacle.Kind = Related
	}
	path := a.pathTo(statement, action.Owner)
	for depth := max(1, len(a.blocks[statement])); depth < len(path) && !a.context.Program.IsFlat(); depth++ {
		r := path[depth].Region
		if _, tried := a.tried[r]; !tried && a.mayAvoid(r) && a.detour(path[:depth+1]) {
			return Obstacle{}
		}
		if a.tried[r] {
			obstacle.Kind = Related
		}
	}
	switch s := a.scripts[statement]; {
	case result.Status == interp.OutOfSteps && s.steps < longestRun:
		a.scripts[statement] = script{s.sites, longestRun}
		return Obstacle{}
	case result.Status == interp.Gap:
		obstacle.Kind = Gap
	default:
		obstacle.leftOut = !inSlice && !a.context.Program.IsFlat()
	}
	return obstacle
}

// blocker returns the action at which a run has stopped.
func (a *attempt) blocker(result interp.Result) *ir.Action {
	if out := a.graphOf(a.at.next).Out(result.Node); len(out) > 0 {
		return out[0].Action
	}
	if result.Edge == nil {
		return nil
	}
	return result.Edge.Action
}

// mayAvoid reports whether a run that goes straight through a region can still meet the event.
func (a *attempt) mayAvoid(r *ir.Region) bool {
	return a.event == nil || !holds(r, func(r *ir.Region) bool { return r == a.event.Region })
}

// pathTo returns the regions from the root to one inside a statement, with their offsets in the file.
func (a *attempt) pathTo(statement int, target *ir.Region) []ir.Part {
	path := append(slices.Clip(a.blocks[statement]), a.statements[statement])
	for outer := path[len(path)-1]; outer.Region != target; outer = path[len(path)-1] {
		parts := slices.Collect(outer.Children())
		inner := parts[slices.IndexFunc(parts, func(p ir.Part) bool { return holds(p.Region, func(r *ir.Region) bool { return r == target }) })]
		path = append(path, ir.Part{Offset: outer.Offset + inner.Offset, Region: inner.Region})
	}
	return path
}
