package syntax

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/pals-lsp/pals/internal/scan"
)

// maxDepth keeps the output of a deeply nested program in proportion to its input.
const maxDepth = 40

// spacing is what the tree asks for before a token.
type spacing int

const (
	usualSpace spacing = iota // the two tokens decide
	noSpace
	oneSpace
	newLine
)

// A printer copies the tokens of a text, and chooses the space between them.
type printer struct {
	language                 Language
	text, indent, lineEnding string
	out                      strings.Builder

	pull            func() (scan.Token, bool)
	stop            func()
	token, previous scan.Token   // the next token to print and the last one, comments aside
	comments        []scan.Token // those between them
	written         scan.Token   // the last token or comment

	want                spacing
	depth, commentDepth int          // of the new line, if one is wanted
	tightAfter          map[int]bool // by the offset of a token
	frozen              []Span
}

func newPrinter(file *File, indent string) *printer {
	p := &printer{
		language: file.Language, text: file.Text, indent: indent, lineEnding: scan.LineEnding(file.Text),
		tightAfter: map[int]bool{}, frozen: ignoredLines(file),
	}
	if strings.HasPrefix(p.text, "\uFEFF") {
		p.out.WriteString("\uFEFF")
	}
	p.pull, p.stop = iter.Pull(scan.Tokens(p.text))
	p.advance()
	return p
}

// ignoredLines are the lines with an `ignore` directive. It speaks of its line,
// so such a line is neither split nor joined to another.
func ignoredLines(file *File) (spans []Span) {
	lines := NewLines(file.Text)
	for _, directive := range file.Directives {
		if directive.Name == "ignore" {
			spans = append(spans, lines.Span(lines.Index(directive.Span.Start)))
		}
	}
	return spans
}

func (p *printer) advance() {
	p.previous, p.comments = p.token, p.comments[:0]
	for p.token, _ = p.pull(); p.token.Kind == scan.Comment; p.token, _ = p.pull() {
		p.comments = append(p.comments, p.token)
	}
}

func (p *printer) breakLine(depth int) {
	p.want, p.depth, p.commentDepth = newLine, depth, depth
}

// emit prints the next token, which belongs to a statement at a depth, and the comments before it.
func (p *printer) emit(depth int) {
	space := p.want
	if space != newLine {
		p.depth, p.commentDepth = depth+1, depth+1
	}
	if space == usualSpace {
		space = p.usualSpace()
	}
	if len(p.comments) > 0 {
		space = p.emitComments(space)
	}
	if p.isFrozen() {
		if space = min(space, oneSpace); p.token.NewLine {
			space = newLine
		}
	}
	p.write(space, p.depth, p.token)
	p.want = usualSpace
	p.advance()
}

func (p *printer) usualSpace() spacing {
	before, after := p.previous, p.token
	tight := p.tightAfter[before.Span.Start]
	delete(p.tightAfter, before.Span.Start)
	switch {
	case tight && (opOf(before) != Sub || opOf(after) != Sub):
		return noSpace
	case isAny(after, scan.Semicolon, scan.Comma, scan.Colon, scan.Dot, scan.Hash,
		scan.RightParen, scan.LeftBracket, scan.RightBracket),
		isAny(before, scan.LeftParen, scan.LeftBracket, scan.Dot):
		return noSpace
	case after.NewLine && (after.Kind == scan.Operator || isAny(before, scan.Operator, scan.Comma)):
		return newLine // the author broke a long expression here
	}
	return oneSpace
}

func isAny(token scan.Token, kinds ...scan.Kind) bool {
	return slices.Contains(kinds, token.Kind)
}

// emitComments leaves each comment on its own line or after its code, and
// returns the space that the token after them then needs.
func (p *printer) emitComments(space spacing) spacing {
	startedLine := false
	for _, comment := range p.comments {
		if comment.NewLine {
			startedLine = true
			p.write(newLine, p.commentDepth, comment)
			continue
		}
		// A wider gap is there to align the comments of several lines.
		gap := p.text[p.written.Span.End:comment.Span.Start]
		if gap == "" || strings.Trim(gap, " \t") != "" {
			gap = " "
		}
		p.out.WriteString(gap)
		p.write(noSpace, 0, comment)
	}
	if p.token.NewLine || space == newLine && !startedLine {
		return newLine
	}
	return oneSpace
}

func (p *printer) isFrozen() bool {
	for len(p.frozen) > 0 && p.frozen[0].End < p.token.Span.Start {
		p.frozen = p.frozen[1:]
	}
	return len(p.frozen) > 0 && p.frozen[0].Covers(p.token.Span)
}

func (p *printer) write(space spacing, depth int, token scan.Token) {
	switch {
	case p.written.Kind == scan.EOF:
	case space == oneSpace:
		p.out.WriteByte(' ')
	case space == newLine:
		p.out.WriteString(p.lineEnding)
		if hasBlankLine(p.text[p.written.Span.End:token.Span.Start]) {
			p.out.WriteString(p.lineEnding)
		}
		for range min(depth, maxDepth) {
			p.out.WriteString(p.indent)
		}
	}
	p.out.WriteString(strings.TrimRightFunc(token.Span.In(p.text), unicode.IsSpace))
	p.written = token
}

func hasBlankLine(space string) bool {
	return strings.Count(space, "\n")+strings.Count(space, "\r")-strings.Count(space, "\r\n") > 1
}

func (p *printer) finish() string {
	p.commentDepth = 0
	p.emitComments(newLine)
	if p.written.Kind != scan.EOF {
		p.out.WriteString(p.lineEnding)
	}
	return p.out.String()
}
