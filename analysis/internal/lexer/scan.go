package lexer

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// scan returns the first token at or after an offset.
func (l *Lexer) scan(at int) Token {
	for {
		common := scan.At(l.text, at)
		if gap := strings.IndexAny(l.text[at:common.Span.Start], "\r\n"); gap >= 0 && l.dialect.Lines {
			return Token{Kind: Newline, Span: syntax.Span{Start: at + gap, End: common.Span.Start}}
		}
		if common.Kind != scan.Comment {
			return l.refine(common)
		}
		at = common.Span.End
	}
}

// refine keeps the common names and numbers, and reads the rest by the dialect.
func (l *Lexer) refine(common scan.Token) Token {
	rest := l.text[common.Span.Start:]
	token := func(kind Kind, text string, width int) Token {
		return Token{kind, text, syntax.Span{End: width}.Shift(common.Span.Start)}
	}
	switch {
	case common.Kind == scan.EOF:
		return token(End, "", 0)
	case common.Kind == scan.Digits:
		return token(Number, common.Text, common.Span.Len())
	case common.Kind == scan.Word && slices.Contains(l.dialect.Keywords, common.Text):
		return token(Symbol, common.Text, common.Span.Len())
	case common.Kind == scan.Word:
		after := rest[common.Span.Len():]
		ending := after[:len(after)-len(strings.TrimLeft(after, l.dialect.NameEndings))]
		return token(Name, common.Text+ending, common.Span.Len()+len(ending))
	case rest[0] == '"':
		return token(scanString(rest))
	case strings.HasPrefix(rest, "/*"):
		return token(invalid(rest))
	default:
		return token(l.dialect.scanSymbol(rest))
	}
}

// scanString reads a string with Go's escapes.
func scanString(rest string) (kind Kind, text string, width int) {
	escaped := false
	for width = 1; width < len(rest) && rest[width] != '\n' && rest[width] != '\r'; width++ {
		if rest[width] == '"' && !escaped {
			value, err := strconv.Unquote(rest[:width+1])
			if err != nil {
				return Invalid, "this string has an unknown escape; a backslash is written `\\\\`", width + 1
			}
			return String, value, width + 1
		}
		escaped = !escaped && rest[width] == '\\'
	}
	return invalid(rest[:width])
}

func (d *Dialect) scanSymbol(rest string) (kind Kind, text string, width int) {
	for _, symbol := range d.Symbols {
		if strings.HasPrefix(rest, symbol) {
			return Symbol, symbol, len(symbol)
		}
	}
	for spelling, symbol := range d.Synonyms {
		if strings.HasPrefix(rest, spelling) {
			return Symbol, symbol, len(spelling)
		}
	}
	_, width = utf8.DecodeRuneInString(rest)
	return invalid(rest[:width])
}

func invalid(spelling string) (kind Kind, complaint string, width int) {
	return Invalid, scan.Token{Kind: scan.Illegal, Text: spelling}.Complaint(), len(spelling)
}
