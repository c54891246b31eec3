package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/report/table"
	"github.com/pals-lsp/pals/analysis/internal/security"
)

// Flows writes the matrix of flows, the derivations if the summary has them, and both verdicts.
func Flows(w io.Writer, s *security.Summary, hasPolicy bool, format string) error {
	if format == "json" {
		return JSON(w, s)
	}
	blocks := []table.Block{FlowMatrix(s)}
	var lines table.Paragraphs
	if s.Explanation != nil {
		if s.Inferences != nil {
			blocks = append(blocks, inferenceTable(s.Inferences))
		}
		blocks = append(blocks, derivationTable(s.Explanation))
		if len(s.Conditions) > 0 {
			lines = append(lines, "Conditions: "+strings.Join(s.Conditions, ", "))
		}
	}
	lines = append(lines, flowVerdicts(s, hasPolicy)...)
	for _, note := range s.Notes {
		lines = append(lines, "Note: "+note+".")
	}
	return writeDocument(w, format, []string{"json"}, append(blocks, lines)...)
}

// inferenceTable has a row for each judgement ⊢ C : F, below those of its premises.
func inferenceTable(inferences []security.Inference) table.Table {
	t := table.Table{Title: "Derivation (section 7.4)", Header: []string{"Step", "Line", "Rule", "Command", "Flows"}}
	for i, step := range inferences {
		t.Add(fmt.Sprintf("(%d)", i+1), strconv.Itoa(step.Line), step.Rule, step.Command, "["+strings.Join(step.Flows, ", ")+"]")
	}
	return t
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

// FlowMatrix is the book's picture of the flows: the kind of each from its row to its column.
func FlowMatrix(s *security.Summary) table.Table {
	if len(s.Containers) == 0 {
		list := table.Table{Header: []string{"From", "To", "Kind"}}
		for _, flow := range s.Flows {
			list.Add(flow.From, flow.To, flowCell(flow))
		}
		return list
	}
	t := table.Table{Title: "Flows from row to column (section 7.4)", Header: []string{""}, Names: 1}
	labelled := false
	for _, label := range s.Containers {
		t.Header = append(t.Header, label.Name)
		labelled = labelled || label.Level != ""
	}
	next := s.Flows
	for _, from := range s.Containers {
		row := []string{from.Name}
		for _, to := range s.Containers {
			if len(next) > 0 && next[0].From == from.Name && next[0].To == to.Name {
				row, next = append(row, flowCell(next[0])), next[1:]
			} else {
				row = append(row, "·")
			}
		}
		if labelled {
			row = append(row, describeLevel(from))
		}
		t.Add(row...)
	}
	if labelled {
		t.Header = append(t.Header, "Level")
	}
	return t
}

func flowCell(f security.NamedFlow) string {
	if f.Offending {
		return f.Kind.Letter() + "!"
	}
	return f.Kind.Letter()
}

func describeLevel(l security.Label) string {
	if l.Origin == security.Default || l.Origin == security.Inferred {
		return l.Level + " (" + string(l.Origin) + ")"
	}
	return l.Level
}

// derivationTable lays out the derivation, with each conclusion above its premises.
func derivationTable(e *security.Explanation) table.Table {
	const maxIndent = 20
	t := table.Table{Title: "Derivation (section 7.5)", Header: []string{"Line", "Command", "Type", "Side conditions"}}
	for _, line := range e.Derivation {
		t.Add(strconv.Itoa(line.Line), strings.Repeat("  ", min(line.Depth, maxIndent))+line.Command, line.Type, strings.Join(line.Conditions, "\n"))
	}
	return t
}
