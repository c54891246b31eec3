package ir

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// Drawing is a program graph as a file describes it, node by node.
type Drawing struct {
	Text       string   // of the file
	Nodes      []string // any that no edge mentions
	Edges      []DrawnEdge
	Directives []syntax.Directive
	Problems   []syntax.Problem // found while reading it
}

// DrawnEdge is an edge of a Drawing.
type DrawnEdge struct {
	From, To, Label string
	Span            syntax.Span // of the label in the file, inside its quotes
}

// FromDrawing makes a program of a graph. Its nodes keep their names, and are
// ordered by the numbers in them. A label that is no action is a gap.
func FromDrawing(drawing Drawing, outside []syntax.Directive) *Program {
	directives := readDirectives(slices.Concat(outside, drawing.Directives), &syntax.File{Text: drawing.Text})
	l := newLowerer("", directives, true)
	l.inLoop = true // the edges say where a jump goes
	p := &Program{Problems: slices.Clone(drawing.Problems)}
	p.given = &Graph{Program: p}
	index := p.nameNodes(drawing)

	root := l.begin(Sequence, len(drawing.Text), 0)
	for _, edge := range drawing.Edges {
		step := l.label(edge)
		root.Parts = append(root.Parts, Part{edge.Span.Start, step})
		p.given.Edges = append(p.given.Edges, &Edge{From: index[edge.From], To: index[edge.To], Action: step.Action})
	}
	p.Root = root.finish()
	p.given.connect(len(p.given.names))
	p.collectProblems()
	directives.resolve(p)
	return p
}

func (l *lowerer) label(edge DrawnEdge) *Region {
	l.text = edge.Label
	b := l.begin(Step, edge.Span.Len(), 0)
	s, problem := syntax.ParseLabel(edge.Label)
	if problem != nil {
		b.report(problem.Code, syntax.Span{End: b.Width}, "the label "+syntax.Quote(edge.Label)+" is no action: "+problem.Message)
	}
	if b.statement(s); b.Action == nil {
		b.Region = &Region{Width: b.Width}
		b.report(syntax.CodeSyntax, syntax.Span{End: b.Width}, "a label is one action: declare these names on separate edges")
		b.step(&syntax.Stmt{Kind: syntax.Gap, Width: s.Width})
	}
	b.Kind, b.Breaks, b.Continues, b.Throws = Step, false, false, nil
	return b.finish()
}

// nameNodes orders the nodes of a drawing, with the initial one first and the final one last.
func (p *Program) nameNodes(drawing Drawing) map[string]Node {
	names := slices.Clone(drawing.Nodes)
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
		p.Problems = append(p.Problems, syntax.Problem{Code: syntax.CodeSyntax, Message: "the graph has no initial node: name one `q▷` or `qStart`"})
	}
	last, _ := take("q◀", "qFinal")
	p.given.names = slices.Concat([]string{first}, names, []string{last})

	index := make(map[string]Node, len(p.given.names))
	for q, name := range p.given.names {
		index[name] = Node(q)
	}
	return index
}

// byNumber puts q2 before q10.
func byNumber(a, b string) int {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	return cmp.Or(strings.Compare(stem(a), stem(b)), cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}
