package registry

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// A Variant is a change to an analysis, or to its solver, that the book sets as work.
// It is part of the analysis' name, as in "live-variables+entries", so it can be
// asked for wherever an analysis can.
type Variant struct {
	Name    string
	Place   string // in the book
	Meaning string

	fits   func(Analysis) bool
	choose func(*settings)
	rivals []string // the variants that decide the same thing otherwise
}

// settings are what an analysis' variants have chosen.
type settings struct {
	sets      dataflow.Options
	values    numeric.Options
	solver    solver.Options
	overPaths bool
}

// Variants returns the variants in the book's order.
func Variants() []Variant {
	named := func(names ...string) func(Analysis) bool {
		return func(a Analysis) bool { return slices.Contains(names, a.Base()) }
	}
	ofNames := named("reaching-definitions", "live-variables", "dangerous-variables", "faint-variables")
	ofExpressions := named("available-expressions", "very-busy-expressions")
	ofValues := func(a Analysis) bool { return a.HasTests }
	ofAny := func(Analysis) bool { return true }
	return []Variant{
		{"length-1", "2.9, 2.31", "a store kills an array of length 1", ofNames,
			func(s *settings) { s.sets.LengthOne = true }, nil},
		{"entries", "2.13, 2.35", "array entries one by one",
			func(a Analysis) bool { return ofNames(a) || ofValues(a) && a.Base() != "parity-by-index" },
			func(s *settings) { s.sets.Entries, s.values.Entries = true, true }, nil},
		{"records", "C.1, C.2", "records as a whole", ofNames,
			func(s *settings) { s.sets.Records = true }, nil},
		{"paths", "2.21", "the merge over all paths",
			func(a Analysis) bool { return ofNames(a) || ofExpressions(a) || ofValues(a) && !a.HasWidening },
			func(s *settings) { s.overPaths = true }, []string{"initial-only", "whole-components"}},
		{"left-operand", "2.61", "&& and || compute only their left operand", ofExpressions,
			func(s *settings) { s.sets.ShortCircuit = dataflow.LeftOperand }, []string{"by-outcome"}},
		{"by-outcome", "2.61", "what && and || compute depends on the outcome", ofExpressions,
			func(s *settings) { s.sets.ShortCircuit = dataflow.ByOutcome }, nil},
		{"mapping", "3.1", "facts as mappings", named("reaching-definitions"),
			func(s *settings) { s.sets.Mapping = true }, nil},
		{"initial-only", "4.8", "only the start node is on the first worklist", ofAny,
			func(s *settings) { s.solver.OnlyStart = true }, nil},
		{"whole-components", "4.26, 4.36", "all nodes of a component are taken up", ofAny,
			func(s *settings) { s.solver.Whole = true }, nil},
		{"simple-tests", "5.14", "tests do not refine", ofValues,
			func(s *settings) { s.values.SimpleTests = true }, []string{"ignored-tests"}},
		{"ignored-tests", "5.28", "tests are ignored", ofValues,
			func(s *settings) { s.values.IgnoreTests = true }, nil},
	}
}

// Base returns the name of the analysis without its variants.
func (a Analysis) Base() string {
	base, _, _ := strings.Cut(a.Name, "+")
	return base
}

// Variants returns those that the analysis has.
func (a Analysis) Variants() []Variant {
	return slices.DeleteFunc(Variants(), func(v Variant) bool { return !v.fits(a) })
}

// With returns a variant of the analysis. Its error lists the choices.
func (a Analysis) With(names ...string) (Analysis, error) {
	var known, meanings []string
	for _, v := range a.Variants() {
		known = append(known, v.Name)
		if !slices.Contains(names, v.Name) {
			continue
		}
		for _, rival := range v.rivals {
			if slices.Contains(names, rival) {
				return Analysis{}, fmt.Errorf("the variants %s and %s exclude each other", v.Name, rival)
			}
		}
		v.choose(&a.variant)
		a.Name, meanings = a.Name+"+"+v.Name, append(meanings, v.Meaning)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return Analysis{}, fmt.Errorf("%s has no variant %q; choose from %s", a.Base(), name, strings.Join(known, ", "))
		}
	}
	if meanings != nil {
		a.Title += " (" + strings.Join(meanings, "; ") + ")"
	}
	if slices.Contains(names, "mapping") {
		a.Symbol += "'"
	}
	return a, nil
}

// over adds the settings to what the caller has chosen.
func (s settings) over(options numeric.Options) numeric.Options {
	options.SimpleTests = options.SimpleTests || s.values.SimpleTests
	options.IgnoreTests = options.IgnoreTests || s.values.IgnoreTests
	options.Entries = options.Entries || s.values.Entries
	return options
}

// solveVariant runs the solver that the variants ask for. Where its answer need not
// solve the constraints, a note says if it does not.
func solveVariant[D any](ctx context.Context, r *Result, spec solver.Spec[D], options Options) (s *solver.Solution[D], err error) {
	variant := r.Analysis.variant
	how := variant.solver
	how.Worklist, how.Trace = solver.Strategy(options.Worklist), options.Trace
	if how.Whole {
		how.Worklist = cmp.Or(how.Worklist, solver.StrongComponents)
	}
	switch {
	case !variant.overPaths:
		s, err = solver.Solve(ctx, r.Graph, spec, how)
	case how != solver.Options{}:
		err = fmt.Errorf("%w: the merge over all paths has no worklist, and no trace", solver.ErrWrongWorklist)
	case r.sets != nil:
		s, err = solver.MergeOverPathsDistributive(ctx, r.Graph, spec)
	default:
		s, err = solver.MergeOverPaths(ctx, r.Graph, spec)
	}
	r.Unconstrained = variant.overPaths || how.OnlyStart
	if r.Unconstrained && err == nil {
		if e := solver.Violated(s, spec); e != nil {
			r.Notes = append(r.Notes, "this assignment does not solve the constraints: it violates that of "+r.Graph.Triple(e))
		}
	}
	return s, err
}
