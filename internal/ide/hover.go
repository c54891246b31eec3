package ide

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover"
	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/analysis/rules"
	"github.com/pals-lsp/pals/internal/syntax"
)

// HoverOptions choose the textbook facts in a hover.
type HoverOptions struct {
	Analyses  []string // names in the registry
	Relations []rules.Relation
}

// Hover describes what stands at offset, and returns its span. The page is empty if nothing does.
//
// A page has up to three sections, which are never mixed: what the checker proves, what the
// book's analyses give, and the flow of information.
func Hover(ctx context.Context, s *analysis.Snapshot, offset int, options HoverOptions) (Page, syntax.Span, error) {
	token, before := tokenAt(s, offset)
	if token.Kind == syntax.EOF || token.Kind == syntax.Illegal {
		return nil, syntax.Span{}, nil
	}
	h := &hover{ctx: ctx, Snapshot: s, HoverOptions: options, token: token}
	name, isName := occurrenceAt(occurrences(s), offset)
	isName = isName && token.Span.Covers(name.Span)
	if token.Kind == syntax.Comment {
		h.onComment(offset, name, isName)
		return h.page, h.span, h.err
	}
	if h.proof, h.err = s.Proof(ctx); h.err != nil {
		return nil, syntax.Span{}, h.err
	}
	if h.at = spotAt(s, token.Span.Start); token.Kind == syntax.Arrow {
		h.at = spotAt(s, max(before[0].Span.Start, 0))
	}
	h.onCode(name, isName)
	return h.page, h.span, h.err
}

// A hover is a page being written. After an error it goes on without what is missing.
type hover struct {
	*analysis.Snapshot
	HoverOptions
	ctx   context.Context
	proof *prover.Proof
	token syntax.Token
	at    spot

	page Page
	span syntax.Span
	err  error
}

// ok keeps the first error, and reports whether there is none.
func (h *hover) ok(err error) bool {
	if h.err == nil {
		h.err = err
	}
	return h.err == nil
}

func (h *hover) onComment(offset int, name Occurrence, isName bool) {
	directive, found := directiveAt(h.Snapshot, offset)
	switch {
	case isName:
		h.span, h.page = name.Span, Page{{{paragraph: introduce(name)}}, h.flowsOf(name.variable)}
	case found && directiveHelp[directive.Name] != "":
		h.span, h.page = directive.Span, TextPage(directiveHelp[directive.Name])
	}
}

func (h *hover) onCode(name Occurrence, isName bool) {
	operand := h.operandAtCursor()
	switch {
	case h.at.action != nil && h.at.action.Kind == graph.Havoc && !isName:
	case isName && name.kind() != Exception && (operand.Expr == nil || operand.Kind != graph.Length):
		h.onName(name, operand)
	case operand.Expr != nil && !operand.isCondition && operand.Kind != graph.Unknown:
		h.onExpression(operand)
	case h.at.claim != nil:
		h.onClaim()
	case h.at.action != nil:
		h.onEdge()
	case h.token.Kind == syntax.Word && (h.at.Kind == graph.Choice || h.at.Kind == graph.Loop):
		h.onCompound()
	}
}

// points returns the checker's ranges before and after the spot.
func (h *hover) points() (before, after prover.Point) {
	switch {
	case h.at.action != nil:
		return h.proof.Across(h.at.action)
	case h.at.claim != nil && h.at.Kind == graph.Loop:
		return h.proof.Head(h.at.Region), h.proof.Head(h.at.Region)
	}
	return h.proof.Around(h.at.Region)
}

// An operand is an expression at the cursor.
type operand struct {
	*graph.Expr
	isCondition bool         // it is the whole of a guard, assertion or annotation
	isBound     bool         // it stands under a quantifier or old, so the ranges here do not apply
	assumed     []assumption // what && and || have established by the time it is evaluated
}

type assumption struct {
	condition *graph.Expr
	holds     bool
}

// operandAtCursor returns the smallest expression around the cursor's token, if any.
func (h *hover) operandAtCursor() (found operand) {
	token := h.token.Span.Shift(-h.at.start)
	search := func(root *graph.Expr) {
		root.Walk(func(e *graph.Expr) bool {
			if !e.Span.Covers(token) {
				return false
			}
			found.isBound = found.isBound || e.Kind == graph.Forall || e.Kind == graph.Exists || e.Kind == graph.Old
			found.Expr, found.isCondition = e, e == root && e.IsBoolean()
			if e.Kind == graph.Logic || e.Kind == graph.Arithmetic {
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
		if token.End > term.X.Span.End {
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
func (o operand) point(before prover.Point) prover.Point {
	for _, a := range o.assumed {
		before = before.Assume(a.condition, a.holds)
	}
	return before
}
