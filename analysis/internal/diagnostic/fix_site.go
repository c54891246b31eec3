package diagnostic

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// A site is a diagnostic with the text around it.
type site struct {
	Diagnostic
	ctx     context.Context
	subject Subject
	text    string
	newLine string
	// statement is the innermost one that covers the diagnostic.
	statement *node
}

// A node is a statement that knows its place.
type node struct {
	*syntax.Stmt
	start  int
	parent *node
	index  int // among the parent's children
}

func (n *node) span() syntax.Span { return syntax.Span{Start: n.start, End: n.start + n.Width} }

func (n *node) child(i int) *node {
	return &node{n.Children[i].Stmt, n.start + n.Children[i].Offset, n, i}
}

func (n *node) guard(i int) syntax.Span { return n.Heads[i].Condition.Span.Shift(n.start) }

func (n *node) isList() bool { return n.Kind == syntax.Sequence || n.Kind == syntax.Block }

func newSite(ctx context.Context, subject Subject, d Diagnostic) *site {
	s := &site{Diagnostic: d, ctx: ctx, subject: subject, text: subject.File().Text, newLine: scan.LineEnding(subject.File().Text)}
	s.statement = &node{Stmt: subject.File().Root}
	for i := 0; i < len(s.statement.Children); i++ {
		if s.statement.Children[i].Span().Shift(s.statement.start).Covers(d.Span) {
			s.statement, i = s.statement.child(i), -1
		}
	}
	return s
}

func (s *site) isGCL() bool { return s.subject.File().Language == syntax.GCL }

// tokenAfter is the first token at or after an offset that is no comment and has one of the texts, or any if none is given.
func (s *site) tokenAfter(offset int, texts ...string) scan.Token {
	for token := range scan.Tokens(s.text[offset:]) {
		if token.Kind != scan.Comment && (len(texts) == 0 || slices.Contains(texts, token.Text)) {
			token.Span = token.Span.Shift(offset)
			return token
		}
	}
	return scan.Token{Span: syntax.Span{Start: len(s.text), End: len(s.text)}}
}

// line is the line that holds an offset, without its ending or a byte-order mark.
func (s *site) line(offset int) syntax.Span {
	lines := s.subject.Lines()
	line := lines.Span(lines.Index(offset))
	if line.Start == 0 && strings.HasPrefix(s.text, "\uFEFF") {
		line.Start = min(len("\uFEFF"), offset)
	}
	return line
}

// indentation is the white space before an offset, if there is nothing else before it on its line.
func (s *site) indentation(offset int) (space string, startsLine bool) {
	space = s.text[s.line(offset).Start:offset]
	return space, strings.Trim(space, " \t") == ""
}

// insertBefore puts a text before an offset: on a line of its own, if the offset starts a line.
func (s *site) insertBefore(offset int, text string) syntax.Edit {
	if space, startsLine := s.indentation(offset); startsLine {
		return insert(offset, text+s.newLine+space)
	}
	return insert(offset, text+" ")
}

func insert(offset int, text string) syntax.Edit {
	return syntax.Edit{Span: syntax.Span{Start: offset, End: offset}, Text: text}
}

// erase deletes a span with the space after it, and its line if nothing is left there.
func (s *site) erase(span syntax.Span) syntax.Edit {
	last := s.line(span.End)
	span.End = last.End - len(strings.TrimLeft(s.text[span.End:last.End], " \t"))
	if span.End == last.End {
		first := s.line(span.Start)
		span.Start = first.Start + len(strings.TrimRight(s.text[first.Start:span.Start], " \t"))
		if span.Start == first.Start && strings.HasPrefix(s.text[span.End:], s.newLine) {
			span.End += len(s.newLine)
		}
	}
	return syntax.Edit{Span: span}
}

// addDirective puts a directive on the file's first line.
func (s *site) addDirective(directive string) syntax.Edit {
	return insert(len(s.text)-len(strings.TrimPrefix(s.text, "\uFEFF")), "//@ "+directive+s.newLine)
}

// topLevel is the list of the program's outermost statements, inside the braces around it if it has them.
func (s *site) topLevel() *node {
	top := &node{Stmt: s.subject.File().Root}
	if len(top.Children) == 1 && top.Children[0].Kind == syntax.Block {
		return top.child(0)
	}
	return top
}
