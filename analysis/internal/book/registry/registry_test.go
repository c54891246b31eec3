package registry

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

func graphOf(text string, language syntax.Language) *ir.Graph {
	return lower.Build(syntax.Parse(text, language), nil).Graph()
}

func notApplicable(err error) bool {
	return errors.As(err, new(*ir.IrreducibleError)) || errors.As(err, new(*numeric.InfiniteError))
}

func TestAllWorklistsAgree(t *testing.T) {
	for _, a := range All() {
		if a.HasWidening {
			continue
		}
		t.Run(a.Name, func(t *testing.T) {
			t.Parallel()
			compared := 0
			for seed := range uint64(24) {
				options := randprog.Options{}
				if a.Section >= "6" { // Their facts are large.
					options = randprog.Options{Size: 5, NoArrays: true, NoChannels: a.Name == "collecting"}
				}
				compared += compareWorklists(t, a, randprog.Generate(seed, options))
			}
			if compared < 50 {
				t.Errorf("only %d solutions were compared", compared)
			}
		})
	}
}

func solutionOf(r *Result) (text string) {
	for q := range ir.Node(r.Graph.Nodes()) {
		text += fmt.Sprintln(r.Graph.Name(q), r.Fact(q).Cells())
	}
	return text
}

func compareWorklists(t *testing.T, a Analysis, program randprog.Program) (compared int) {
	t.Helper()
	g, want := randrun.Graph(program), ""
	for _, worklist := range Worklists() {
		r, err := a.Run(t.Context(), g, Options{Worklist: worklist})
		if notApplicable(err) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		switch got := solutionOf(r); {
		case r.Stopped:
			return compared
		case want == "":
			want = got
		case got != want:
			t.Fatalf("%s gives\n%s\nbut chaotic iteration\n%s\non\n%s", worklist, got, want, program.Text)
		default:
			compared++
		}
	}
	return compared
}

func TestWhatAHoverAsks(t *testing.T) {
	g := graphOf("//@ init x in [1, 3], A = [4, 4]\ny := x * 2; if y > 2 -> x := y + A[1] [] y <= 2 -> skip fi; out!x - y", syntax.GCL)
	last, x := g.Edges[len(g.Edges)-1], ir.NewVar("x", ir.Scalar)
	for name, want := range map[string]string{ // about x, and the value of x - y
		"reaching-definitions":  "{(x, ?, q▷), (x, q3, q2)} ",
		"live-variables":        "live ",
		"very-busy-expressions": "{x - y} ",
		"dangerous-variables":   "dangerous ",
		"faint-variables":       "strongly live ",
		"signs":                 "{+} {-, 0, +}",
		"intervals-widening":    "[1, +inf] [-inf, +inf]",
		"relational-signs":      "{+} ",
		"collecting":            "{1, 8, 10} ",
	} {
		a, _ := Lookup(name)
		r, err := a.Run(t.Context(), g, Options{})
		if err != nil {
			t.Fatal(err)
		}
		fact := r.Fact(last.From)
		if got := fact.About(x) + " " + fact.Value(last.Action.Value); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
		if d := fact.Definitions(x); name == "reaching-definitions" && (len(d) != 2 || d[0].Edge != nil || d[1].Edge != g.Edges[2]) {
			t.Errorf("the definitions of x are %v", d)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, a := range All() {
		if _, err := a.Run(ctx, graphOf("x := 1", syntax.GCL), Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", a.Name, err)
		}
	}
}

func BenchmarkAnalyses(b *testing.B) {
	for _, lines := range []int{1_000, 10_000} {
		g := graphOf(bigprog.MicroC(lines, false), syntax.MicroC)
		finite := graphOf("//@ init in = [5, 9]\n"+bigprog.MicroC(lines, false), syntax.MicroC)
		for _, a := range All() {
			b.Run(fmt.Sprintf("%s/%d", a.Name, lines), func(b *testing.B) {
				if a.Name == "collecting" {
					benchmark(b, finite, a)
				} else {
					benchmark(b, g, a)
				}
			})
		}
	}
}

// BenchmarkFirstHover is the three analyses that a hover shows by default.
func BenchmarkFirstHover(b *testing.B) {
	all := All()
	for _, oneLoop := range []bool{false, true} {
		g := graphOf(bigprog.MicroC(10_000, oneLoop), syntax.MicroC)
		b.Run(fmt.Sprintf("10000/oneLoop=%v", oneLoop), func(b *testing.B) { benchmark(b, g, all[0], all[1], all[6]) })
	}
}

func benchmark(b *testing.B, g *ir.Graph, analyses ...Analysis) {
	b.ReportAllocs()
	var transfers, notes int
	for b.Loop() {
		transfers, notes = 0, 0
		for _, a := range analyses {
			r, err := a.Run(b.Context(), g, Options{})
			if err != nil {
				b.Fatal(err)
			}
			transfers, notes = transfers+r.Counts.Transfers, notes+len(r.Notes)
		}
	}
	b.ReportMetric(float64(transfers), "transfers")
	b.ReportMetric(float64(notes), "budgets-hit")
}
