package syntax

import (
	"maps"
	"strings"

	"github.com/pals-lsp/pals/internal/scan"
)

// closer is a `}`, `fi`, `od` or `yrt` that the layout says is missing before a token.
type closer struct {
	text   string
	before int
}

// token returns the closer as a token with no width, which no written one is.
func (c closer) token(at int) scan.Token {
	token := scan.At(c.text, 0)
	token.Span, token.NewLine = Span{Start: at, End: at}, false
	return token
}

// atSupplied reports whether the current token is not in the text: the parser takes it to be missing here.
func (p *parser) atSupplied() bool { return p.token.Span.Len() == 0 && !p.at(scan.EOF) }

// closerOf returns what ends the construct that a token opens, or "" if it opens none.
func closerOf(language Language, opener string) string {
	switch {
	case language == MicroC && opener == "{":
		return "}"
	case language == MicroC:
		return ""
	case opener == "if":
		return "fi"
	case opener == "do":
		return "od"
	case opener == "try":
		return "yrt"
	}
	return ""
}

// opener is a construct that is open, as missingClosers sees it.
type opener struct {
	closer string
	column int
	lines  int  // how many lines have begun inside it
	flush  bool // its body is not indented, so only a lesser indentation ends it
}

// layout follows the indentation of a text.
type layout struct {
	language Language
	wanted   map[string]int // how many of each closer are missing
	open     []opener
	found    []closer
	empty    []closer // for the flush constructs: where they would end, had their bodies not been typed yet
}

// missingClosers finds where the unclosed constructs should end: at the first
// line that is indented no further than their opener and does not continue them.
func missingClosers(text string, language Language, unclosed map[string]int) []closer {
	if len(unclosed) == 0 {
		return nil
	}
	l := layout{language: language, wanted: maps.Clone(unclosed)}
	var previous scan.Token
	column, indent, counted, missing := 0, 0, 0, 0
	for _, count := range unclosed {
		missing += count
	}
	for token := scan.At(text, 0); token.Kind != scan.EOF && len(l.found) < missing; token = l.next(text, token) {
		column, counted = advance(column, text[counted:token.Span.Start]), token.Span.Start
		if token.Kind == scan.Comment {
			continue
		}
		if token.NewLine {
			indent = column
			l.beginLine(previous, token, column)
		}
		if language == GCL { // guards line up under their keyword, and C's bodies under their line
			indent = column
		}
		l.follow(token, indent, previous.Kind == scan.EOF)
		previous = token
	}
	if l.found == nil && len(l.empty) == 1 {
		return l.empty
	}
	return l.found
}

// next returns the next token that can matter. In MicroC that is a brace or the first on a line.
func (l *layout) next(text string, token scan.Token) scan.Token {
	at := token.Span.End
	if l.language == MicroC && token.Kind != scan.Comment {
		for at < len(text) && !isLayoutByte(text[at]) {
			at++
		}
	}
	return scan.At(text, at)
}

// isLayoutByte reports whether b is a brace, ends a line, or may start a comment or string that hides a brace.
func isLayoutByte(b byte) bool {
	return b == '{' || b == '}' || b == '\n' || b == '\r' || b == '/' || b == '"'
}

func (l *layout) beginLine(previous, token scan.Token, column int) {
	before := token.Span.Start
	if l.language == GCL && previous.Kind == scan.Semicolon {
		before = previous.Span.Start
	}
	bodyFollows := l.language == MicroC || previous.Kind == scan.Arrow || previous.Kind == scan.Operator || closerOf(GCL, previous.Text) != ""
	for len(l.open) > 0 {
		top := &l.open[len(l.open)-1]
		top.lines++
		continues := token.Text == top.closer || l.language == GCL && (token.Kind == scan.Box || token.Text == "catch")
		if column > top.column || l.wanted[top.closer] == 0 || column == top.column && (continues || top.flush) {
			return
		}
		if column == top.column && top.lines == 1 && bodyFollows {
			top.flush = true
			l.empty = append(l.empty, closer{top.closer, before})
			return
		}
		l.found = append(l.found, closer{top.closer, before})
		l.wanted[top.closer]--
		l.open = l.open[:len(l.open)-1]
	}
}

func (l *layout) follow(token scan.Token, indent int, first bool) {
	if closer := closerOf(l.language, token.Text); closer != "" {
		// People often do not indent the braces around a whole program.
		l.open = append(l.open, opener{closer: closer, column: indent, flush: first && l.language == MicroC})
	} else if n := len(l.open); n > 0 && l.open[n-1].closer == token.Text {
		l.open = l.open[:n-1]
	}
}

// advance returns the column after text, which starts at column.
func advance(column int, text string) int {
	const tab = 4
	if end := strings.LastIndexByte(text, '\n'); end >= 0 {
		column, text = 0, text[end+1:]
	}
	for _, r := range text {
		switch {
		case r == '\r':
			column = 0
		case r == '\t':
			column += tab - column%tab
		case r != '\ufeff':
			column++
		}
	}
	return column
}

// closingText returns what to insert for a missing closer: on the opener's line, or lined up below it.
func (p *parser) closingText(opener scan.Token, closer string) string {
	const farthest = 400 // bytes to search, so that one huge line costs nothing
	after := p.text[opener.Span.Start:min(p.end(), opener.Span.Start+farthest)]
	if !strings.ContainsAny(after, "\r\n") {
		return " " + closer
	}
	ending := after[strings.IndexAny(after, "\r\n"):]
	if ending = ending[:min(2, len(ending))]; ending != "\r\n" {
		ending = ending[:1]
	}
	line := p.text[max(0, opener.Span.Start-farthest):opener.Span.Start]
	line = strings.TrimPrefix(line[strings.LastIndexAny(line, "\r\n")+1:], "\ufeff")
	indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	if p.language == GCL {
		indent += strings.Repeat(" ", advance(0, line[len(indent):]))
	}
	return ending + indent + closer
}
