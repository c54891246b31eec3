package prover

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/memo"
)

// Assumed reports whether a finding is an index that is never negative, into an array of unknown length.
func (p *Proof) Assumed(f Finding) bool {
	return f.Kind == goal.Check && f.Check.Kind == graph.IndexCheck && f.NonNegative.Proved() && p.LengthUnknown(f.Check.Array)
}

// LengthUnknown reports whether the file states no length for an array and never mentions it.
func (p *Proof) LengthUnknown(array graph.Var) bool {
	if _, declared := array.DeclaredLength(); declared || measuredIn(p.program.Root).Has(array) {
		return false
	}
	if claim := p.program.Precondition; claim != nil && addMeasured(graph.VarSet{}, claim.Condition).Has(array) {
		return false
	}
	return !slices.ContainsFunc(p.program.Settings.Init, func(m graph.InitialMemory) bool {
		_, stated := m.Find(array.Length())
		return stated
	})
}

// measured is the arrays whose length a region mentions.
type measured struct{ graph.VarSet }

func measuredIn(r *graph.Region) measured {
	known, ok := memo.Find(&r.Memo, func(measured) bool { return true })
	if ok {
		return known
	}
	for a := range r.Actions() {
		a.Exprs(func(e *graph.Expr) { known.VarSet = addMeasured(known.VarSet, e) })
	}
	if r.Claim != nil {
		known.VarSet = addMeasured(known.VarSet, r.Claim.Condition)
	}
	for part := range r.Children() {
		for array := range measuredIn(part.Region).All() {
			known.VarSet = known.Set(array, graph.Member{})
		}
	}
	if r.Kind != graph.Step {
		memo.Add(&r.Memo, known, 1)
	}
	return known
}

func addMeasured(arrays graph.VarSet, e *graph.Expr) graph.VarSet {
	e.Walk(func(e *graph.Expr) bool {
		if e.Kind == graph.Length {
			arrays = arrays.Set(e.Var, graph.Member{})
		}
		return true
	})
	return arrays
}
