package notation

import (
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/lower"
)

// Expression returns an expression as the edges of a graph spell it, with only
// the parentheses that it needs. It returns "" for text that is no expression.
func Expression(text string) string {
	for _, label := range []string{"out!" + text, text} {
		edge := ir.DrawnEdge{From: "q▷", To: "q◀", Label: label}
		edge.Span.End = len(label)
		p := lower.FromDrawing(ir.Drawing{Text: label, Edges: []ir.DrawnEdge{edge}}, nil)
		if a := p.Graph().Edges[0].Action; len(p.Problems) == 0 && (a.Kind == ir.Write || a.Kind == ir.Test) {
			return a.Value.String()
		}
	}
	return ""
}
