package ide

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/syntax"
)

// An operand is an expression at the cursor.
type operand struct {
	*ir.Expr
	isCondition bool         // it is the whole of a guard, assertion or annotation
	isBound     bool         // it stands under a quantifier or old, so the ranges here do not apply
	assumed     []assumption // what && and || have established by the time it is evaluated
}

// hasRange reports whether a name in the operand, or the target of the statement, stands for its values at the spot.
func (o operand) hasRange(at spot) bool {
	return at.isOnNode() && !o.isBound && (o.Expr == nil || o.Kind != ir.Length)
}

// isComputed reports whether the operand has a value that neither its text nor its statement's hover shows.
func (o operand) isComputed() bool {
	if o.Expr == nil || o.isCondition || o.isBound {
		return false
	}
	return o.Kind != ir.Unknown && o.Kind != ir.Number && o.Kind != ir.String
}

type assumption struct {
	condition *ir.Expr
	holds     bool
}

// operandAtCursor returns the smallest expression around the cursor's token, if any.
func (h *hover) operandAtCursor() (found operand) {
	token := h.token.Span.Shift(-h.at.start)
	search := func(root *ir.Expr) {
		root.Walk(func(e *ir.Expr) bool {
			if !e.Span.Covers(token) {
				return false
			}
			found.isBound = found.isBound || e.Kind == ir.Forall || e.Kind == ir.Exists || e.Kind == ir.Old
			found.Expr, found.isCondition = e, e.Span == root.Span && e.IsBoolean()
			if e.Kind == ir.Logic || e.Kind == ir.Arithmetic {
				found.enterChain(token)
			}
			return true
		})
	}
	if h.at.claim != nil {
		search(h.at.claim.Condition)
	} else if h.at.action != nil {
		h.at.action.Exprs(search)
	}
	return found
}

// enterChain narrows a + b + c to a + b for a token before c.
func (o *operand) enterChain(token syntax.Span) {
	chain := o.Expr
	for i, term := range chain.Rest {
		if token.End > max(term.X.Span.End, int(term.End)) {
			continue
		}
		if token.Start >= term.X.Span.Start && (term.Op == syntax.AndAlso || term.Op == syntax.OrElse) {
			o.assumed = append(o.assumed, assumption{chain.Prefix(i), term.Op == syntax.AndAlso})
		}
		o.Expr, o.isCondition = chain.Prefix(i+1), o.isCondition && i+1 == len(chain.Rest)
		return
	}
}

// point returns the ranges with which the operand is evaluated.
func (o operand) point(before intervals.Point) intervals.Point {
	for _, a := range o.assumed {
		before = before.Assume(a.condition, a.holds)
	}
	return before
}
