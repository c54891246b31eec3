package ir_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

func lower(text string, language syntax.Language) *ir.Program {
	return ir.Build(syntax.Parse(text, language), nil)
}

func edgeList(g *ir.Graph) string {
	var text strings.Builder
	for _, edge := range g.Edges {
		fmt.Fprint(&text, g.Name(edge.From), " ", edge.Action, " ", g.Name(edge.To))
		for _, claim := range edge.Claims {
			fmt.Fprintf(&text, " {%v}", claim.Condition)
		}
		text.WriteString("\n")
	}
	return text.String()
}

func TestGraphs(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/graphs.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		language := syntax.MicroC
		if strings.HasSuffix(file.Name, ".gcl") {
			language = syntax.GCL
		}
		text, want, _ := strings.Cut(string(file.Data), "⟹\n")
		if got := edgeList(lower(text, language).Graph()); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", file.Name, got, want)
		}
	}
}

// TestGraphsAreWellFormed checks the invariants on which the analyses rely, in broken programs too.
func TestGraphsAreWellFormed(t *testing.T) {
	for seed := range uint64(150) {
		generated, typist := randprog.Generate(seed, randprog.Options{}), randedit.New(seed)
		for text, n := generated.Text, 0; n < 8; text, n = typist.Next(text).Apply(text), n+1 {
			if fault := malformation(lower(text, syntax.Language(generated.Language)), text); fault != "" {
				t.Fatalf("%s in\n%s", fault, text)
			}
		}
	}
}

func malformation(p *ir.Program, text string) (fault string) {
	g, whole := p.Graph(), syntax.Span{End: len(text)}
	check := func(ok bool, format string, args ...any) {
		if !ok {
			fault = fmt.Sprintf(format, args...)
		}
	}
	check(len(g.Edges) == p.Root.Edges, "%d edges, but the root counts %d", len(g.Edges), p.Root.Edges)
	for q := range ir.Node(g.Nodes()) {
		check(len(g.Out(q)) == 0 == (q == g.Final()), "%s has %d edges out", g.Name(q), len(g.Out(q)))
	}
	for _, edge := range g.Edges {
		a := edge.Action
		check(g.EdgeOf(a) == edge, "%v is on two edges", a)
		check(whole.Covers(p.Span(a.Place)), "%v is outside the text", a)
		a.Uses(func(v ir.Var) { check(a.Owner.Touches(v), "%v uses %v, which its region lacks", a, v) })
		a.Defines(func(v ir.Var) { check(a.Owner.Touches(v), "%v sets %v, which its region lacks", a, v) })
	}
	for _, ref := range p.References() {
		written := ref.Var.Written()
		check(strings.HasSuffix(written, ref.Span.In(text)) || strings.ContainsFunc(ref.Span.In(text), func(r rune) bool { return r > 127 }),
			"%q refers to %s", ref.Span.In(text), written)
	}
	for _, problem := range p.Problems {
		check(whole.Covers(problem.Span), "%q is outside the text", problem.Message)
	}
	return fault
}

func TestLabelsReadBack(t *testing.T) {
	for seed := range uint64(100) {
		generated := randprog.Generate(seed, randprog.Options{NoAnnotations: true, NoDirectives: true})
		g := lower(generated.Text, syntax.Language(generated.Language)).Graph()
		var drawing ir.Drawing
		for _, edge := range g.Edges {
			drawing.Edges = append(drawing.Edges, ir.DrawnEdge{From: g.Name(edge.From), To: g.Name(edge.To), Label: edge.Action.String()})
		}
		if got := edgeList(ir.FromDrawing(drawing, nil).Graph()); got != edgeList(g) {
			t.Fatalf("%s\nreads back as\n%s", edgeList(g), got)
		}
	}
}

func TestInit(t *testing.T) {
	p := lower("//@ init x in {-, 7}, A = [2, ?] or x in [1, inf]\n//@ init y in {odd}, in = []\nin?x; A[y] := 1", syntax.GCL)
	if len(p.Problems) > 0 || len(p.Settings.Init) != 2 {
		t.Fatalf("%d memories, %v", len(p.Settings.Init), p.Problems)
	}
	for _, c := range []struct {
		memory int
		v      ir.Var
		want   []int64 // of -1, 0, 2 and 7
	}{
		{0, p.Lookup("x")[0], []int64{-1, 7}},
		{1, p.Lookup("x")[0], []int64{2, 7}},
		{1, p.Lookup("y")[0], []int64{-1, 7}},
		{0, p.Lookup("A")[0].Length(), []int64{2}},
		{1, p.Lookup("A")[0].Length(), []int64{-1, 0, 2, 7}},
	} {
		restriction, _ := p.Settings.Init[c.memory].Find(c.v)
		got := slices.DeleteFunc([]int64{-1, 0, 2, 7}, func(n int64) bool { return !restriction.Values.Contains(bigint.New(n)) })
		if !slices.Equal(got, c.want) {
			t.Errorf("in memory %d, %v can be %v, want %v", c.memory, c.v, got, c.want)
		}
	}
}

func TestInitReplacesTheZeroOfADeclaration(t *testing.T) {
	g := lower("//@ init a = 1, R.f = 2\n{ int a; int b; {int f; int g} R; { int a; } }", syntax.MicroC).Graph()
	var zeroed []string
	for _, edge := range g.Edges {
		edge.Action.Defines(func(v ir.Var) { zeroed = append(zeroed, v.String()) })
	}
	if want := []string{"b", "R.g", "a₂"}; !slices.Equal(zeroed, want) {
		t.Errorf("zeroed %v, want %v", zeroed, want)
	}
}

func FuzzDirectives(f *testing.F) {
	for _, line := range []string{"init x = 0, A = [1, ?], y in {-, even} or A# in [1, inf]", "observe R.f, A[]", "bounds -1, 2", "ignore dead-store", "deterministic"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		text := "//@ " + line + "\nint x; int y; int[2] A; {int f} R; read x;"
		if fault := malformation(lower(text, syntax.MicroC), text); fault != "" {
			t.Fatal(fault)
		}
	})
}
