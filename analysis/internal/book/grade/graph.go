package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/dot"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

// Graph compares a graph in DOT with a program's, up to the names of nodes. If they
// are the same, it also returns the program's graph under the student's names.
func Graph(program *ir.Graph, text string) (Mark, *ir.Graph) {
	d, problem := readDrawing(text)
	if problem != nil {
		line := syntax.NewLines(text).Index(problem.Span.Start) + 1
		return newMark(Unreadable, fmt.Sprintf("line %d: %s", line, problem.Message)), nil
	}
	m := newMatcher(program, d)
	if slices.ContainsFunc(d.starts(), m.startAt) {
		return newMark(Correct), program.Renamed(m.names())
	}
	if m.fuel < 0 && m.sameActions() {
		return newMark(Unreadable, "the graphs have too many equal branches to compare"), nil
	}
	return newMark(Violated, m.difference), nil
}

// A drawing is a student's graph, with its actions in standard spelling.
type drawing struct {
	nodes  []string
	arrows []arrow
	out    map[string][]int // places in arrows
}

type arrow struct {
	from   string
	action spelling
	to     string
	line   int
}

func (a arrow) String() string { return "(" + a.from + ", " + a.action.written + ", " + a.to + ")" }

// has also takes the action of chapter 1 for a statement, as appendix B leaves MicroC's labels to the reader.
func (a arrow) has(action spelling) bool {
	return a.action.key == action.key || a.action.key == action.plainKey
}

// A spelling is an action as it is written, and as chapter 1 has it: `skip` for `break`, and `x := 0` for `int x`.
type spelling struct{ written, key, plainKey string }

func spell(a *ir.Action) spelling {
	plain := *a
	plain.Label, plain.Form = "", ir.Plain
	s := spelling{written: asWritten(a.String()), plainKey: notation.Key(asWritten(plain.String()))}
	if s.key = notation.Key(s.written); a.Form == ir.Keyword { // `write x` is only another way to say `out!x`.
		s.key = s.plainKey
	}
	return s
}

func readDrawing(text string) (*drawing, *syntax.Problem) {
	read := dot.Read(text)
	d := &drawing{nodes: read.Nodes, out: map[string][]int{}}
	// Only the labels are lowered: the student need not call a node q▷, or repeat the directives.
	read.Nodes, read.Directives = []string{"q▷"}, nil
	p := lower.FromDrawing(read, nil)
	if i := slices.IndexFunc(p.Problems, func(p syntax.Problem) bool { return p.Code == syntax.CodeSyntax || p.Code == syntax.CodeLimit }); i >= 0 {
		return nil, &p.Problems[i]
	}
	lines := syntax.NewLines(text)
	for i, e := range read.Edges {
		d.out[e.From] = append(d.out[e.From], i)
		action := spell(p.Graph().Edges[i].Action)
		if strings.Contains(action.written, "…") { // It does not fit the declarations that came before it.
			action = spelling{written: asWritten(e.Label), key: notation.Key(asWritten(e.Label))}
		}
		d.arrows = append(d.arrows, arrow{e.From, action, e.To, lines.Index(e.Span.Start) + 1})
	}
	if len(d.nodes) == 0 {
		d.nodes = []string{"q▷"}
	}
	return d, nil
}

// starts returns the node that is called q▷, or else all, with those first that no edge enters.
func (d *drawing) starts() []string {
	if i := slices.IndexFunc(d.nodes, notation.IsInitial); i >= 0 {
		return d.nodes[i : i+1]
	}
	entered := map[string]int{}
	for _, a := range d.arrows {
		entered[a.to] = 1
	}
	return slices.SortedStableFunc(slices.Values(d.nodes), func(a, b string) int { return entered[a] - entered[b] })
}

// asWritten spells an action without the subscripts that tell apart variables of one name.
func asWritten(action string) string {
	var plain strings.Builder
	inSubscript := false
	for _, r := range action {
		if inSubscript = '₀' <= r && r <= '₉' || inSubscript && r == '_'; !inSubscript {
			plain.WriteRune(r)
		}
	}
	return plain.String()
}
