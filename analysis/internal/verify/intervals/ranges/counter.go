package ranges

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// Ends reports whether a loop plainly ends: its guard compares a counter, which every
// iteration moves the same way, with a bound in which nothing changes.
func Ends(loop *ir.Region) bool {
	if loop.Edges > counterEdges || len(loop.Branches) != 1 {
		return false
	}
	guard := loop.Branches[0].Guard.Value
	conjuncts := []*ir.Expr{guard}
	if guard.Kind == ir.Logic && guard.Rest[0].Op.Precedence() == syntax.Conjunction {
		conjuncts[0] = guard.X
		for _, term := range guard.Rest {
			conjuncts = append(conjuncts, term.X)
		}
	}
	return slices.ContainsFunc(conjuncts, func(c *ir.Expr) bool {
		return c.Kind == ir.Compare && (passes(loop, c.X, c.Op, c.Y) || passes(loop, c.Y, c.Op.Mirrored(), c.X))
	})
}

// passes reports whether the iterations of a loop are sure to make "counter op bound" false.
func passes(loop *ir.Region, counter *ir.Expr, op syntax.Op, bound *ir.Expr) bool {
	fixed := counter.Kind == ir.Variable
	bound.Walk(func(e *ir.Expr) bool {
		if e.Kind == ir.Variable || e.Kind == ir.Element {
			fixed = fixed && driftOfIteration(loop, e.Var).Equal(numeric.Between(0, 0))
		}
		return fixed
	})
	if !fixed {
		return false
	}
	step := driftOfIteration(loop, counter.Var)
	return step.Lo.Sign() > 0 && !op.Holds(1) || step.Hi.Sign() < 0 && !op.Holds(-1)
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
