package diagnostic

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// unknownLength is the hint at an index, which stands at a span of the file.
func unknownLength(program *ir.Program, index *ir.Check, span syntax.Span) Diagnostic {
	array := index.Array.Written()
	advice := fmt.Sprintf("`//@ init %s# = 10`, or `//@ init %[1]s# = n` for an input `n`", array)
	if bound, found := loopBound(program, span); found {
		advice = fmt.Sprintf("`//@ init %s# = %s`, or with a number", array, bound.Written())
	}
	return Diagnostic{Code: UnknownLength, Severity: Hint, Span: span,
		Message: "the length of `" + array + "` is not stated, so its indices are checked only against 0; state it with " + advice}
}

// loopBound returns the n of the outermost loop around a span whose guard has i < n or i <= n, where nothing sets n.
func loopBound(program *ir.Program, span syntax.Span) (bound ir.Var, found bool) {
	visit := func(e *ir.Expr) bool {
		if e.Kind != ir.Compare || found {
			return e.Kind == ir.Logic
		}
		if upper := map[syntax.Op]*ir.Expr{syntax.Lt: e.Y, syntax.Le: e.Y, syntax.Gt: e.X, syntax.Ge: e.X}[e.Op]; upper != nil {
			for upper.Kind == ir.Arithmetic {
				upper = upper.X
			}
			bound, found = upper.Var, upper.Kind == ir.Variable && !isSet(program.Root, upper.Var)
		}
		return false
	}
	for _, part := range program.PathTo(span.Start) {
		if part.Kind == ir.Loop {
			for _, branch := range part.Branches {
				branch.Guard.Value.Walk(visit)
			}
		}
	}
	return bound, found
}

// isSet reports whether an action in a region sets v.
func isSet(region *ir.Region, v ir.Var) (found bool) {
	region.Walk(0, func(r *ir.Region, _ int) bool {
		if r.Action != nil {
			r.Action.Defines(func(w ir.Var) { found = found || w == v })
		}
		return !found && r.Action == nil && r.Touches(v)
	})
	return found
}

// stateLength gives an array a length, for the user to correct: the loop's bound, or else a
// number. A larger one is tried if that fails for certain.
func stateLength(s *site) (fixes []Fix) {
	name := s.indexedArray()
	least := s.shapeOf(name).length
	lengths := []string{strconv.Itoa(least), strconv.Itoa(100 * least)}
	if bound, found := loopBound(s.subject.Program(), s.Span); found {
		lengths = slices.Insert(lengths, 0, bound.Written())
	}
	for _, length := range lengths {
		directive := "init " + name + "# = " + length
		fixes = append(fixes, Fix{Title: "State a length with " + wording.Quote("//@ "+directive), Edits: []syntax.Edit{s.addDirective(directive)}})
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
