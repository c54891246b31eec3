package ide

import (
	"regexp"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// Markdown writes the page as Markdown. address gives the target of a link to a line, or "" for no link.
func (p Page) Markdown(address func(line int) string) string {
	return p.write(markdownWriter{address}.phrase, "\n\n---\n\n", "\n\n")
}

// PlainText writes the page without markup.
func (p Page) PlainText() string {
	return p.write(func(p phrase) string { return strings.Join(each(p, piece.safeText), "") }, "\n\n", "\n")
}

func (p Page) write(w func(phrase) string, betweenSections, betweenBlocks string) string {
	var sections []string
	for _, blocks := range p {
		if len(blocks) > 0 {
			sections = append(sections, strings.Join(each(blocks, func(b block) string { return b.write(w) }), betweenBlocks))
		}
	}
	return strings.Join(sections, betweenSections)
}

func (b block) write(w func(phrase) string) string {
	if b.items != nil {
		return "- " + strings.Join(each(b.items, w), "\n- ")
	}
	return w(b.paragraph)
}

type markdownWriter struct{ address func(line int) string }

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
	if p.tight {
		text = strings.ReplaceAll(text, " ", "\u00a0")
	}
	switch {
	case text == "":
		return ""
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
