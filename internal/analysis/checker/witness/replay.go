package witness

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// confirm settles a goal if the interpreter sees it happen on the input. The
// inputs that influence it directly are relevant; the indirect ones may be.
func (x *explorer) confirm(goal Goal, input interp.Input, direct, indirect []ir.Var) {
	w, work := x.replay(goal, input, max(x.result.left-x.spent, 1)*replaysPerStep)
	if w == nil {
		return
	}
	s := shrinker{x, goal, w, 4*work + 1000, shrinking / (1 + len(x.goals)/goalsPerShare)}
	s.shrink()
	relevant := slices.Clone(direct)
	for _, v := range indirect {
		howMany := len(relevant) == 0 && v.Kind() == ir.Channel // It may matter that the input goes on so long.
		if !slices.Contains(relevant, v) && (s.best.Values.Has(v) || howMany || s.dependsOn(v)) {
			relevant = append(relevant, v)
		}
	}
	s.best.Relevant = slices.DeleteFunc(relevant, func(v ir.Var) bool { return !s.best.Input.Memory.Has(v) })
	x.settle(goal, s.best)
}

// replay runs an input, and returns it as a witness if the goal happens within the limit on work.
func (x *explorer) replay(goal Goal, input interp.Input, limit int) (w *Witness, work int) {
	x.spent += 20
	if !interp.Admits(x.program, input.Memory) {
		return nil, 0
	}
	happened := false
	options := interp.Options{Work: limit, StopAt: goal.Check}
	if watch := x.watcher(goal); watch != nil {
		options.Observe = func(c interp.Configuration) bool {
			happened = watch(c)
			return !happened
		}
	}
	input.StopAtFailure = false
	run := interp.Run(x.ctx, x.graph, input, options)
	x.spent += run.Work / replaysPerStep
	var failure interp.Failure
	for _, f := range run.Failed {
		if f.Check.Kind == ir.IndexCheck && f.Value.Sign() >= 0 && !x.isMeasured(f.Check.Array) {
			return nil, run.Work
		}
		if f.Check == goal.Check {
			happened, failure = true, f
		}
	}
	if goal.Event == Sticks {
		happened = x.stuckChoice(run) == goal.Region
	}
	if !happened {
		return nil, run.Work
	}
	return &Witness{Input: run.Replay(), Failure: failure, Steps: run.Steps, Values: valuesAt(goal, run.Memory)}, run.Work
}

// stuckChoice returns the choice among the goals at which a run ended with every guard false.
func (x *explorer) stuckChoice(run interp.Result) *ir.Region {
	if run.Status != interp.Stuck || run.WrongChoice || slices.ContainsFunc(run.Blocked, func(o interp.Obstacle) bool { return o.Check != nil }) {
		return nil
	}
	return x.choiceAt[run.Node]
}

// watcher returns a test of each configuration, for the goals that do not end a run.
func (x *explorer) watcher(goal Goal) func(interp.Configuration) bool {
	switch goal.Event {
	case Refuted:
		return func(c interp.Configuration) bool {
			if !slices.Contains(c.Claims(), goal.Claim) {
				return false
			}
			holds, defined := c.Holds(goal.Claim)
			return defined && !holds
		}
	case Repeats:
		return (&cycleFinder{loop: loopOf(x.graph, goal.Region), inner: x.loopsAt}).repeats
	default:
		return nil
	}
}

// A cycleFinder compares each configuration at the head of a loop with one that
// it saves at ever longer intervals (Brent's method). Output does not count.
type cycleFinder struct {
	loop
	inner     map[ir.Node][]loop
	variables map[ir.Var]bigint.Int
	arrays    map[ir.Var]*interp.Array
	visits    int
}

func (f *cycleFinder) repeats(c interp.Configuration) bool {
	if !f.holds(c.Edge) || c.Edge.Action.Kind == ir.Read || c.Edge.Action.Kind == ir.ReadElement {
		f.visits = 0
	}
	if c.Node != f.head || slices.ContainsFunc(f.inner[f.head], func(l loop) bool { return l.region.Edges < f.region.Edges && l.holds(c.Edge) }) {
		return false
	}
	variables, arrays := map[ir.Var]bigint.Int{}, map[ir.Var]*interp.Array{}
	for _, v := range f.region.Vars() {
		if array := c.Memory.Arrays[v]; array != nil {
			arrays[v] = array
		} else if value, set := c.Memory.Variables[v]; set {
			variables[v] = value
		}
	}
	if f.visits > 0 && maps.EqualFunc(variables, f.variables, bigint.Int.Equal) && maps.EqualFunc(arrays, f.arrays, (*interp.Array).Equal) {
		return true
	}
	if f.visits++; f.visits&(f.visits-1) == 0 {
		for v, array := range arrays {
			arrays[v] = array.Clone()
		}
		f.variables, f.arrays = variables, arrays
	}
	return false
}

// valuesAt picks from a memory the variables that the place of a goal reads.
func valuesAt(goal Goal, m *interp.Memory) *interp.Memory {
	values := interp.NewMemory()
	keep := func(v ir.Var) {
		if value, found := m.Variables[v]; found {
			values.Variables[v] = value
		}
	}
	switch {
	case goal.Check != nil:
		goal.Check.Operand.Uses(keep)
	case goal.Claim != nil:
		goal.Claim.Condition.Uses(keep)
	default:
		for _, branch := range goal.Region.Branches {
			branch.Guard.Uses(keep)
		}
	}
	return values
}
