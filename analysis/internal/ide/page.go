package ide

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pals-lsp/pals/internal/terminal"
)

// A Page is the content of a hover: sections of blocks, to be written as Markdown or as plain text.
// All text in it is literal, so nothing that a user wrote can turn into markup.
type Page []section

type section []block

// A block is a paragraph or a list.
type block struct {
	paragraph phrase
	items     []phrase
}

// A phrase is text within a line.
type phrase []piece

type piece struct {
	text    string
	style   style
	line    int    // to which a link leads, from 1
	address string // to which it leads otherwise
	tight   bool   // no line breaks at its spaces
}

type style uint8

const (
	plainStyle style = iota
	codeStyle
	strongStyle
	linkStyle
)

func plain(text string) phrase  { return phrase{{text: text}} }
func code(text string) phrase   { return phrase{{text: text, style: codeStyle}} }
func strong(text string) phrase { return phrase{{text: text, style: strongStyle}} }

func link(line int) phrase {
	return phrase{{text: fmt.Sprintf("line %d", line), style: linkStyle, line: line}}
}

// prose reads a message in which backquotes mark code.
func prose(message string) (p phrase) {
	parts := strings.Split(message, "`")
	if len(parts)%2 == 0 {
		return plain(message)
	}
	for i, part := range parts {
		p = append(p, piece{text: part, style: [...]style{plainStyle, codeStyle}[i%2]})
	}
	return p
}

// say fills each %s of a sentence with a phrase.
func say(sentence string, parts ...phrase) (p phrase) {
	for i, text := range strings.Split(sentence, "%s") {
		if i > 0 {
			p = append(p, parts[i-1]...)
		}
		p = append(p, piece{text: text})
	}
	return p
}

// together keeps a phrase on one line, if it fits that of a narrow hover.
func together(p phrase) phrase {
	const narrow = 44
	width := 0
	for _, part := range p {
		width += utf8.RuneCountInString(part.text)
	}
	return each(p, func(part piece) piece {
		part.tight = width <= narrow
		return part
	})
}

// maxListed is how many things a hover lists before it counts the rest.
const maxListed = 8

// enumerate joins the first few phrases with commas.
func enumerate(parts []phrase) (p phrase) {
	for i, part := range parts {
		if i == maxListed && len(parts) > maxListed+1 {
			return append(p, piece{text: fmt.Sprintf(" and %d more", len(parts)-i)})
		}
		if i > 0 {
			p = append(p, piece{text: ", "})
		}
		p = append(p, part...)
	}
	return p
}

// shorten cuts text that would fill more than a line of a hover.
func shorten(text string) string {
	return terminal.Cut(strings.Join(strings.Fields(terminal.Cut(text, 400)), " "), 60)
}

// maxPiece bounds the text of one piece: a number may have thousands of digits.
const maxPiece = 300

func (p piece) safeText() string { return terminal.Safe(terminal.Cut(p.text, maxPiece)) }

func (s *section) add(paragraph phrase) {
	if len(paragraph) > 0 {
		*s = append(*s, block{paragraph: paragraph})
	}
}

// runOn joins a section's paragraphs, where nothing stands between them. Editors show about ten lines of a hover.
func (s section) runOn() (joined section) {
	for _, b := range s {
		if last := len(joined) - 1; last >= 0 && joined[last].paragraph != nil && b.paragraph != nil {
			joined[last].paragraph = say("%s %s", joined[last].paragraph, b.paragraph)
		} else {
			joined = append(joined, b)
		}
	}
	return joined
}

func (s *section) addList(items []phrase) {
	if len(items) > 0 {
		*s = append(*s, block{items: items})
	}
}

// TextPage returns a page for a text in which backquotes mark code, and indented lines list pieces of code.
func TextPage(text string) Page {
	var blocks section
	for line := range strings.Lines(text) {
		switch content, last := strings.TrimSpace(line), len(blocks)-1; {
		case content == "":
		case !strings.HasPrefix(line, " "):
			blocks.add(prose(content))
		case last >= 0 && blocks[last].items != nil:
			blocks[last].items = append(blocks[last].items, code(content))
		default:
			blocks.addList([]phrase{code(content)})
		}
	}
	return Page{blocks}
}

// IsEmpty reports whether the page says nothing.
func (p Page) IsEmpty() bool {
	return !slices.ContainsFunc(p, func(s section) bool { return len(s) > 0 })
}

// each returns f of each item.
func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
