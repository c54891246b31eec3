// Package pals analyses programs in Guarded Commands and MicroC, the languages of
// Nielson and Nielson's "Program Analysis: An Appetizer". It gives the same
// answers as the command and the language server of the same name.
package pals

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/syntax"
)

// Program is a parsed program. It is immutable and safe for concurrent use.
type Program struct{ snapshot *engine.Snapshot }

// ParseGCL reads a program in Guarded Commands. It never fails: errors in the
// text are among the Diagnostics, and the rest is still analysed.
func ParseGCL(text string) *Program {
	return &Program{engine.New(text, syntax.GCL, engine.Options{})}
}

// ParseMicroC is ParseGCL for a program in MicroC.
func ParseMicroC(text string) *Program {
	return &Program{engine.New(text, syntax.MicroC, engine.Options{})}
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
	g := p.snapshot.Graph()
	edges := make([]Edge, len(g.Edges))
	for i, edge := range g.Edges {
		edges[i] = Edge{g.Name(edge.From), edge.Action.String(), g.Name(edge.To)}
	}
	return edges
}

// Analyses returns the names that Facts accepts.
func Analyses() []string { return registry.Names() }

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
	if result.Stopped {
		return nil, fmt.Errorf("%s: %s", name, strings.Join(result.Notes, "; "))
	}
	g := result.Graph
	facts := make([]Fact, g.Nodes())
	for q := range g.Final() + 1 {
		fact := result.Fact(q)
		encoded, err := json.Marshal(fact.JSON())
		if err != nil {
			return nil, err
		}
		facts[q] = Fact{g.Name(q), fact.String(), encoded}
	}
	return facts, nil
}
