package grade_test

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/grade"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/report"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

var seeds = flag.Uint64("seeds", 12, "random programs for each analysis")

// analyses returns all, and variants with other items, facts or solutions.
func analyses(t *testing.T) []registry.Analysis {
	all := registry.All()
	for _, name := range []string{
		"reaching-definitions+mapping+entries", "live-variables+entries+records", "faint-variables+length-1", "available-expressions+by-outcome",
		"very-busy-expressions+paths", "signs+entries+simple-tests", "intervals+entries+ignored-tests",
	} {
		a, err := registry.Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, a)
	}
	return all
}

// eachSystem runs a test on random programs, for every analysis.
func eachSystem(t *testing.T, test func(t *testing.T, open func() *registry.System, r *rand.Rand)) {
	for _, a := range analyses(t) {
		t.Run(a.Name, func(t *testing.T) {
			t.Parallel()
			for seed, solved := uint64(0), uint64(0); solved < *seeds; seed++ {
				options := randprog.Options{Size: 8}
				if !a.HasTests && a.Section >= "6" { // Their facts are large.
					options = randprog.Options{Size: 3, NoArrays: seed%4 > 1, NoChannels: a.Name == "collecting"}
				}
				program := randprog.Generate(seed, options)
				open := func() *registry.System {
					s, _ := a.Open(t.Context(), randrun.Graph(program), registry.Options{})
					return s
				}
				if s := open(); s == nil || slices.ContainsFunc(solutionOf(s), func(f registry.Fact) bool { return len(s.Parts(f)) > 100 }) {
					continue
				}
				solved++
				if test(t, open, rand.New(rand.NewPCG(seed, 0))); t.Failed() {
					t.Fatalf("seed %d:\n%s", seed, program.Text)
				}
			}
		})
	}
}

func solutionOf(s *registry.System) (facts []registry.Fact) {
	for q := range ir.Node(s.Graph.Nodes()) {
		facts = append(facts, s.Fact(q))
	}
	return facts
}

// asLines writes facts as in the book.
func asLines(s *registry.System, facts []registry.Fact) string {
	var text strings.Builder
	for q, fact := range facts {
		fmt.Fprintf(&text, "%s(%s) = %v\n", s.Analysis.Symbol, s.Graph.Name(ir.Node(q)), fact)
	}
	return text.String()
}

func outputs(t *testing.T, s *registry.System) map[string]string {
	t.Helper()
	all := map[string]string{"lines": asLines(s, solutionOf(s))}
	traced, err := s.Analysis.Run(t.Context(), s.Graph, registry.Options{Trace: 5})
	if s.Unconstrained { // It has no trace.
		traced = s.Result
	} else if err != nil {
		t.Fatal(err)
	}
	write := func(name string, to func(*bytes.Buffer) error) {
		var text bytes.Buffer
		if err := to(&text); err != nil {
			t.Fatal(err)
		}
		all[name] = text.String()
	}
	for _, format := range []table.Format{table.Terminal, table.Markdown, table.CSV, table.LaTeX} {
		write(string(format), func(w *bytes.Buffer) error { return table.Write(w, format, report.FactsTable(s.Result)) })
	}
	for _, format := range []table.Format{table.Terminal, table.Markdown} {
		write("explained "+string(format), func(w *bytes.Buffer) error {
			return report.Facts(w, traced, string(format), report.Handout{Explain: true})
		})
	}
	write("json", func(w *bytes.Buffer) error { return report.Facts(w, traced, "json", report.Handout{Explain: true}) })
	all["ascii"] = strings.NewReplacer("q▷", "q>", "q◀", "qFinal", "↦", "->", "inf", "oo", "{}", "∅", " ", "", "\n", "\r\n").Replace(all["lines"])
	return all
}

func TestOurOwnOutputIsCorrect(t *testing.T) {
	eachSystem(t, func(t *testing.T, open func() *registry.System, _ *rand.Rand) {
		g := grade.New(open())
		for format, text := range outputs(t, open()) {
			if mark := g.Grade(text); mark.Verdict != grade.Correct || len(mark.Messages) > 0 {
				t.Errorf("%s is %v:\n%s", format, mark, text)
			}
		}
	})
}

// byDefinition checks every constraint, on facts that were never written or read.
func byDefinition(s *registry.System, facts []registry.Fact) (grade.Verdict, []*ir.Edge) {
	violated := slices.DeleteFunc(slices.Clone(s.Graph.Edges), func(e *ir.Edge) bool {
		return s.Leq(s.Transfer(e, facts[s.Flow.Source(e)]), facts[s.Flow.Target(e)])
	})
	switch {
	case s.Unconstrained && !slices.EqualFunc(solutionOf(s), facts, s.Leq):
		return grade.Violated, nil
	case s.Unconstrained && slices.EqualFunc(facts, solutionOf(s), s.Leq):
		return grade.Correct, nil
	case s.Unconstrained:
		return grade.Imprecise, nil
	case len(violated) > 0 || !s.Leq(s.Initial(), facts[s.Flow.Start()]):
		return grade.Violated, violated
	case !slices.EqualFunc(facts, solutionOf(s), s.Leq):
		return grade.Imprecise, nil
	}
	return grade.Correct, nil
}

func TestChangingOneFact(t *testing.T) {
	eachSystem(t, func(t *testing.T, open func() *registry.System, r *rand.Rand) {
		s, g := open(), grade.New(open())
		for range 12 {
			facts := solutionOf(s)
			q, other := r.IntN(len(facts)), facts[r.IntN(len(facts))]
			facts[q] = []registry.Fact{other, s.Join(other, facts[q]), s.Bottom()}[r.IntN(3)]
			s.Refuel()
			want, edges := byDefinition(s, facts)
			// Below a least solution there is none.
			if !s.Analysis.HasWidening && !s.Leq(s.Fact(ir.Node(q)), facts[q]) && want != grade.Violated {
				t.Fatalf("the solution is not the least at %d", q)
			}
			mark := g.Grade(asLines(s, facts))
			if mark.Verdict != want || want == grade.Violated && len(edges) > 0 && len(edges) < grade.MaxMessages &&
				!strings.Contains(strings.Join(mark.Messages, "\n"), s.Graph.Triple(edges[0])) {
				t.Fatalf("got %v, want %s at %d edges, for\n%s", mark, want, len(edges), asLines(s, facts))
			}
			rows := map[string][]string{}
			for q, fact := range facts {
				rows[s.Graph.Name(ir.Node(q))] = fact.Cells()
			}
			if f, err := g.Practise(rows); err != nil || f.Verdict != want || len(f.Edges) != len(edges) {
				t.Fatalf("practice gives %+v, %v; want %s at %d edges, for %q", f, err, want, len(edges), rows)
			}
		}
	})
}

// draw writes a graph with other names, and with its edges in any order.
func draw(g *ir.Graph, r *rand.Rand, edges []*ir.Edge) string {
	names, text := r.Perm(g.Nodes()), "digraph {\n"
	for _, i := range r.Perm(len(edges)) {
		e := edges[i]
		text += fmt.Sprintf("n%d -> n%d [label=%q]\n", names[e.From], names[e.To], e.Action.String())
	}
	return text + "}"
}

func TestGraphsUpToNames(t *testing.T) {
	namesAnEdge := regexp.MustCompile("^line \\d+: the edge \\(n|^an edge `")
	for seed := range 8 * *seeds {
		program, r := randprog.Generate(seed, randprog.Options{}), rand.New(rand.NewPCG(seed, 0))
		g := randrun.Graph(program)
		if mark, own := grade.Graph(g, draw(g, r, g.Edges)); mark.Verdict != grade.Correct || !strings.HasPrefix(own.Name(0), "n") {
			t.Fatalf("%v for\n%s", mark, program.Text)
		}
		i := r.IntN(len(g.Edges))
		loop := *g.Edges[i]
		loop.To = loop.From // No program graph has such an edge.
		for _, edges := range [][]*ir.Edge{
			slices.Delete(slices.Clone(g.Edges), i, i+1), append(slices.Clone(g.Edges), g.Edges[i]), slices.Replace(slices.Clone(g.Edges), i, i+1, &loop),
		} {
			if mark, _ := grade.Graph(g, draw(g, r, edges)); mark.Verdict != grade.Violated || !namesAnEdge.MatchString(mark.Messages[0]) {
				t.Fatalf("%v after a change to %s in\n%s", mark, g.Triple(g.Edges[i]), program.Text)
			}
		}
	}
}
