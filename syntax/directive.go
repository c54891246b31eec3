package syntax

import (
	"strings"
	"unicode"

	"github.com/pals-lsp/pals/internal/scan"
)

// Directive is a comment that starts with //@, or a line given from outside the file.
type Directive struct {
	Name      string // its first word
	Arguments string // the rest, without a trailing comment
	Span      Span   // the whole comment; empty at offset 0 for one from outside
	Origin    string // for one from outside, where it came from: "--with" or "pals.toml"

	nameStart, argumentsStart int
}

// OutsideDirective reads a directive that is not in the file. The //@ is optional.
func OutsideDirective(text, origin string) Directive {
	text = "//@" + strings.TrimPrefix(strings.TrimSpace(text), "//@")
	d := newDirective(text, Span{Start: 0, End: len(text)})
	d.Span, d.Origin = Span{}, origin
	return d
}

// Directives returns the directives in any text with // comments and "strings", such as DOT.
func Directives(text string) []Directive {
	var directives []Directive
	for token := range scan.Tokens(text) {
		if token.Kind == scan.Comment && scan.DirectiveMark(token.Text) > 0 {
			directives = append(directives, newDirective(text, token.Span))
		}
	}
	return directives
}

func newDirective(text string, span Span) Directive {
	mark := scan.DirectiveMark(span.In(text))
	body, _, _ := strings.Cut(span.In(text)[mark:], "//")
	body = strings.TrimRightFunc(body, unicode.IsSpace)
	end := span.Start + mark + len(body)
	body = strings.TrimLeftFunc(body, unicode.IsSpace)
	name := body
	if space := strings.IndexFunc(body, unicode.IsSpace); space >= 0 {
		name = body[:space]
	}
	arguments := strings.TrimLeftFunc(body[len(name):], unicode.IsSpace)
	return Directive{Name: name, Arguments: arguments, Span: span, nameStart: end - len(body), argumentsStart: end - len(arguments)}
}

// NameSpan returns where the directive's name stands in the file.
func (d Directive) NameSpan() Span {
	if d.Origin != "" || d.Name == "" {
		return d.Span
	}
	return Span{Start: d.nameStart, End: d.nameStart + len(d.Name)}
}

// InFile turns a span of Arguments into a span of the file.
func (d Directive) InFile(span Span) Span {
	if d.Origin != "" {
		return d.Span
	}
	return span.Shift(d.argumentsStart)
}

// Problem returns a bad-directive at a span of Arguments; an empty span stands for the whole directive.
func (d Directive) Problem(span Span, message string) Problem {
	at := d.InFile(span)
	if span.Len() == 0 {
		at = d.Span
	}
	if d.Origin != "" {
		message += " (in `" + strings.TrimSpace(d.Name+" "+d.Arguments) + "` from " + d.Origin + ")"
	}
	return Problem{Code: CodeBadDirective, Span: at, Message: message}
}
