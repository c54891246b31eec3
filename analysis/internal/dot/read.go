package dot

import (
	"errors"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// Read turns a DOT text into what lower.FromDrawing takes. Like the parsers of
// programs it never fails: a mistake becomes one of the drawing's Problems.
func Read(text string) ir.Drawing {
	drawing := ir.Drawing{Text: text}
	report := func(code syntax.Code, span syntax.Span, message string) {
		drawing.Problems = append(drawing.Problems, syntax.Problem{Code: code, Span: span, Message: message})
	}
	file, err := Parse(text)
	if mistake, ok := errors.AsType[*Error](err); ok {
		report(mistake.Code, mistake.Span, mistake.Message)
		return drawing
	}
	drawing.Nodes, drawing.Labels, drawing.Directives = file.Nodes, file.Labels, syntax.Directives(text)
	for _, edge := range file.Edges {
		if edge.Label == "" {
			report(syntax.CodeSyntax, edge.Span, `this edge has no action: add one, as in [label="skip"]`)
		} else {
			drawing.Edges = append(drawing.Edges, ir.DrawnEdge{From: edge.From, To: edge.To, Label: edge.Label, Span: edge.LabelSpan})
		}
	}
	return drawing
}

// Recognise reports whether a text starts like a graph.
func Recognise(text string) bool {
	p := parser{text: text}
	p.next()
	p.keyword("strict")
	return p.keyword("digraph") && (p.atID() || p.at("{"))
}
