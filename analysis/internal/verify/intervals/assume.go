package intervals

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals/ranges"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// Assume returns the point for those runs in which a condition is true, or false.
func (pt Point) Assume(condition *ir.Expr, holds bool) Point {
	yes, no := obligation.Split(ranges.Domain{}, condition, pt.memory, obligation.Open, nil)
	if holds {
		return Point{yes}
	}
	return Point{no}
}
