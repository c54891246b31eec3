package diagnostic

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// suggestDeclaredNames adds to each undeclared name the closest one in scope.
func suggestDeclaredNames(diagnostics []Diagnostic, program *ir.Program, text string) {
	suggestions := 50 // each searches the scope
	for i, d := range diagnostics {
		if d.Code != syntax.CodeUndeclared || suggestions == 0 {
			continue
		}
		suggestions--
		if closest, ok := wording.Closest(d.Span.In(text), slices.Sorted(maps.Keys(program.DeclaredAt(d.Span.Start)))); ok {
			diagnostics[i].Message += "; did you mean `" + closest + "`?"
			diagnostics[i].Repair = &syntax.Edit{Span: d.Span, Text: closest}
		}
	}
}

// guessedLength is the length proposed for an array whose indices suggest none.
const guessedLength = 10

// A shape is how a name is used throughout the file.
type shape struct {
	length int // of an array; 0 for any other
	fields []string
}

func (s *site) shapeOf(name string) (used shape) {
	s.subject.File().Root.Walk(0, func(statement *syntax.Stmt, _ int) bool {
		if statement.Kind == syntax.AssignAll && statement.Target.Text == name && len(statement.List) == 2 && used.fields == nil {
			used.fields = []string{"fst", "snd"}
		}
		for _, root := range statement.Exprs() {
			root.Walk(func(e *syntax.Expr) bool {
				if e.Text == name {
					used.add(e)
				}
				return true
			})
		}
		return true
	})
	return used
}

func (used *shape) add(e *syntax.Expr) {
	switch {
	case e.Kind == syntax.Field && !slices.Contains(used.fields, e.X.Text):
		used.fields = append(used.fields, e.X.Text)
	case e.Kind == syntax.Length:
		used.length = max(used.length, guessedLength)
	case e.Kind == syntax.Element:
		index, _ := strconv.ParseInt(e.X.Text, 10, 32)
		used.length = max(used.length, guessedLength, int(index)+1)
	}
}

// correctAll respells a name that is misspelt more than once. Its repair alone would only move the error on.
func correctAll(s *site) []Fix {
	if s.Repair == nil {
		return nil
	}
	references := s.subject.Program().References()
	at := slices.IndexFunc(references, func(ref ir.Reference) bool { return ref.Span == s.Span })
	if at < 0 {
		return nil
	}
	var edits []syntax.Edit
	for _, ref := range references {
		if ref.Var == references[at].Var && ref.Span.Len() > 0 {
			edits = append(edits, syntax.Edit{Span: ref.Span, Text: s.Repair.Text})
		}
	}
	if len(edits) < 2 {
		return nil
	}
	return []Fix{{Title: "Change every " + wording.Quote(s.Span.In(s.text)) + " to " + wording.Quote(s.Repair.Text), Edits: edits, Preferred: true}}
}

// declare adds a declaration at the top level, as the name's uses suggest. If
// its zero would make something fail, the name stays an input.
func declare(s *site) []Fix {
	name := s.tokenAfter(s.Span.Start).Text
	declaration := "int " + name + ";"
	if used := s.shapeOf(name); used.fields != nil {
		declaration = "{int " + strings.Join(used.fields, "; int ") + "} " + name + ";"
	} else if used.length > 0 {
		declaration = fmt.Sprintf("int[%d] %s;", used.length, name)
	}
	top := s.topLevel()
	first := 0
	for first+1 < len(top.Children) && top.Children[first].Kind == syntax.Declare && top.child(first).span().End <= s.Span.Start {
		first++
	}
	edit := s.insertBefore(s.aboveDirectives(top.child(first).start), declaration)
	if first > 0 { // directly below the last declaration, before any blank line or comment
		last := top.child(first - 1)
		if space, startsLine := s.indentation(last.start); startsLine && s.line(last.span().End).End == last.span().End {
			edit = insert(last.span().End, s.newLine+space+declaration)
		}
	}
	return []Fix{
		{Title: "Declare " + wording.Quote(declaration), Edits: []syntax.Edit{edit}},
		{Title: "Declare " + wording.Quote(declaration) + " as an input", Edits: []syntax.Edit{s.addDirective("init " + name + " in " + anything), edit}},
	}
}

// aboveDirectives returns where a statement starts together with the directives above it that speak of it.
func (s *site) aboveDirectives(start int) int {
	for _, directive := range s.subject.File().Directives {
		if subject := s.subjectOf(directive); directive.Span.End <= start && len(subject) > 0 && subject[0].Start == start {
			return directive.Span.Start
		}
	}
	return start
}
