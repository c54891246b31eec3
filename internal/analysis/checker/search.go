package checker

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/witness"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// events returns the events that would show the goal's condition to be false, and
// to be true, where a search should still look for them.
func (f *Finding) events() (against, support *witness.Goal) {
	switch {
	case f.Gap || f.Status.Proved() || f.failsOnLiterals():
	case f.Kind == goal.Check:
		against, support = &witness.Goal{Event: witness.Fails, Check: f.Check}, &witness.Goal{Event: witness.Passes, Check: f.Check}
	case f.Kind == goal.Claim:
		against, support = &witness.Goal{Event: witness.Refuted, Claim: f.Region.Claim}, &witness.Goal{Event: witness.Passes, Claim: f.Region.Claim}
	case f.Kind == goal.Choice && f.Status == goal.Open:
		against = &witness.Goal{Event: witness.Sticks, Region: f.Region}
	case f.Kind == goal.Guard:
		support = &witness.Goal{Event: witness.Takes, Action: f.Action}
	case f.Kind == goal.Loop:
		if f.Repeats && !f.Advances && !f.IsServer() {
			against = &witness.Goal{Event: witness.Repeats, Region: f.Region}
		}
		if f.Doubtful {
			support = &witness.Goal{Event: witness.Leaves, Action: f.Region.Exit}
		}
	}
	if f.Witness != nil {
		against = nil
	}
	if f.held || f.Status != goal.Open {
		support = nil
	}
	return against, support
}

func (r *Report) targets() (targets []witness.Target) {
	for _, f := range r.Findings {
		against, support := f.events()
		for _, event := range []*witness.Goal{against, support} {
			if event != nil {
				targets = append(targets, witness.Target{Goal: *event, Offset: f.Start})
			}
		}
	}
	return targets
}

// search looks for the events of all open goals, and takes in what it learns.
func (r *Report) search(ctx context.Context, effort witness.Effort) {
	targets := r.targets()
	if len(targets) == 0 {
		return
	}
	outcomes := witness.Search(ctx, r.Program, r.lengths(), targets, effort)
	for _, f := range r.Findings {
		against, support := f.events()
		if against != nil {
			outcome := outcomes[*against]
			f.Witness, f.Unsought = outcome.Witness, outcome.Unsought
			f.ruleOut(goal.Fails, outcome)
		}
		if support != nil {
			f.held = outcomes[*support].Happens
			f.ruleOut(goal.Holds, outcomes[*support])
		}
	}
}

// ruleOut takes a possibility from the status if its event never happens.
func (f *Finding) ruleOut(possibility goal.Status, outcome witness.Outcome) {
	switch {
	case !outcome.Never:
	case f.Kind == goal.Guard && outcome.Unvisited: // Whatever stops the runs before it is the finding.
		f.Status, f.Enumerated = goal.Unreachable, true
	case f.Kind != goal.Loop:
		f.Status, f.Enumerated = f.Status&^possibility, true
	case possibility == goal.Fails:
		f.Advances = true // No configuration comes twice.
	default:
		f.Doubtful = false // All runs were seen, so relations have nothing to add.
	}
}

// IsServer reports whether the goal is a loop that is meant to go on for ever:
// a `true` guard around input or output.
func (f *Finding) IsServer() bool {
	forEver, communicates := false, false
	for _, branch := range f.Region.Branches {
		forEver = forEver || branch.Guard.Value.Kind == ir.True
	}
	f.Region.Walk(0, func(r *ir.Region, _ int) bool {
		communicates = communicates || r.Action != nil && !r.Action.Channel.IsZero()
		return forEver && !communicates
	})
	return f.Kind == goal.Loop && forEver && communicates
}
