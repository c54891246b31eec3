package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

var shortCircuits = map[syntax.Op]syntax.Op{syntax.And: syntax.AndAlso, syntax.Or: syntax.OrElse}

// shortCircuit turns the & or | before a failing operand into && or ||: one of
// them if that is enough, the innermost first, and else all.
func shortCircuit(s *site) []Fix {
	var edits []syntax.Edit
	for _, root := range s.statement.Exprs() {
		root.Walk(func(e *syntax.Expr) bool {
			left := e.X
			for _, term := range e.Rest {
				if short, strict := shortCircuits[term.Op]; strict && term.X.Span.Shift(s.statement.start).Covers(s.Span) {
					edits = append(edits, syntax.Edit{Span: s.tokenAfter(s.statement.start + left.Span.End).Span, Text: short.String()})
				}
				left = term.X
			}
			return e.Span.Shift(s.statement.start).Covers(s.Span)
		})
	}
	const mostTries = 4
	var fixes []Fix
	for _, edit := range slices.Backward(edits[max(0, len(edits)-mostTries):]) {
		title := "Change " + wording.Quote(edit.Span.In(s.text)) + " to `" + edit.Text + "`, which can skip its right side"
		fixes = append(fixes, Fix{Title: title, Edits: []syntax.Edit{edit}, Preferred: true})
	}
	if len(edits) > 1 {
		fixes = append(fixes, Fix{Title: "Use `&&` and `||`, which can skip their right sides", Edits: edits, Preferred: true})
	}
	return fixes
}
