package intervals

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/syntax"
)

// Doubts reports whether relations might show that a guard is never true,
// though the ranges in m allow it. A test of a fresh input, of an array's
// contents, or of a loop's own counter against a number raises no doubt.
func Doubts(r *graph.Region, guard *graph.Expr, m Memory) bool {
	doubt, comparisons := false, 0
	guard.Walk(func(e *graph.Expr) bool {
		if e.Kind != graph.Compare {
			return !doubt
		}
		if e.X.Kind == graph.Element || e.Y.Kind == graph.Element {
			return false
		}
		comparisons++
		x, other := e.X, e.Y
		if _, constant := RangeOf(x, m).Constant(); constant {
			x, other = other, x
		}
		_, constant := RangeOf(other, m).Constant()
		simple := constant && x.Kind == graph.Variable
		if r.Kind == graph.Loop {
			// A counter may step over the one value that would stop it.
			doubt = doubt || !simple || e.Op == syntax.Ne && !every(r, readsInput)
		} else {
			doubt = doubt || !simple || Get(m, x.Var).Blurred
		}
		return false
	})
	return doubt || comparisons > 1
}

// Advances reports whether every iteration of a loop reads input, or moves some
// variable of its guards in one direction. No configuration then comes twice.
func Advances(loop *graph.Region) bool {
	if every(loop, readsInput) {
		return true
	}
	if loop.Edges > budget.CounterEdges {
		return false
	}
	advances := false
	loop.Exit.Uses(func(v graph.Var) {
		if !advances && v.Kind() == graph.Scalar {
			step := driftOfIteration(loop, v)
			advances = step.Lo.Sign() > 0 || step.Hi.Sign() < 0
		}
	})
	return advances
}

// every reports whether each way round a loop runs a part for which is holds.
func every(loop *graph.Region, is func(*graph.Region) bool) bool {
	return is(loop.Before.Region) || is(loop.After.Region) ||
		!slices.ContainsFunc(loop.Branches, func(b graph.Branch) bool { return !is(b.Body.Region) })
}

func readsInput(r *graph.Region) bool {
	switch {
	case r == nil || r.Continues:
		return false
	case r.Kind == graph.Step:
		return r.Action.Kind == graph.Read || r.Action.Kind == graph.ReadElement
	case r.Kind == graph.Sequence:
		return slices.ContainsFunc(r.Parts, func(part graph.Part) bool { return readsInput(part.Region) })
	}
	return false
}

// drift bounds what a region adds to v on its way to its end, or to a continue.
func drift(r *graph.Region, v graph.Var) numeric.Interval {
	none := numeric.Between(0, 0)
	switch {
	case r == nil || !r.Touches(v):
		return none
	case r.Kind == graph.Step:
		return driftOfAction(r.Action, v)
	case r.Kind == graph.Choice:
		return driftOfBranches(r, v)
	case r.Kind == graph.Sequence:
		total, early := none, numeric.Empty()
		for _, part := range r.Parts {
			if total = total.Add(drift(part.Region, v)); part.Continues {
				early = early.Join(total)
			}
		}
		return total.Join(early)
	}
	// The parts of a loop or a try run, in whole or in part, any number of times.
	steps := none
	r.Walk(0, func(r *graph.Region, _ int) bool {
		if r.Kind == graph.Step {
			steps = steps.Join(driftOfAction(r.Action, v))
		}
		return true
	})
	return steps.Mul(numeric.AtLeast(0))
}

func driftOfIteration(loop *graph.Region, v graph.Var) numeric.Interval {
	return drift(loop.Before.Region, v).Add(driftOfBranches(loop, v)).Add(drift(loop.After.Region, v))
}

func driftOfBranches(r *graph.Region, v graph.Var) numeric.Interval {
	either := numeric.Empty()
	for _, branch := range r.Branches {
		either = either.Join(drift(branch.Body.Region, v))
	}
	return either
}

func driftOfAction(a *graph.Action, v graph.Var) numeric.Interval {
	if a.Var != v && !slices.Contains(a.Vars, v) {
		return numeric.Between(0, 0)
	}
	e := a.Value
	if a.Kind != graph.Assign || e.Kind != graph.Arithmetic || len(e.Rest) != 1 ||
		e.X.Kind != graph.Variable || e.X.Var != v || e.Rest[0].X.Kind != graph.Number || e.Rest[0].Op.Precedence() != syntax.Sum {
		return numeric.Integers()
	}
	return numeric.Apply(e.Rest[0].Op, numeric.Between(0, 0), numeric.Exactly(e.Rest[0].X.Value))
}
