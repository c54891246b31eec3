package table

import (
	"bufio"
	"fmt"
	"slices"
	"strings"
)

func writeMarkdown(w *bufio.Writer, t Table) {
	if t.Title != "" {
		fmt.Fprintf(w, "**%s**\n\n", markdownCell(t.Title))
	}
	rows := [][]string{mapCells(t.Header, t.columns(), markdownCell)}
	for _, row := range t.Rows {
		rows = append(rows, mapCells(row, len(rows[0]), markdownCell))
	}
	fmt.Fprintln(w, MarkdownGrid(rows, "", "---"))
}

// MarkdownGrid lays out a header and rows whose cells are Markdown already. The gap
// follows each cell but the last of its row, and the rule stands under each heading.
func MarkdownGrid(rows [][]string, gap, rule string) string {
	var lines []string
	for _, row := range rows {
		lines = append(lines, "| "+strings.Join(row, gap+" | ")+" |")
	}
	return strings.Join(slices.Insert(lines, 1, strings.Repeat("|"+rule, len(rows[0]))+"|"), "\n")
}

func markdownCell(s string) string {
	return strings.ReplaceAll(EscapeMarkdown(s), "\n", "<br>")
}

// EscapeMarkdown makes s plain text inside a line or a table cell of Markdown.
func EscapeMarkdown(s string) string {
	var b strings.Builder
	for _, r := range printable(s) {
		if strings.ContainsRune("\\`*_[]<>|&~$", r) {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}
