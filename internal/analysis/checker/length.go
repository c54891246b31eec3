package checker

import (
	"sync"

	"github.com/pals-lsp/pals/internal/analysis/checker/witness"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// LengthUnknown reports whether the file states no length for an array and never mentions it.
func (r *Report) LengthUnknown(array ir.Var) bool {
	_, declared := array.DeclaredLength()
	return !declared && !r.lengths().Has(array)
}

// measuredArrays returns a function that finds, once, the arrays whose length
// `init` states or the program mentions.
func measuredArrays(p *ir.Program) func() witness.Lengths {
	return sync.OnceValue(func() witness.Lengths {
		measured := measuredIn(p.Root)
		if p.Precondition != nil {
			measured = withLengthsOf(p.Precondition.Condition, measured)
		}
		for _, length := range p.Settings.Lengths {
			measured = withLengthsOf(length.Value, measured.Set(length.Array, ir.Member{}))
		}
		for _, init := range p.Settings.Init {
			for _, restriction := range init {
				if restriction.Var.Kind() == ir.ArrayLength {
					measured = measured.Set(restriction.Var.Array(), ir.Member{})
				}
			}
		}
		return measured
	})
}

type measurement struct{ witness.Lengths }

func measuredIn(r *ir.Region) (measured witness.Lengths) {
	if known, ok := memo.Find(&r.Memo, func(measurement) bool { return true }); ok {
		return known.Lengths
	}
	for action := range r.Actions() {
		action.Exprs(func(e *ir.Expr) { measured = withLengthsOf(e, measured) })
	}
	if r.Claim != nil {
		measured = withLengthsOf(r.Claim.Condition, measured)
	}
	for part := range r.Children() {
		for array := range measuredIn(part.Region).All() {
			measured = measured.Set(array, ir.Member{})
		}
	}
	if r.Edges > 1 {
		memo.Add(&r.Memo, measurement{measured}, 1)
	}
	return measured
}

func withLengthsOf(e *ir.Expr, measured witness.Lengths) witness.Lengths {
	e.Walk(func(e *ir.Expr) bool {
		if e.Kind == ir.Length {
			measured = measured.Set(e.Var, ir.Member{})
		}
		return true
	})
	return measured
}
