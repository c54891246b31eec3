package registry

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// A Result is the solution of an analysis on a graph. It is immutable.
type Result struct {
	Analysis Analysis
	Graph    *ir.Graph
	// Parameters names the K and the widening in use, if any.
	Parameters string
	// Notes says where a budget cost precision, or stopped the solver.
	Notes []string
	// Stopped says that it did stop. Then every Fact is blank, and only the Trace remains.
	Stopped bool
	// Unconstrained says that the facts are not defined as a solution of the constraints, and need not be one.
	Unconstrained bool
	// Columns names the Cells of each Fact.
	Columns []string

	Worklist solver.Strategy
	Counts   solver.Counts
	Trace    solver.Trace[Fact]
	// Traced says that a trace was asked for.
	Traced bool
	// Path is what [Options.Path] asked for.
	Path []PathStep

	flow            *ir.Flow
	sets            *dataflow.Analysis // if it is one of those
	fact            func(ir.Node) Fact
	initial, bottom Fact
	open            func(*System)
}

// Fact returns the fact at a node.
func (r *Result) Fact(q ir.Node) Fact {
	if r.Stopped {
		return noFact{}
	}
	return r.fact(q)
}

// Start returns the node at which the analysis starts: the final one, if it runs backwards.
func (r *Result) Start() ir.Node { return r.flow.Start() }

// InitialFact returns the fact at a node before the solver's first step.
func (r *Result) InitialFact(q ir.Node) Fact {
	if q == r.flow.Start() {
		return r.initial
	}
	return r.bottom
}

func solve[D any](ctx context.Context, r *Result, a instance[D], options Options) error {
	spec := a.Spec()
	s, err := solveVariant(ctx, r, spec, options)
	if r.Stopped = errors.Is(err, solver.ErrStopped); r.Stopped {
		r.Notes = append(r.Notes, err.Error())
	} else if err != nil {
		return err
	}
	wrap := func(value D) Fact { return fact[D]{a, value} }
	r.fact = func(q ir.Node) Fact { return wrap(s.Facts[q]) }
	r.initial, r.bottom = wrap(spec.Initial), wrap(spec.Domain.Bottom())
	r.Traced = options.Trace > 0
	r.flow, r.Worklist, r.Counts, r.Trace = s.Flow, s.Worklist, s.Counts, solver.MapTrace(s.Trace, wrap)
	if r.Columns = a.Columns(); len(r.Columns) == 0 {
		r.Columns = []string{r.Analysis.Symbol + "(q)"}
	}
	if len(options.Path) > 0 {
		r.Path, err = along(r.Graph, spec, options.Path, wrap)
		return err
	}
	return nil
}
