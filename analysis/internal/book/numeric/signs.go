package numeric

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Signs is the detection of signs (section 5.1).
func Signs(g *ir.Graph, options Options) *Analysis[ClassSet] {
	return newAnalysis(g, options, signs(), oneCell)
}

func signs() *classes {
	return newClasses(func(n bigint.Int) int { return n.Sign() + 1 }, "-", "0", "+")
}

// SignsParity keeps the possible pairs of sign and parity (exercise 5.18).
func SignsParity(g *ir.Graph, options Options) *Analysis[ClassSet] {
	return newAnalysis(g, options, signsWithParity(), oneCell)
}

func signsWithParity() *classes {
	classOf := func(n bigint.Int) int { return [...]int{0, 2, 3}[n.Sign()+1] + parityOf(n) }
	return newClasses(classOf, "(-, even)", "(-, odd)", "(0, even)", "(+, even)", "(+, odd)")
}
