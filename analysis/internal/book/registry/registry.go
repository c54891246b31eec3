// Package registry lists the book's analyses, and gives their results one form
// for the command line, hovers and the graph view.
package registry

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// An Analysis is a row of the registry.
type Analysis struct {
	Name    string // as in `pals analyze`
	Title   string
	Symbol  string // of its analysis assignment, as in RD(q1)
	Section string // of the book
	runner
}

// All returns the analyses in the book's order.
func All() []Analysis {
	return []Analysis{
		{"reaching-definitions", "Reaching definitions", "RD", "2.1", sets(dataflow.ReachingDefinitions)},
		{"live-variables", "Live variables", "LV", "2.2", sets(dataflow.LiveVariables)},
		{"available-expressions", "Available expressions", "AE", "2.3", sets(dataflow.AvailableExpressions)},
		{"very-busy-expressions", "Very busy expressions", "VB", "2.4", sets(dataflow.VeryBusyExpressions)},
		{"dangerous-variables", "Dangerous variables", "DV", "3.3", sets(dataflow.DangerousVariables)},
		{"faint-variables", "Faint variables", "FV", "3.4", sets(dataflow.FaintVariables)},
		{"signs", "Detection of signs", "DS", "5.1", values(numeric.Signs)},
		{"parity", "Parity", "PA", "5.1", values(numeric.Parity)},
		{"parity-by-index", "Parity by index", "PA", "5.1", values(numeric.ParityByIndex)},
		{"signs-parity", "Signs with parity", "SP", "5.1", values(numeric.SignsParity)},
		{"constants", "Constant propagation", "CP", "5.2", values(numeric.Constants)},
		{"constants-signs", "Constants with signs", "CP", "5.2", values(numeric.ConstantsSigns)},
		{"constants-k", "Constants over K", "CP", "5.2", values(numeric.ConstantsK)},
		{"intervals", "Intervals", "IA", "5.3", values(numeric.Intervals)},
		{"intervals-widening", "Intervals with widening", "IA", "6.2", values(numeric.IntervalsWidening).widening()},
		{"relational-signs", "Relational detection of signs", "RDS", "6.4", relational(numeric.RelationalSigns)},
		{"collecting", "Collecting semantics", "CS", "6.3", relational(numeric.Collecting)},
	}
}

// Names returns the names of All.
func Names() []string {
	var names []string
	for _, a := range All() {
		names = append(names, a.Name)
	}
	return names
}

// Lookup finds an analysis by name, which may be followed by variants: "signs+entries".
// It looks among a user's own too. Its error lists the choices.
func Lookup(name string, own ...Analysis) (Analysis, error) {
	var names []string
	for _, a := range append(All(), own...) {
		names = append(names, a.Name)
		for _, known := range append([]string{a.Name}, a.Aliases...) {
			if name == known {
				return a, nil
			}
			if variants, varied := strings.CutPrefix(name, known+"+"); varied {
				return a.With(strings.Split(variants, "+")...)
			}
		}
	}
	name, _, _ = strings.Cut(name, "+")
	return Analysis{}, fmt.Errorf("unknown analysis %q; choose from %s", name, strings.Join(names, ", "))
}

// Worklists returns the names of the solver's strategies.
func Worklists() []string {
	var names []string
	for _, strategy := range solver.Strategies() {
		names = append(names, string(strategy))
	}
	return names
}

// Options choose how an analysis is run. The zero value is the default.
type Options struct {
	// Worklist is one of Worklists, or "".
	Worklist string
	// Trace is the number of the solver's steps to keep.
	Trace int
	// Path, unless empty, names the nodes of a path along which to apply the analysis functions.
	Path []string
	// Variant matters only to an analysis that HasTests or HasWidening.
	Variant numeric.Options
}

// Run solves the analysis on a graph. Running out of budget is no error: see [Result].
func (a Analysis) Run(ctx context.Context, g *ir.Graph, options Options) (*Result, error) {
	if options.Worklist != "" && !slices.Contains(Worklists(), options.Worklist) {
		return nil, fmt.Errorf("unknown worklist %q; choose from %s", options.Worklist, strings.Join(Worklists(), ", "))
	}
	if w := options.Variant.Widening; !slices.Contains([]numeric.Widening{"", numeric.RoundAlways, numeric.RoundLater, numeric.RoundUnstable}, w) {
		return nil, fmt.Errorf("unknown widening %q; choose from %s, %s, %s", w, numeric.RoundAlways, numeric.RoundLater, numeric.RoundUnstable)
	}
	r := &Result{Analysis: a, Graph: g}
	if err := a.run(ctx, r, options); err != nil {
		return nil, err
	}
	return r, nil
}

// A runner solves an analysis, whatever the type of its facts, and fills in a Result.
type runner struct {
	HasTests, HasWidening bool
	variant               settings // what the variants in the analysis' name have chosen
	run                   func(context.Context, *Result, Options) error
	finite                func(context.Context, *ir.Graph) (*numeric.FiniteDomain, string, error) // nil unless the facts are memories
	// Aliases are further names, such as the path of a domain file.
	Aliases []string
}

func (r runner) widening() runner {
	r.HasWidening = true
	return r
}

func sets(build func(*ir.Graph, dataflow.Options) *dataflow.Analysis) runner {
	return runner{run: func(ctx context.Context, r *Result, options Options) error {
		r.sets = build(r.Graph, r.Analysis.variant.sets)
		r.Notes = slices.Clone(r.sets.Notes)
		r.open = func(s *System) {
			s.Sets = r.sets.Reader(r.Graph)
			s.Algebra = newAlgebra(r.sets, s.Sets)
		}
		return solve(ctx, r, r.sets, options)
	}}
}

func values[V ir.Value[V]](build func(*ir.Graph, numeric.Options) *numeric.Analysis[V]) runner {
	finite := func(_ context.Context, g *ir.Graph) (*numeric.FiniteDomain, string, error) {
		a := build(g, numeric.Options{})
		domain, err := a.Finite()
		return domain, a.Parameters(), err
	}
	return runner{HasTests: true, finite: finite, run: func(ctx context.Context, r *Result, options Options) error {
		a := build(r.Graph, r.Analysis.variant.over(options.Variant))
		r.open = func(s *System) { s.Algebra = newAlgebra(a, a.Reader()) }
		err := solve(ctx, r, a, options)
		r.Parameters, r.Notes = a.Parameters(), append(r.Notes, a.Notes()...)
		return err
	}}
}

func relational[M any](build func(*ir.Graph) (*numeric.Relational[M], error)) runner {
	return runner{run: func(ctx context.Context, r *Result, options Options) error {
		a, err := build(r.Graph)
		if err != nil {
			return err
		}
		r.open = func(s *System) { s.Algebra = newAlgebra(a, a.Reader()) }
		return solve(ctx, r, a, options)
	}}
}
