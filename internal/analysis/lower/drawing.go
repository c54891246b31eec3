package lower

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// FromDrawing makes a program of a graph. Its nodes keep their names, and are
// ordered by the numbers in them. A label that is no action is a gap.
func FromDrawing(drawing ir.Drawing, outside []syntax.Directive) *ir.Program {
	directives := readDirectives(slices.Concat(outside, drawing.Directives), &syntax.File{Text: drawing.Text})
	l := newLowerer(&syntax.File{}, directives, true)
	l.inLoop = true // the edges say where a jump goes
	names, problems := orderNodes(drawing)
	index := make(map[string]ir.Node, len(names))
	for q, name := range names {
		index[name] = ir.Node(q)
	}
	var edges []*ir.Edge

	root := l.begin(ir.Sequence, len(drawing.Text), 0)
	for _, edge := range drawing.Edges {
		step := l.label(edge)
		root.Parts = append(root.Parts, ir.Part{Offset: edge.Span.Start, Region: step})
		edges = append(edges, &ir.Edge{From: index[edge.From], To: index[edge.To], Action: step.Action})
	}
	p := ir.NewFlatProgram(root.Finish(), names, edges)
	p.Problems = slices.Concat(drawing.Problems, problems, p.Problems)
	directives.resolve(p)
	return p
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

// orderNodes orders the nodes of a drawing, with the initial one first and the final one last.
func orderNodes(drawing ir.Drawing) (names []string, problems []syntax.Problem) {
	names = slices.Clone(drawing.Nodes)
	for _, edge := range drawing.Edges {
		names = append(names, edge.From, edge.To)
	}
	slices.SortFunc(names, byNumber)
	names = slices.Compact(names)

	take := func(name, alias string) (string, bool) {
		for _, candidate := range []string{name, alias} {
			if i := slices.Index(names, candidate); i >= 0 {
				names = slices.Delete(names, i, i+1)
				return candidate, true
			}
		}
		return name, false
	}
	first, found := take("q▷", "qStart")
	if !found && len(drawing.Problems) == 0 {
		problems = append(problems, syntax.Problem{Code: syntax.CodeSyntax, Message: "the graph has no initial node: name one `q▷` or `qStart`"})
	}
	last, _ := take("q◀", "qFinal")
	return slices.Concat([]string{first}, names, []string{last}), problems
}

// byNumber puts q2 before q10.
func byNumber(a, b string) int {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	return cmp.Or(strings.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}
