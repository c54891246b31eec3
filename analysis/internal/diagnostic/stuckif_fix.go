package diagnostic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// addGuard gives an if … fi a branch for when no other guard holds.
func addGuard(s *site) []Fix {
	choice := s.statement
	if choice.Kind != syntax.IfFi {
		return nil
	}
	var negations []string
	for _, head := range choice.Heads {
		if negation := negate(head.Condition, s.text[choice.start:]); negation != "true" {
			negations = append(negations, negation)
		}
	}
	guard := cmp.Or(missingComparison(choice.Heads, s.text[choice.start:]), strings.Join(negations, " & "), "true")
	closer := s.tokenAfter(choice.child(len(choice.Children)-1).span().End, "fi")
	if closer.Span.End != choice.span().End {
		return nil
	}
	branch := "[] " + guard + " -> skip"
	return []Fix{{Title: "Add the branch " + wording.Quote(branch), Edits: []syntax.Edit{s.insertBefore(closer.Span.Start, branch)}}}
}

// missingComparison returns x = 0 for the guards x < 0 and x > 0, and so on. It is
// empty unless they all compare the same two operands.
func missingComparison(heads []syntax.Head, text string) string {
	var left, right string
	for _, head := range heads {
		e := head.Condition
		if e.Kind != syntax.Chain || e.Rest[0].Op.Precedence() != syntax.Comparison {
			return ""
		}
		x, y := e.X.Span.In(text), e.Rest[0].X.Span.In(text)
		if left, right = cmp.Or(left, x), cmp.Or(right, y); x != left || y != right {
			return ""
		}
	}
	for _, op := range []syntax.Op{syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge} {
		covered := func(order int) bool {
			return slices.ContainsFunc(heads, func(head syntax.Head) bool { return head.Condition.Rest[0].Op.Holds(order) })
		}
		if op.Holds(-1) != covered(-1) && op.Holds(0) != covered(0) && op.Holds(1) != covered(1) {
			return left + " " + op.String() + " " + right
		}
	}
	return ""
}

// negate writes the opposite of a condition, in a form that may stand beside &.
func negate(e *syntax.Expr, text string) string {
	switch {
	case e.Kind == syntax.Paren:
		return negate(e.X, text)
	case e.Kind == syntax.Not:
		return e.X.Span.In(text)
	case e.Kind == syntax.Boolean && e.Text == "false":
		return "true"
	case e.Kind == syntax.Chain && e.Rest[0].Op.Precedence() == syntax.Comparison:
		return e.X.Span.In(text) + " " + e.Rest[0].Op.Negated().String() + " " + e.Rest[0].X.Span.In(text)
	}
	return "!(" + e.Span.In(text) + ")"
}
