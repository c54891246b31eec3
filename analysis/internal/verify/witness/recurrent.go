package witness

import (
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// A recurrentSet is a formula over a slice's variables. The certifier has shown that a run which enters it can stay.
type recurrentSet struct {
	formula *logic.Term
	sources []system.Source
}

// contains reports whether the interpreter's memory is known to satisfy the formula.
func (s *recurrentSet) contains(c interp.Configuration) bool {
	model, known := &logic.Model{}, true
	s.formula.Variables(func(v *logic.Term) {
		source := s.sources[v.Index]
		if known = known && source.Role == system.Value && source.Var.Kind() != ir.Channel && supply(c, source.Var); !known {
			return
		}
		if kind := source.Var.Kind(); kind == ir.Scalar {
			model.Set(v, logic.Value{Int: c.Memory.Variables[source.Var]})
		} else if kind == ir.ArrayLength {
			model.Set(v, logic.Value{Int: bigint.New(c.Memory.Arrays[source.Var.Array()].Len())})
		}
	})
	if !known {
		return false
	}
	evaluator := logic.Evaluator{Model: model, Entry: func(array *logic.Term, index bigint.Int) bigint.Int {
		entries := c.Memory.Arrays[s.sources[array.Index].Var]
		i, fits := index.Int64()
		if known = known && fits && 0 <= i && i < entries.Len(); !known {
			return bigint.Int{}
		}
		return entries.At(i)
	}}
	holds, evaluated := evaluator.Holds(s.formula)
	return holds && evaluated && known
}

// supply has the run use a name, as its memory lacks those that it has not. It reports whether the
// witness will have the same value, which is not so for an array that is cut to the entries that were used.
func supply(c interp.Configuration, v ir.Var) bool {
	x := &ir.Expr{Kind: ir.Variable, Var: v}
	if v.Kind() == ir.ArrayLength {
		v = v.Array()
	}
	if v.Kind() == ir.Array {
		x = &ir.Expr{Kind: ir.Length, Var: v}
	}
	c.Holds(&ir.Claim{Condition: &ir.Expr{Kind: ir.Compare, X: x, Op: syntax.Eq, Y: x}})
	return c.Memory.Has(v) && (v.Kind() == ir.Scalar || c.Memory.Arrays[v].Len() != endless)
}
