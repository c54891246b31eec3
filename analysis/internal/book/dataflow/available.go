package dataflow

import "github.com/pals-lsp/pals/analysis/internal/ir"

// AvailableExpressions finds the expressions that every path has computed, and
// whose value has not changed since (section 2.3).
func AvailableExpressions(g *ir.Graph, options Options) *Analysis {
	u := expressionsOf(g, options.ShortCircuit)
	return bitVector(g, u, forward, greatest, Set{}, func(e *ir.Edge) (kill, gen Set) {
		kill = concerningDefined(u, e.Action)
		return kill, u.computedBy[e.Index].Minus(kill)
	})
}
