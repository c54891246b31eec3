package lower_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func build(text string, language syntax.Language) *ir.Program {
	return lower.Build(syntax.Parse(text, language), nil)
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
	cases(t, "testdata/graphs.txtar", func(p *ir.Program, _ string) string { return edgeList(p.Graph()) })
}

func TestSamplesAreWellFormed(t *testing.T) {
	for _, sample := range slices.Concat(shared.Corpus(t), shared.Cases(t), shared.Code2Inv(t)) {
		if fault := malformation(build(sample.Text, syntax.Language(sample.Language)), sample.Text); fault != "" {
			t.Errorf("%s: %s", sample.Name, fault)
		}
	}
}

// TestGraphsAreWellFormed checks the invariants on which the analyses rely, in broken programs too.
func TestGraphsAreWellFormed(t *testing.T) {
	for seed := range uint64(150) {
		generated, typist := randprog.Generate(seed, randprog.Options{}), randedit.New(seed)
		for text, n := generated.Text, 0; n < 8; text, n = typist.Next(text).Apply(text), n+1 {
			if fault := malformation(build(text, syntax.Language(generated.Language)), text); fault != "" {
				t.Fatalf("%s in\n%s", fault, text)
			}
		}
	}
}

func malformation(p *ir.Program, text string) (fault string) {
	if err := p.Validate(); err != nil {
		return err.Error()
	}
	whole := syntax.Span{End: len(text)}
	check := func(ok bool, format string, args ...any) {
		if !ok {
			fault = fmt.Sprintf(format, args...)
		}
	}
	for _, edge := range p.Graph().Edges {
		check(whole.Covers(p.Span(edge.Action.Place)), "%v is outside the text", edge.Action)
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
		g := build(generated.Text, syntax.Language(generated.Language)).Graph()
		var drawing ir.Drawing
		for _, edge := range g.Edges {
			drawing.Edges = append(drawing.Edges, ir.DrawnEdge{From: g.Name(edge.From), To: g.Name(edge.To), Label: edge.Action.String()})
		}
		if got := edgeList(lower.FromDrawing(drawing, nil).Graph()); got != edgeList(g) {
			t.Fatalf("%s\nreads back as\n%s", edgeList(g), got)
		}
	}
}

func TestInit(t *testing.T) {
	p := build("//@ init x in {-, 7}, A = [2, ?] or x in [1, inf]\n//@ init y in {odd}, in = []\nin?x; A[y] := 1", syntax.GCL)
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
	g := build("//@ init a = 1, R.f = 2\n{ int a; int b; {int f; int g} R; { int a; } }", syntax.MicroC).Graph()
	var zeroed []string
	for _, edge := range g.Edges {
		edge.Action.Defines(func(v ir.Var) { zeroed = append(zeroed, v.String()) })
	}
	if want := []string{"b", "R.g", "a₂"}; !slices.Equal(zeroed, want) {
		t.Errorf("zeroed %v, want %v", zeroed, want)
	}
}

func FuzzDirectives(f *testing.F) {
	for _, line := range []string{"init x = 0, A = [1, ?], y in {-, even} or A# in [1, inf]", "observe R.f, A[]", "bounds -1, 2", "ignore dead-store", "deterministic", "init A# = 2 * (x + 1)", "invariant forall i :: A[i] > R.f"} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		text := "//@ " + line + "\nint x; int y; int[2] A; {int f} R; read x;\n//@ " + line + "\nwhile (x > 0) x--;"
		if fault := malformation(build(text, syntax.MicroC), text); fault != "" {
			t.Fatal(fault)
		}
	})
}

func TestUnclosedRegions(t *testing.T) {
	for text, language := range map[string]syntax.Language{
		"do a > 0 -> skip od; do a > 0 -> skip":         syntax.GCL,
		"if a > 0 -> skip fi; if a > 0 -> skip":         syntax.GCL,
		"while (a > 0) { skip; } while (a > 0) { skip;": syntax.MicroC,
	} {
		if parts := build(text, language).Root.Parts; parts[0].Unclosed || !parts[1].Unclosed {
			t.Errorf("%s: only the second statement is unclosed", text)
		}
	}
}
