package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/grade"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
	"github.com/pals-lsp/pals/internal/terminal"
)

// Marks writes the marks of some answers.
func Marks(w io.Writer, marks []grade.Mark, format string) error {
	switch format {
	case "json":
		return JSON(w, map[string]any{"answers": marks})
	case "text":
		var text strings.Builder
		for _, mark := range marks {
			fmt.Fprintf(&text, "%s: %s\n", terminal.Safe(mark.Path), mark.Verdict)
			for _, message := range mark.Messages {
				fmt.Fprintf(&text, "  %s\n", terminal.Safe(message))
			}
		}
		_, err := io.WriteString(w, text.String())
		return err
	case "csv":
		t := table.Table{Header: []string{"path", "verdict", "messages"}}
		for _, mark := range marks {
			t.Add(mark.Path, string(mark.Verdict), strings.Join(mark.Messages, " | "))
		}
		return table.Write(w, table.CSV, t)
	case "table", "markdown":
		return table.Write(w, table.Format(format), markSummary(marks))
	}
	return unknown("format", format, "text", "table", "markdown", "csv", "json")
}

// markSummary counts the verdicts in its title, and has the first reason for each.
func markSummary(marks []grade.Mark) table.Table {
	t, counts := table.Table{Header: []string{"answer", "verdict", "first reason"}}, map[grade.Verdict]int{}
	for _, mark := range marks {
		counts[mark.Verdict]++
		t.Add(append([]string{mark.Path, string(mark.Verdict)}, mark.Messages[:min(1, len(mark.Messages))]...)...)
	}
	var parts []string
	for _, verdict := range []grade.Verdict{grade.Correct, grade.Imprecise, grade.Violated, grade.Unreadable} {
		parts = append(parts, fmt.Sprintf("%d %s", counts[verdict], verdict))
	}
	t.Title = strings.Join(parts, ", ")
	return t
}
