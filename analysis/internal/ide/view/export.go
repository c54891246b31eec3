package view

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/report"
	"github.com/pals-lsp/pals/analysis/internal/report/drawing"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// An Export says what to write as text, and how.
type Export struct {
	Subject  string `json:"subject"`
	Format   string `json:"format"`
	Analysis string `json:"analysis"`
	Worklist string `json:"worklist"`

	warning string // that the input is broken
}

// Text returns the graph, an analysis' facts, the solver's steps or the flow matrix, as the command line prints them.
func (e Export) Text(ctx context.Context, s *engine.Snapshot, relations []rules.Relation) (string, error) {
	e.warning = brokenInput(s)
	switch e.Subject {
	case "graph":
		return e.graph(s)
	case "facts":
		solution, err := Facts(ctx, s, relations, e.Analysis, nil)
		if err != nil {
			return "", err
		}
		return e.tables(solution.Tables()...)
	case "trace":
		result, err := Traced(ctx, s, e.Analysis, e.Worklist)
		if err != nil {
			return "", err
		}
		return e.tables(report.TraceTable(result))
	case "flows":
		summary, err := Flows(ctx, s)
		if err != nil {
			return "", err
		}
		return e.tables(append([]table.Table{report.FlowMatrix(summary)}, table.Notes(summary.Notes)...)...)
	}
	return "", fmt.Errorf("unknown subject %q; choose from graph, facts, trace, flows", e.Subject)
}

func errorsIn(s *engine.Snapshot) []diagnostic.Diagnostic {
	return slices.DeleteFunc(s.Problems(), func(d diagnostic.Diagnostic) bool { return d.Severity != diagnostic.Error })
}

// brokenInput returns what an export must say of a text with errors, for it will be read without the text.
func brokenInput(s *engine.Snapshot) string {
	if found := errorsIn(s); len(found) > 0 {
		return fmt.Sprintf("The input is broken: line %d has an error, and this shows only what could be read.", s.Lines().Position(found[0].Span.Start).Line)
	}
	return ""
}

func (e Export) graph(s *engine.Snapshot) (string, error) {
	picture := drawing.OfSnapshot(s)
	picture.Caption = e.warning
	switch e.Format {
	case "dot":
		return picture.DOT(), nil
	case "mermaid":
		return picture.Mermaid(), nil
	case "tikz":
		return picture.TikZ()
	}
	return "", fmt.Errorf("unknown format %q for a graph; choose from dot, mermaid, tikz", e.Format)
}

func (e Export) tables(tables ...table.Table) (string, error) {
	if e.warning != "" {
		tables = append(table.Notes([]string{e.warning}), tables...)
	}
	switch format := table.Format(e.Format); format {
	case table.Terminal, table.Markdown, table.LaTeX, table.LaTeXFragment:
		var text strings.Builder
		err := table.Write(&text, format, tables...)
		return text.String(), err
	default:
		return "", fmt.Errorf("unknown format %q for a table; choose from table, markdown, latex, latex-fragment", e.Format)
	}
}
