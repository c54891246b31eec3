package ide

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/report/table"
	"github.com/pals-lsp/pals/internal/terminal"
)

// A Page is the content of a hover: sections of blocks, to be written as Markdown or as plain text.
// All text in it is literal, so nothing that a user wrote can turn into markup.
type Page []section

type section []block

// A block is a paragraph, a list or a table.
type block struct {
	paragraph phrase
	items     []phrase
	rows      [][]phrase // the first is the header
}

// A phrase is text within a line.
type phrase []piece

type piece struct {
	text    string
	style   style
	line    int    // to which a link leads, from 1
	address string // to which it leads otherwise
}

type style uint8

const (
	plainStyle style = iota
	codeStyle
	strongStyle
	linkStyle
	breakStyle // between the lines of a table's cell, which elsewhere run on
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

// Markdown writes the page as Markdown. address gives the target of a link to a line, or "" for no link.
// Tables are no part of CommonMark, so unless they are asked for they become nested lists.
func (p Page) Markdown(address func(line int) string, tables bool) string {
	return p.write(markdownWriter{address, tables}, "\n\n---\n\n", "\n\n")
}

// PlainText writes the page without markup.
func (p Page) PlainText() string { return p.write(plainWriter{}, "\n\n", "\n") }

type pageWriter interface {
	phrase(phrase) string
	table(rows [][]string) string
}

func (p Page) write(w pageWriter, betweenSections, betweenBlocks string) string {
	var sections []string
	for _, blocks := range p {
		if len(blocks) > 0 {
			sections = append(sections, strings.Join(each(blocks, func(b block) string { return b.write(w) }), betweenBlocks))
		}
	}
	return strings.Join(sections, betweenSections)
}

func (b block) write(w pageWriter) string {
	switch {
	case b.items != nil:
		return "- " + strings.Join(each(b.items, w.phrase), "\n- ")
	case b.rows != nil:
		return w.table(each(b.rows, func(row []phrase) []string { return each(row, w.phrase) }))
	}
	return w.phrase(b.paragraph)
}

type markdownWriter struct {
	address func(line int) string
	tables  bool
}

func (w markdownWriter) phrase(p phrase) (text string) {
	for _, next := range each(p, w.piece) {
		if strings.HasSuffix(text, "]") && strings.HasPrefix(next, "(") {
			text += `\` // or the two would make a link
		}
		text += next
	}
	if linkDefinitionOrTask.MatchString(text) {
		return `\` + text
	}
	return text
}

var linkDefinitionOrTask = regexp.MustCompile(`^\[(?:[^\]]*\]:|[ xX]\](?:[^(]|$))`)

// bareBrackets takes the backslashes from brackets that cannot make a link: some editors would show \[0, 9\].
var bareBrackets = strings.NewReplacer(`\\`, `\\`, `\[`, "[", `\]`, "]")

func (w markdownWriter) piece(p piece) string {
	text := p.safeText()
	switch {
	case text == "":
		return ""
	case p.style == breakStyle && w.tables:
		return "\n"
	case p.style == codeStyle && !strings.Contains(text, "`"):
		return "`" + text + "`"
	case p.style == strongStyle:
		return "**" + table.EscapeMarkdown(text) + "**"
	case p.address != "":
		return "[" + table.EscapeMarkdown(text) + "](" + p.address + ")"
	case p.style == linkStyle && w.address(p.line) != "":
		return "[" + table.EscapeMarkdown(text) + "](" + w.address(p.line) + ")"
	}
	if strings.Contains(text, "](") {
		return table.EscapeMarkdown(text)
	}
	return bareBrackets.Replace(table.EscapeMarkdown(text))
}

// bars escapes the bars in code, which would end a cell, and keeps those that are escaped already.
var bars = strings.NewReplacer(`\|`, `\|`, "|", `\|`)

func (w markdownWriter) table(rows [][]string) string {
	if !w.tables {
		return outline(rows, "- ")
	}
	const gap = "&emsp;" // VS Code puts no space between the columns of a hover
	var grid [][]string
	for _, row := range rows { // Each line of a cell gets a row: one that wraps would lose the gap.
		top := len(grid)
		for column, cell := range row {
			for i, line := range strings.Split(cell, "\n") {
				if top+i == len(grid) {
					grid = append(grid, make([]string, len(row)))
				}
				grid[top+i][column] = bars.Replace(line)
			}
		}
	}
	return table.MarkdownGrid(grid, gap, ":--")
}

type plainWriter struct{}

func (plainWriter) phrase(p phrase) string { return strings.Join(each(p, piece.safeText), "") }

func (plainWriter) table(rows [][]string) string { return outline(rows, "") }

// outline gives each cell of a table a line, for clients that do not keep columns aligned.
func outline(rows [][]string, bullet string) string {
	var lines []string
	for _, row := range rows[1:] {
		lines = append(lines, bullet+row[0])
		for i := 1; i < len(row); i++ {
			lines = append(lines, "  "+bullet+rows[0][i]+": "+row[i])
		}
	}
	return strings.Join(lines, "\n")
}

// each returns f of each item.
func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
