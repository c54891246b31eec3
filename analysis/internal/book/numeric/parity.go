package numeric

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Parity finds whether values may be even or odd (exercise 5.16).
func Parity(g *ir.Graph, options Options) *Analysis[ClassSet] {
	return newAnalysis(g, options, parities(), oneCell)
}

// ParityByIndex keeps the entries at even and at odd indices apart (exercise 5.17).
func ParityByIndex(g *ir.Graph, options Options) *Analysis[ClassSet] {
	return newAnalysis(g, options, parities(), evenAndOddCells)
}

func parities() *classes { return newClasses(parityOf, "even", "odd") }

func parityOf(n bigint.Int) int {
	if n.IsOdd() {
		return 1
	}
	return 0
}
