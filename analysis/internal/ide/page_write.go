package ide

import (
	"regexp"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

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
