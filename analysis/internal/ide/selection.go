package ide

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// Selections returns the parts of the program around offset, innermost first. Each is larger
// than the one before and covers it; the last is the whole text.
func Selections(s *engine.Snapshot, offset int) []syntax.Span {
	spans := []syntax.Span{{End: len(s.Text())}}
	narrow := func(span syntax.Span) bool {
		outer := spans[len(spans)-1]
		if !span.Touches(offset) || !outer.Covers(span) {
			return false
		}
		if span != outer && span.Len() > 0 {
			spans = append(spans, span)
		}
		return true
	}
	s.File().Root.Walk(0, func(stmt *syntax.Stmt, start int) bool {
		if !narrow(syntax.Span{Start: start, End: start + stmt.Width}) {
			return false
		}
		for _, span := range guardedCommands(stmt) {
			narrow(span.Shift(start))
		}
		for _, expr := range stmt.Exprs() {
			expr.Walk(func(e *syntax.Expr) bool {
				inside := narrow(e.Span.Shift(start))
				for i := len(e.Rest) - 1; inside && i > 0 && groupsLeft(e) && i > len(e.Rest)-maxPrefixes; i-- {
					narrow(e.X.Span.To(e.Rest[i-1].X.Span).Shift(start))
				}
				return inside
			})
		}
		return true
	})
	if token, _ := tokenAt(s, offset); token.Kind != scan.EOF {
		narrow(token.Span)
	}
	slices.Reverse(spans)
	return spans
}

// maxPrefixes bounds the steps through a + b + …, because the protocol nests one inside the other.
const maxPrefixes = 16

func groupsLeft(e *syntax.Expr) bool {
	return e.Kind == syntax.Chain && e.Rest[0].Op != syntax.Pow && e.Rest[0].Op != syntax.Implies
}
