package table

import (
	"bufio"
	"fmt"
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
	for i, row := range rows {
		fmt.Fprintf(w, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintln(w, strings.Repeat("|---", len(row))+"|")
		}
	}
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
