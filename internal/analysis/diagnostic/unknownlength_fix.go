package diagnostic

import (
	"fmt"

	"github.com/pals-lsp/pals/syntax"
)

// stateLength gives an array a length, for the user to correct. A larger one is tried if that fails for certain.
func stateLength(s *site) (fixes []Fix) {
	name := s.indexedArray()
	least := s.shapeOf(name).length
	for _, length := range []int{least, 100 * least} {
		directive := fmt.Sprintf("init %s# = %d", name, length)
		fixes = append(fixes, Fix{Title: "State a length with " + syntax.Quote("//@ "+directive), Edits: []syntax.Edit{s.addDirective(directive)}})
	}
	return fixes
}

// indexedArray names the innermost array whose element covers the diagnostic.
func (s *site) indexedArray() (name string) {
	for _, root := range s.statement.Exprs() {
		root.Walk(func(e *syntax.Expr) bool {
			if e.Kind == syntax.Element && e.Span.Shift(s.statement.start).Covers(s.Span) {
				name = e.Text
			}
			return e.Kind != syntax.Element || e.X.Span.Shift(s.statement.start) != s.Span
		})
	}
	return name
}
