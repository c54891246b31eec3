package notation

import (
	"errors"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
)

// Expression returns an expression as the edges of a graph spell it, with only
// the parentheses that it needs. It returns "" for text that is no expression.
func Expression(text string) string {
	for _, label := range []string{"out!" + text, text} {
		if a, err := action(label); err == nil && (a.Kind == ir.Write || a.Kind == ir.Test) {
			return a.Value.String()
		}
	}
	return ""
}

// Test reads a condition.
func Test(text string) (*ir.Expr, error) {
	a, err := action(text)
	switch {
	case err != nil:
		return nil, err
	case a.Kind != ir.Test || a.Form != ir.Plain:
		return nil, errors.New(Quote(text) + " is no test")
	}
	return a.Value, nil
}

func action(label string) (*ir.Action, error) {
	edge := ir.DrawnEdge{From: "q▷", To: "q◀", Label: label}
	edge.Span.End = len(label)
	p := lower.FromDrawing(ir.Drawing{Text: label, Edges: []ir.DrawnEdge{edge}}, nil)
	if len(p.Problems) > 0 {
		message := p.Problems[0].Message
		if _, cause, found := strings.Cut(message, " is no action: "); found {
			message = cause
		}
		return nil, errors.New(message)
	}
	return p.Graph().Edges[0].Action, nil
}
