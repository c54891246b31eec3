package lower

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// FromDrawing makes a program of a graph. Its nodes keep their names, and are
// ordered by the numbers in them. A label that is no action is a gap.
func FromDrawing(drawing ir.Drawing, outside []syntax.Directive) *ir.Program {
	directives := readDirectives(slices.Concat(outside, drawing.Directives), &syntax.File{Text: drawing.Text})
	l := newLowerer(&syntax.File{Text: drawing.Text}, directives, true)
	l.inLoop = true // the edges say where a jump goes
	nodes := orderNodes(drawing)
	names, index := make([]string, len(nodes.ids)), make(map[string]ir.Node, len(nodes.ids))
	for q, id := range nodes.ids {
		names[q], index[id] = nodes.names[id], ir.Node(q)
	}
	var edges []*ir.Edge

	root := l.begin(ir.Sequence, len(drawing.Text), 0)
	for _, edge := range drawing.Edges {
		step := l.label(edge)
		root.Parts = append(root.Parts, ir.Part{Offset: edge.Span.Start, Region: step})
		edges = append(edges, &ir.Edge{From: index[edge.From], To: index[edge.To], Action: step.Action})
	}
	p := ir.NewFlatProgram(root.Finish(), names, edges)
	p.Problems = slices.Concat(drawing.Problems, nodes.problems, p.Problems)
	directives.resolve(p)
	return l.orRefused(p)
}

func (l *lowerer) label(edge ir.DrawnEdge) *ir.Region {
	l.text = edge.Label
	b := l.begin(ir.Step, edge.Span.Len(), 0)
	s, problem := syntax.ParseLabel(edge.Label)
	if problem != nil {
		b.report(problem.Code, syntax.Span{End: b.Width}, "the label "+wording.Quote(edge.Label)+" is no action: "+problem.Message)
	}
	if b.statement(s); b.Action == nil {
		b.Region = &ir.Region{Width: b.Width}
		b.report(syntax.CodeSyntax, syntax.Span{End: b.Width}, "a label is one action: declare these names on separate edges")
		b.step(&syntax.Stmt{Kind: syntax.Gap, Width: s.Width})
	}
	b.Kind, b.Breaks, b.Continues, b.Throws = ir.Step, false, false, nil
	return b.Finish()
}
