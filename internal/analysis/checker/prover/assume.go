package prover

import (
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// Assume returns the point for those runs in which a condition is true, or false.
func (pt Point) Assume(condition *ir.Expr, holds bool) Point {
	yes, no := goal.Split(intervals.Domain{}, condition, pt.memory, goal.Open, nil)
	if holds {
		return Point{yes}
	}
	return Point{no}
}
