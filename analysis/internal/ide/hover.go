package ide

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// HoverOptions choose the textbook facts in a hover.
type HoverOptions struct {
	Analyses  []string // names in the registry
	Relations []rules.Relation
	// Why, unless nil, gives the target of a link to the reason for a fact. If that is "", the hover names the command.
	Why func(analysis, node, item string) string
}

// Hover describes what stands at offset, and returns its span. The page is empty if nothing does.
//
// A page has up to three sections, which are never mixed: what the checker proves, what the
// book's analyses give, and the flow of information.
func Hover(ctx context.Context, s *engine.Snapshot, offset int, options HoverOptions) (Page, syntax.Span, error) {
	token, before := tokenAt(s, offset)
	if token.Kind == scan.EOF || token.Kind == scan.Illegal {
		return nil, syntax.Span{}, nil
	}
	h := &hover{ctx: ctx, Snapshot: s, HoverOptions: options, token: token}
	name, isName := nameAt(s, offset)
	isName = isName && token.Span.Covers(name.Span)
	if token.Kind == scan.Comment {
		h.onComment(offset, name, isName)
		return h.page, h.span, h.err
	}
	if h.proof, h.err = s.Proof(ctx); h.err != nil {
		return nil, syntax.Span{}, h.err
	}
	if h.at = spotAt(s, token.Span.Start); token.Kind == scan.Arrow {
		h.at = spotAt(s, max(before[0].Span.Start, 0))
	}
	if h.at.Kind == ir.Loop && token.Text == "for" { // The keyword also stands for the guard of for (;;).
		h.at.action = nil
	}
	h.onCode(name, isName)
	return h.page, h.span, h.err
}

// A hover is a page being written. After an error it goes on without what is missing.
type hover struct {
	*engine.Snapshot
	HoverOptions
	ctx   context.Context
	proof *intervals.Proof
	token scan.Token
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
		if h.span, h.page = name.Span, (Page{h.flowsOf(name.variable)}); h.page.IsEmpty() {
			h.page = Page{{{paragraph: introduce(name)}}}
		}
	case found && directiveHelp[directive.Name] != "":
		h.span, h.page = directive.Span, TextPage(directiveHelp[directive.Name])
	}
}

// onCode describes the smallest thing at the cursor about which there is something to say.
func (h *hover) onCode(name Occurrence, isName bool) {
	operand := h.operandAtCursor()
	isName = isName && name.kind() != Exception
	switch {
	case isName && name.Role == ir.Binds:
		h.span, h.page = name.Span, Page{{{paragraph: introduce(name)}}}
	case isName && (name.kind() == Variable || name.kind() == Array || name.kind() == Field) && operand.hasRange(h.at):
		h.onName(name, operand)
	case operand.isComputed():
		h.onExpression(operand)
	case h.at.claim != nil:
		h.onClaim()
	case h.at.action != nil && h.at.action.Kind != ir.Havoc:
		if h.onEdge(); isName {
			h.page = append(h.page, h.flowsOf(name.variable))
		}
	case h.token.Kind == scan.Word && (h.at.Kind == ir.Choice || h.at.Kind == ir.Loop):
		h.onCompound()
	}
}

// points returns the checker's ranges before and after the spot.
func (h *hover) points() (before, after intervals.Point) {
	switch {
	case h.at.action != nil:
		return h.proof.Across(h.at.action)
	case h.at.claim != nil && h.at.Kind == ir.Loop:
		return h.proof.Head(h.at.Region), h.proof.Head(h.at.Region)
	}
	return h.proof.Around(h.at.Region)
}
