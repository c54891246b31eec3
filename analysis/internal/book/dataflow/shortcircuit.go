package dataflow

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// ShortCircuit says which operands of && and || count as computed (teaser 2.61).
type ShortCircuit uint8

// The main text, and the teaser's two suggestions.
const (
	BothOperands ShortCircuit = iota
	LeftOperand               // ae(b1 && b2) = ae(b1), and likewise for ||
	ByOutcome                 // ae_t and ae_f
)

// evaluated visits the operands of a condition that count when it has an outcome.
// The clauses are the printed ones, which pass the outcome to both operands.
func (s ShortCircuit) evaluated(b *ir.Expr, outcome bool, visit func(*ir.Expr)) {
	switch {
	case b.Kind == ir.Not:
		s.evaluated(b.X, !outcome, visit)
	case b.Kind == ir.Sanitise && b.IsBoolean():
		s.evaluated(b.X, outcome, visit)
	case b.Kind == ir.Logic:
		s.evaluated(b.X, outcome, visit)
		for _, next := range b.Rest {
			strict := next.Op != syntax.AndAlso && next.Op != syntax.OrElse
			if strict || s == ByOutcome && outcome == (next.Op == syntax.AndAlso) {
				s.evaluated(next.X, outcome, visit)
			}
		}
	default:
		visit(b)
	}
}
