package dot

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/syntax"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	word                // a bare name or number, which may be a keyword
	quoted              // "…" or <…>
	symbol
)

type token struct {
	kind tokenKind
	text string // without quotes and escapes
	span syntax.Span
}

// next moves to the following token. After an error there is only the end of the file.
func (p *parser) next() {
	p.previousEnd = p.token.span.End
	p.skipBlanks()
	start, rest := p.offset, p.text[p.offset:]
	kind, text, size := symbol, "", 0
	switch {
	case rest == "" || p.err != nil:
		kind = endOfFile
	case rest[0] == '"':
		size = p.closing(quotedLength(rest), `this string has no closing "`)
		kind, text = quoted, unescape(rest[1:max(size-1, 1)])
	case rest[0] == '<':
		size = p.closing(markupLength(rest), "this < has no closing >")
		kind, text = quoted, html.UnescapeString(rest[1:max(size-1, 1)])
	case strings.HasPrefix(rest, "->"), strings.HasPrefix(rest, "--"):
		text, size = rest[:2], 2
	case wordLength(rest) > 0:
		size = wordLength(rest)
		kind, text = word, rest[:size]
	default:
		_, size = utf8.DecodeRuneInString(rest)
		text = rest[:size]
	}
	p.offset += size
	p.token = token{kind, text, syntax.Span{Start: start, End: p.offset}}
}

// closing passes on the length of a bracketed piece, or fails if it is not closed.
func (p *parser) closing(length int, complaint string) int {
	if length < 0 {
		p.fail(syntax.Span{Start: p.offset, End: p.offset + 1}, "%s", complaint)
		return len(p.text) - p.offset
	}
	return length
}

func (p *parser) skipBlanks() {
	for {
		rest := strings.TrimLeftFunc(p.text[p.offset:], isBlank)
		p.offset = len(p.text) - len(rest)
		switch {
		case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "#"):
			length := strings.IndexAny(rest, "\r\n")
			if length < 0 {
				length = len(rest)
			}
			p.offset += length
		case strings.HasPrefix(rest, "/*"):
			length := strings.Index(rest[2:], "*/")
			if length >= 0 {
				length += len("/**/")
			}
			p.offset += p.closing(length, "this comment has no closing */")
		default:
			return
		}
	}
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

// wordLength follows Graphviz, to which anything outside ASCII is a letter, so
// that q▷ needs no quotes. Curly quotes are left out, to be named in an error.
// A # inside a word starts no comment here, for people write q# for a node.
func wordLength(text string) int {
	for i, r := range text {
		isLetter := r > unicode.MaxASCII && !isBlank(r) && !unicode.Is(unicode.Quotation_Mark, r)
		if !isLetter && !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.' && (r != '-' || i > 0) && (r != '#' || i == 0) {
			return i
		}
	}
	return len(text)
}

func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return -1
}

func markupLength(text string) int {
	depth := 0
	for i, r := range text {
		switch r {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

var (
	escapes  = strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\n`, " ", `\l`, " ", `\r`, " ", "\\\r\n", "", "\\\n", "", "\\\r", "")
	notInXML = strings.NewReplacer("\uFFFE", "<U+FFFE>", "\uFFFF", "<U+FFFF>")
	entity   = regexp.MustCompile(`&#?\w+;`)
)

// unescape gives the text that Graphviz would show, on one line.
func unescape(text string) string {
	if !strings.ContainsAny(text, `\&`) {
		return text
	}
	return entity.ReplaceAllStringFunc(escapes.Replace(text), html.UnescapeString)
}

// Quote is the DOT string that reads back, and that Graphviz shows, as the text.
// Characters that the XML of a picture cannot hold are spelt out.
func Quote(text string) string {
	text = notInXML.Replace(terminal.Safe(strings.ToValidUTF8(text, "\uFFFD")))
	text = entity.ReplaceAllStringFunc(text, func(name string) string { return "&amp;" + name[1:] })
	return `"` + strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`) + `"`
}
