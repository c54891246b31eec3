package intervals

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/syntax"
)

// Doubts reports whether relations might show that a guard is never true,
// though the ranges in m allow it. A test of a fresh input, of an array's
// contents, or of a loop's own counter against a number raises no doubt.
func Doubts(r *ir.Region, guard *ir.Expr, m Memory) bool {
	doubt, comparisons := false, 0
	guard.Walk(func(e *ir.Expr) bool {
		if e.Kind != ir.Compare {
			return !doubt
		}
		if e.X.Kind == ir.Element || e.Y.Kind == ir.Element {
			return false
		}
		comparisons++
		x, other := e.X, e.Y
		if _, constant := RangeOf(x, m).Constant(); constant {
			x, other = other, x
		}
		_, constant := RangeOf(other, m).Constant()
		simple := constant && x.Kind == ir.Variable
		if r.Kind == ir.Loop {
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
func Advances(loop *ir.Region) bool {
	if every(loop, readsInput) {
		return true
	}
	if loop.Edges > budget.CounterEdges {
		return false
	}
	advances := false
	loop.Exit.Uses(func(v ir.Var) {
		if !advances && v.Kind() == ir.Scalar {
			step := driftOfIteration(loop, v)
			advances = step.Lo.Sign() > 0 || step.Hi.Sign() < 0
		}
	})
	return advances
}

// every reports whether each way round a loop runs a part for which is holds.
func every(loop *ir.Region, is func(*ir.Region) bool) bool {
	return is(loop.Before.Region) || is(loop.After.Region) ||
		!slices.ContainsFunc(loop.Branches, func(b ir.Branch) bool { return !is(b.Body.Region) })
}

func readsInput(r *ir.Region) bool {
	switch {
	case r == nil || r.Continues:
		return false
	case r.Kind == ir.Step:
		return r.Action.Kind == ir.Read || r.Action.Kind == ir.ReadElement
	case r.Kind == ir.Sequence:
		return slices.ContainsFunc(r.Parts, func(part ir.Part) bool { return readsInput(part.Region) })
	}
	return false
}

// drift bounds what a region adds to v on its way to its end, or to a continue.
func drift(r *ir.Region, v ir.Var) numeric.Interval {
	none := numeric.Between(0, 0)
	switch {
	case r == nil || !r.Touches(v):
		return none
	case r.Kind == ir.Step:
		return driftOfAction(r.Action, v)
	case r.Kind == ir.Choice:
		return driftOfBranches(r, v)
	case r.Kind == ir.Sequence:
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
	r.Walk(0, func(r *ir.Region, _ int) bool {
		if r.Kind == ir.Step {
			steps = steps.Join(driftOfAction(r.Action, v))
		}
		return true
	})
	return steps.Mul(numeric.AtLeast(0))
}

func driftOfIteration(loop *ir.Region, v ir.Var) numeric.Interval {
	return drift(loop.Before.Region, v).Add(driftOfBranches(loop, v)).Add(drift(loop.After.Region, v))
}

func driftOfBranches(r *ir.Region, v ir.Var) numeric.Interval {
	either := numeric.Empty()
	for _, branch := range r.Branches {
		either = either.Join(drift(branch.Body.Region, v))
	}
	return either
}

func driftOfAction(a *ir.Action, v ir.Var) numeric.Interval {
	if a.Var != v && !slices.Contains(a.Vars, v) {
		return numeric.Between(0, 0)
	}
	e := a.Value
	if a.Kind != ir.Assign || e.Kind != ir.Arithmetic || len(e.Rest) != 1 ||
		e.X.Kind != ir.Variable || e.X.Var != v || e.Rest[0].X.Kind != ir.Number || e.Rest[0].Op.Precedence() != syntax.Sum {
		return numeric.Integers()
	}
	return numeric.Apply(e.Rest[0].Op, numeric.Between(0, 0), numeric.Exactly(e.Rest[0].X.Value))
}
