package quickfix

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/syntax"
)

const anything = "[-inf, inf]"

// addDirective puts a directive on the file's first line.
func (s *site) addDirective(directive string) syntax.Edit {
	return insert(len(s.text)-len(strings.TrimPrefix(s.text, "\uFEFF")), "//@ "+directive+s.newLine)
}

// markInput replaces the zero of a declared name that the diagnostic speaks of.
// It tries any value first, then only positive ones, which suit a divisor.
func markInput(s *site) []Fix {
	const mostNames = 3
	var names []string
	for _, statement := range s.topLevel().Children {
		for _, declarator := range statement.Declarators {
			if name := declarator.Name.Text; declarator.Value == nil && len(names) < mostNames && s.speaksOf(name) {
				names = append(names, name)
			}
		}
	}
	var fixes []Fix
	for _, values := range []string{anything, "[1, inf]"} {
		for _, name := range names {
			directive := "init " + name + " in " + values
			title := "Mark " + syntax.Quote(name) + " as an input with " + syntax.Quote("//@ "+directive)
			fixes = append(fixes, Fix{Title: title, Edits: []syntax.Edit{s.addDirective(directive)}})
		}
	}
	return fixes
}

// speaksOf reports whether a name is in the program text that the message quotes.
func (s *site) speaksOf(name string) bool {
	for i, quoted := range strings.Split(s.Message, "`") {
		for token := range syntax.Tokens(quoted) {
			if i%2 == 1 && token.Text == name {
				return true
			}
		}
	}
	return false
}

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

// mustBeMended lists the codes that say that a file has no clear meaning.
var mustBeMended = []diagnostic.Code{
	syntax.CodeUndeclared, syntax.CodeType, syntax.CodeMisplacedJump, syntax.CodeBadDirective, syntax.CodeLimit,
}

// ignore silences the diagnostic's line or, if that has a directive of another kind, its statement.
func ignore(s *site) []Fix {
	if slices.Contains(mustBeMended, s.Code) {
		return nil
	}
	directive, line := "//@ ignore "+string(s.Code), s.line(s.Span.Start)
	edits := []syntax.Edit{insert(line.End, " "+directive)}
	for token := range syntax.Tokens(s.text[s.Span.Start:line.End]) {
		if token.Kind != syntax.Comment || !strings.HasPrefix(token.Text, "//") {
			continue
		}
		start := s.Span.Start + token.Span.Start
		switch old := syntax.Directives(token.Text); {
		case len(old) == 0:
			edits[0] = insert(start, directive+" ")
		case old[0].Name == "ignore":
			edits[0] = insert(start+old[0].InFile(syntax.Span{}).Start, string(s.Code)+", ")
		default:
			edits = nil
		}
	}
	if _, startsLine := s.indentation(s.statement.start); startsLine {
		edits = append(edits, s.insertBefore(s.statement.start, directive))
	}
	fixes := make([]Fix, len(edits))
	for i, edit := range edits {
		fixes[i] = Fix{Title: "Ignore this " + syntax.Quote(string(s.Code)), Edits: []syntax.Edit{edit}}
	}
	return fixes
}
