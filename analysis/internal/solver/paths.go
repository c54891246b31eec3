package solver

import (
	"context"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// maxComparisons is the budget of [MergeOverPaths].
const maxComparisons = 5_000_000

// MergeOverPaths finds the MOP solution (definition 2.5): at each node the join of
// S⟦π⟧(initial) over all paths π from the start. It need not solve the constraints.
//
// Paths are followed until they bring nothing new: one that arrives below another
// stays below it, as the functions are monotone. If that never ends, as for the
// constants of a counter, the error is [ErrStopped].
func MergeOverPaths[D any](ctx context.Context, g *ir.Graph, spec Spec[D]) (*Solution[D], error) {
	type arrival struct {
		node ir.Node
		fact D
	}
	r := newRun(ctx, g, spec)
	arrived, comparisons := make([][]D, g.Nodes()), 0
	arrived[r.Flow.Start()] = []D{spec.Initial}
	for queue := []arrival{{r.Flow.Start(), spec.Initial}}; len(queue) > 0; queue = queue[1:] {
		for _, e := range r.Flow.Leaving(queue[0].node) {
			q, fact := r.Flow.Target(e), spec.Transfer(e, queue[0].fact)
			r.Counts.Transfers++
			if comparisons += len(arrived[q]); comparisons > maxComparisons {
				return &r.Solution, fmt.Errorf("%w: the paths to %s gave %d different facts, and there may be no end to them", ErrStopped, g.Name(q), len(arrived[q]))
			}
			if err := r.mustStop(); err != nil {
				return &r.Solution, err
			}
			if !slices.ContainsFunc(arrived[q], func(other D) bool { return spec.Domain.Leq(fact, other) }) {
				arrived[q], queue = append(arrived[q], fact), append(queue, arrival{q, fact})
				r.Facts[q] = spec.Domain.Join(r.Facts[q], fact)
			}
		}
	}
	return &r.Solution, nil
}

// MergeOverPathsDistributive is [MergeOverPaths] for distributive functions. Then it is
// the least solution of the constraints of those edges that lie on a path from the start.
func MergeOverPathsDistributive[D any](ctx context.Context, g *ir.Graph, spec Spec[D]) (*Solution[D], error) {
	flow, transfer := spec.FlowOf(g), spec.Transfer
	tree := flow.SpanningTree()
	spec.Transfer = func(e *ir.Edge, fact D) D {
		if !tree.Reaches(flow.Source(e)) {
			return spec.Domain.Bottom()
		}
		return transfer(e, fact)
	}
	return Solve(ctx, g, spec, Options{})
}

// Violated returns the first edge whose constraint an assignment does not satisfy, or nil.
func Violated[D any](s *Solution[D], spec Spec[D]) *ir.Edge {
	for _, e := range s.Flow.Graph.Edges {
		if !spec.Domain.Leq(spec.Transfer(e, s.Facts[s.Flow.Source(e)]), s.Facts[s.Flow.Target(e)]) {
			return e
		}
	}
	return nil
}
