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
	n := t.columns()
	writeRow := func(row []string) {
		fmt.Fprintf(w, "| %s |\n", strings.Join(mapCells(row, n, markdownCell), " | "))
	}
	writeRow(t.Header)
	fmt.Fprintln(w, strings.Repeat("|---", n)+"|")
	for _, row := range t.Rows {
		writeRow(row)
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
