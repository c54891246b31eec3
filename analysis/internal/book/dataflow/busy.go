package dataflow

import "github.com/pals-lsp/pals/analysis/internal/ir"

// VeryBusyExpressions finds the expressions that every path to the end will
// compute before their value changes (section 2.4).
func VeryBusyExpressions(g *ir.Graph, options Options) *Analysis {
	u := expressionsOf(g, options.ShortCircuit)
	return bitVector(g, u, backward, greatest, Set{}, func(e *ir.Edge) (kill, gen Set) {
		return concerningDefined(u, e.Action), u.computedBy[e.Index]
	})
}
