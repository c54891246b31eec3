package solver

import (
	"context"
	"errors"
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Spec is the specification of an analysis (definitions 3.30 and 6.27).
type Spec[D any] struct {
	Domain Lattice[D]
	// Transfer is the analysis function of an edge. It must be monotone.
	Transfer func(*ir.Edge, D) D
	// Initial holds at q▷, or at q◀ if the analysis is Backward.
	Initial  D
	Backward bool
	// Widen, unless nil, is a strong widening that takes the place of ⊔ (figure 6.7).
	Widen func(old, next D) D
	// Stop, unless nil, says why the analysis cannot go on, as when it is past its budget.
	Stop func() error
}

// Options say how to solve, and how much of the working to keep.
type Options struct {
	// Worklist is one of [Strategies], or "" for [DefaultStrategy].
	Worklist Strategy
	// Trace is the number of steps to record.
	Trace int
	// OnlyStart puts only the start node on the worklist at first, which may leave constraints unsolved (exercise 4.8).
	OnlyStart bool
	// Whole takes up all nodes of a component, and not only the pending ones (teasers 4.26 and 4.36).
	Whole bool
}

// A Solution is an analysis assignment, and how it was found.
type Solution[D any] struct {
	// Facts is AA, indexed by node.
	Facts    []D
	Flow     *ir.Flow
	Worklist Strategy
	Counts   Counts
	Trace    Trace[D]
}

// Counts measures the work of a solver (appendix C).
type Counts struct {
	Inserts, Extracts int // operations on the worklist
	Transfers         int // applications of an analysis function
	Updates           int // transfers that changed a fact
}

// maxTransfers is the budget of one solution.
const maxTransfers = 20_000_000

// ErrStopped says that the solver gave up: its facts do not solve the constraints.
var ErrStopped = errors.New("stopped without a solution")

// Solve finds the least solution of an analysis on a program graph, or with
// widening some solution. With [ErrStopped] it also returns how far it got.
func Solve[D any](ctx context.Context, g *ir.Graph, spec Spec[D], options Options) (*Solution[D], error) {
	r := newRun(ctx, g, spec)
	r.Trace.room = options.Trace
	if r.Worklist = options.Worklist; r.Worklist == "" {
		r.Worklist = DefaultStrategy(spec.Backward)
	}
	if err := options.fit(r.Worklist); err != nil {
		return nil, err
	}
	if err := r.mustStop(); err != nil {
		return &r.Solution, err
	}
	if r.Worklist == Chaotic {
		r.iterateChaotically()
		return &r.Solution, r.err
	}
	w, err := newWorklist(r.Worklist, r.Flow, options.Whole)
	if err != nil {
		return nil, err
	}
	r.iterate(w, options.OnlyStart)
	return &r.Solution, r.err
}

// run is the state of one call of Solve.
type run[D any] struct {
	Spec[D]
	Solution[D]
	ctx context.Context
	err error
}

// FlowOf returns the graph in the direction of the analysis.
func (spec Spec[D]) FlowOf(g *ir.Graph) *ir.Flow {
	if spec.Backward {
		return g.Reversed()
	}
	return g.Forward()
}

// newRun starts with the initial element at the start of the flow, and ⊥ elsewhere.
func newRun[D any](ctx context.Context, g *ir.Graph, spec Spec[D]) *run[D] {
	r := &run[D]{Spec: spec, ctx: ctx}
	r.Flow, r.Facts = spec.FlowOf(g), make([]D, g.Nodes())
	for q := range r.Facts {
		r.Facts[q] = spec.Domain.Bottom()
	}
	r.Facts[r.Flow.Start()] = spec.Initial
	return r
}

// iterate is the worklist algorithm of figure 4.2.
func (r *run[D]) iterate(w worklist, onlyStart bool) {
	for q := range ir.Node(len(r.Facts)) {
		if !onlyStart || q == r.Flow.Start() {
			w.insert(q)
			r.Counts.Inserts++
		}
	}
	r.Trace.start(w)
	for !w.empty() && r.err == nil {
		q := w.extract()
		r.Counts.Extracts++
		r.Trace.extracted(q, w)
		for _, e := range r.Flow.Leaving(q) {
			target, changed := r.enforce(e)
			if changed {
				w.insert(target)
				r.Counts.Inserts++
			}
			r.Trace.visited(Visit[D]{e, target, changed, r.Facts[target]}, w)
		}
	}
}

// iterateChaotically is the algorithm of figure 4.1. It looks for an edge whose
// constraint fails by going round the edges, by ascending source.
func (r *run[D]) iterateChaotically() {
	for updates := -1; updates != r.Counts.Updates && r.err == nil; {
		updates = r.Counts.Updates
		for q := range ir.Node(len(r.Facts)) {
			for _, e := range r.Flow.Leaving(q) {
				if target, changed := r.enforce(e); changed {
					r.Trace.chosen(Visit[D]{e, target, changed, r.Facts[target]})
				}
			}
		}
	}
}

// enforce makes the constraint of an edge hold, and reports whether that changed its target.
func (r *run[D]) enforce(e *ir.Edge) (target ir.Node, changed bool) {
	target = r.Flow.Target(e)
	if r.err != nil {
		return target, false
	}
	next := r.Transfer(e, r.Facts[r.Flow.Source(e)])
	r.Counts.Transfers++
	if r.err = r.mustStop(); r.err != nil || r.Domain.Leq(next, r.Facts[target]) {
		return target, false
	}
	if r.Widen != nil {
		r.Facts[target] = r.Widen(r.Facts[target], next)
	} else {
		r.Facts[target] = r.Domain.Join(r.Facts[target], next)
	}
	r.Counts.Updates++
	return target, true
}

// mustStop says why, if it must.
func (r *run[D]) mustStop() error {
	if r.Counts.Transfers > maxTransfers {
		return fmt.Errorf("%w: more than %d transfers were needed", ErrStopped, maxTransfers)
	}
	if r.Stop != nil {
		if why := r.Stop(); why != nil {
			return fmt.Errorf("%w: %w", ErrStopped, why)
		}
	}
	return r.ctx.Err()
}
