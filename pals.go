// Package pals analyses programs in Guarded Commands and MicroC, the languages of
// Nielson and Nielson's "Program Analysis: An Appetizer". It gives the same
// answers as the command and the language server of the same name.
//
// It is a short way into package analysis, which also has verdicts, runs, flows and edits.
package pals

import (
	"context"
	"encoding/json"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// Program is a parsed program. It is immutable and safe for concurrent use.
type Program struct{ snapshot *analysis.Snapshot }

// ParseGCL reads a program in Guarded Commands. It never fails: errors in the
// text are among the Diagnostics, and the rest is still analysed.
func ParseGCL(text string) *Program {
	return &Program{analysis.New(text, syntax.GCL, analysis.Options{})}
}

// ParseMicroC is ParseGCL for a program in MicroC.
func ParseMicroC(text string) *Program {
	return &Program{analysis.New(text, syntax.MicroC, analysis.Options{})}
}

// Position is a place in the text. Both parts count from 1, columns in code points.
type Position struct{ Line, Column int }

// Diagnostic is a finding, as `pals check` reports it.
type Diagnostic struct {
	Code       string // such as "division-by-zero"
	Severity   string // "error", "warning", "information" or "hint"
	Message    string
	Start, End Position // End is just past the range
}

// Diagnostics returns the findings in source order. It fails only if ctx ends.
func (p *Program) Diagnostics(ctx context.Context) ([]Diagnostic, error) {
	found, err := p.snapshot.Diagnostics(ctx)
	if err != nil {
		return nil, err
	}
	lines := p.snapshot.Lines()
	diagnostics := make([]Diagnostic, len(found))
	for i, d := range found {
		start, end := lines.Position(d.Span.Start), lines.Position(d.Span.End)
		diagnostics[i] = Diagnostic{string(d.Code), d.Severity.String(), d.Message, Position(start), Position(end)}
	}
	return diagnostics, nil
}

// Edge is an edge of the program graph. Its nodes are named q▷, q1, q2, … and q◀.
type Edge struct{ From, Action, To string }

// Edges returns the program graph of appendix A or B.
func (p *Program) Edges() []Edge {
	graph := p.snapshot.Edges()
	edges := make([]Edge, len(graph))
	for i, edge := range graph {
		edges[i] = Edge{edge.From, edge.Action, edge.To}
	}
	return edges
}

// Analyses returns the names that Facts accepts.
func Analyses() []string { return analysis.AnalysisNames() }

// Fact is what an analysis says about one node.
type Fact struct {
	Node string
	Text string          // in the book's notation
	JSON json.RawMessage // as in `pals analyze --format json`
}

// Facts returns the solution of one of the book's analyses, from q▷ to q◀. It
// fails for an unknown name, and for an analysis that outgrows its budget.
func (p *Program) Facts(ctx context.Context, name string) ([]Fact, error) {
	result, err := p.snapshot.Facts(ctx, name)
	if err != nil {
		return nil, err
	}
	facts := make([]Fact, len(result))
	for i, fact := range result {
		facts[i] = Fact(fact)
	}
	return facts, nil
}
