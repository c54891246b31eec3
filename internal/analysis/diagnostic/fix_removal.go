package diagnostic

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// removal offers nothing in a file with a gap, whose behaviour is not known.
func (s *site) removal(title string, edits []syntax.Edit) []Fix {
	if edits == nil || s.subject.File().HasErrors() {
		return nil
	}
	return []Fix{{Title: title, Edits: edits, keepsBehaviour: true}}
}

// removeStatement leaves a skip where the grammar needs a statement.
func (s *site) removeStatement(n *node) []syntax.Edit {
	switch {
	case n.parent.isList():
		return s.removeChildren(n.parent, n.index, n.index)
	case n.parent.Kind == syntax.For && n.index < 2:
		return []syntax.Edit{{Span: n.span()}}
	case s.isGCL():
		return []syntax.Edit{{Span: n.span(), Text: "skip"}}
	}
	return []syntax.Edit{{Span: n.span(), Text: "skip;"}}
}

// removeChildren removes some statements of a list, and in Guarded Commands one `;` with them.
func (s *site) removeChildren(list *node, first, last int) []syntax.Edit {
	span := list.child(first).span().To(list.child(last).span())
	if !s.isGCL() {
		return []syntax.Edit{s.erase(span)}
	}
	isCommand := func(c syntax.Child) bool { return c.Kind != syntax.Annotation }
	previous := first - 1
	for previous >= 0 && !isCommand(list.Children[previous]) {
		previous--
	}
	switch {
	case slices.ContainsFunc(list.Children[last+1:], isCommand):
		semicolon := s.tokenAfter(span.End, ";").Span
		if strings.TrimSpace(s.text[span.End:semicolon.Start]) == "" {
			return []syntax.Edit{s.erase(span.To(semicolon))}
		}
		return []syntax.Edit{s.erase(span), {Span: semicolon}}
	case previous >= 0:
		return []syntax.Edit{{Span: s.tokenAfter(list.child(previous).span().End, ";").Span}, s.erase(span)}
	}
	return []syntax.Edit{{Span: span, Text: "skip"}}
}

// mayFail reports whether a span holds an operation that is not known to be safe. Removing that would change what the program does.
func (s *site) mayFail(span syntax.Span) bool { return s.subject.MayFail(s.ctx, span) }
