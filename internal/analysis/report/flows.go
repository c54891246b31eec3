package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/report/table"
	"github.com/pals-lsp/pals/internal/analysis/security"
	"github.com/pals-lsp/pals/internal/terminal"
)

// Flows writes the matrix of flows, the derivation if the summary has one, and both verdicts.
func Flows(w io.Writer, s *security.Summary, hasPolicy bool, format string) error {
	if format == "json" {
		return JSON(w, s)
	}
	tables := []table.Table{s.Matrix()}
	var lines []string
	if s.Explanation != nil {
		tables = append(tables, s.Table())
		if len(s.Conditions) > 0 {
			lines = append(lines, "Conditions: "+strings.Join(s.Conditions, ", "))
		}
	}
	if err := table.Write(w, table.Format(format), tables...); err != nil {
		return err
	}
	lines = append(lines, flowVerdicts(s, hasPolicy)...)
	for _, note := range s.Notes {
		lines = append(lines, "Note: "+note+".")
	}
	_, err := fmt.Fprintf(w, "\n%s\n", terminal.SafeLines(strings.Join(lines, "\n")))
	return err
}

func flowVerdicts(s *security.Summary, hasPolicy bool) []string {
	if !hasPolicy {
		return []string{"Nothing offends, as there is no `level` directive."}
	}
	measured, typed := "No flow offends.", "Typable (section 7.5)."
	if s.Level != security.None {
		measured = fmt.Sprintf("Offending at level %s (%s); ! marks the offending flows.", s.Level.Letter(), s.Level)
	}
	if !s.Typable {
		typed = "Not typable: " + s.Reason + "."
	}
	return []string{measured, typed}
}
