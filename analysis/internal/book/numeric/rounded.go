package numeric

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// rounded is the part that all domains share whose values are certain intervals.
// It computes on intervals, and rounds each result up to the least interval that
// the domain has: these are the induced operators abs ∘ op ∘ con of section 6.3.
type rounded struct{ abs func(Interval) Interval }

func (rounded) Bottom() Interval               { return Empty() }
func (rounded) Leq(a, b Interval) bool         { return a.Leq(b) }
func (d rounded) Join(a, b Interval) Interval  { return d.abs(a.Join(b)) }
func (d rounded) Number(n bigint.Int) Interval { return d.abs(Exactly(n)) }
func (d rounded) Abstract(r ir.Range) Interval { return d.abs(Hull(r)) }
func (d rounded) Negate(a Interval) Interval   { return d.abs(a.Neg()) }

func (d rounded) Apply(op syntax.Op, a, b Interval) Interval {
	return d.abs(applyBest(op, a, b))
}

func (rounded) Compare(op syntax.Op, a, b Interval) Truth { return compareIntervals(op, a, b) }
