package diagnostic

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// removal offers nothing in a file with a gap, whose behaviour is not known.
func (s *site) removal(title string, edits []syntax.Edit) []Fix {
	if edits == nil || s.subject.File().HasErrors() {
		return nil
	}
	return []Fix{{Title: title, Edits: s.withAttachedDirectives(edits), keeps: Warning}}
}

// withAttachedDirectives also removes each `ignore` and `invariant` whose code the edits
// remove. Left behind, it would speak of the next statement.
func (s *site) withAttachedDirectives(edits []syntax.Edit) []syntax.Edit {
	isRemoved := func(span syntax.Span) bool {
		return slices.ContainsFunc(edits, func(edit syntax.Edit) bool { return edit.Span.Covers(span) })
	}
	for _, directive := range s.subject.File().Directives {
		subject := s.subjectOf(directive)
		if len(subject) == 0 || isRemoved(directive.Span) || slices.ContainsFunc(subject, func(token syntax.Span) bool { return !isRemoved(token) }) {
			continue
		}
		leads := func(edit syntax.Edit) bool { return edit.Text == "" && edit.Span.End == directive.Span.Start }
		if i := slices.IndexFunc(edits, leads); i >= 0 {
			edits[i] = s.erase(edits[i].Span.To(directive.Span))
		} else {
			edits = append(edits, s.erase(directive.Span))
		}
	}
	slices.SortFunc(edits, func(a, b syntax.Edit) int { return a.Span.Start - b.Span.Start })
	for i := 1; i < len(edits); i++ { // Neighbours may both take the space between them.
		edits[i].Span.Start = max(edits[i].Span.Start, edits[i-1].Span.End)
		edits[i].Span.End = max(edits[i].Span.End, edits[i].Span.Start)
	}
	return edits
}

// subjectOf returns the tokens of which a directive speaks, or none if it is about the whole file.
func (s *site) subjectOf(directive syntax.Directive) (tokens []syntax.Span) {
	if directive.Name == "invariant" {
		return []syntax.Span{s.tokenAfter(directive.Span.End).Span}
	}
	ignores := s.subject.Program().Settings.Ignores
	i := slices.IndexFunc(ignores, func(ignore ir.Ignore) bool { return ignore.Directive.Span == directive.Span })
	if i < 0 {
		return nil
	}
	for token := range scan.Tokens(ignores[i].Span.In(s.text)) {
		if token.Kind != scan.Comment && token.Text != ";" {
			tokens = append(tokens, token.Span.Shift(ignores[i].Span.Start))
		}
	}
	return tokens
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
	case first == 0 && list.parent == nil && last+1 < len(list.Children) && !isCommand(list.Children[last+1]):
		// At the start of the file the annotation would be the precondition.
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
