package engine_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var editedPrograms = flag.Uint64("edited", 40, "how many random programs TestEditsEqualScratch edits")

// TestEditsEqualScratch is the promise behind all reuse: history never shows.
func TestEditsEqualScratch(t *testing.T) {
	for seed := range *editedPrograms {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			t.Parallel()
			program := randprog.Generate(seed, randprog.Options{Size: 8 + int(seed%4)*12})
			text := program.Text
			if seed%3 == 0 {
				text = fmt.Sprintf("//@ level private: %s\n//@ level public: %s\n%s", program.Variables[0], program.Variables[1], text)
			}
			s, typist := engine.New(text, syntax.Language(program.Language), engine.Options{}), randedit.New(seed)
			diagnose(t, s)
			for n := range 12 {
				before, edit := s.Text(), typist.Next(s.Text())
				if s = s.Edit(edit.Span, edit.Text); n%5 == 4 {
					continue // a version that nobody looks at, as in a burst
				}
				got, want := everything(t, s), everything(t, engine.New(s.Text(), s.Language(), engine.Options{}))
				for i := range min(len(got), len(want)) {
					if got[i] != want[i] || len(got) != len(want) {
						t.Fatalf("from\n%s\nto\n%s\n got %s\nwant %s", before, s.Text(), got[i], want[i])
					}
				}
			}
		})
	}
}

// everything lists what a snapshot says: diagnostics, tree, graph, names, facts, ranges and verdicts.
func everything(t *testing.T, s *engine.Snapshot) (lines []string) {
	t.Helper()
	add := func(value any, err error) {
		if err != nil {
			t.Fatal(err)
		}
		text, err := json.Marshal(value)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, string(text))
	}
	say := func(values ...any) { add(fmt.Sprintln(values...), nil) }

	add(s.Diagnostics(t.Context()))
	checks, err := s.Checks(t.Context())
	say(err)
	for _, check := range checks {
		add([]any{check.Span, check.Verdict, check.Lack.Kind, check.Witness}, nil)
	}
	s.File().Root.Walk(0, func(stmt *syntax.Stmt, start int) bool {
		say(stmt.Kind, start, stmt.Width)
		return true
	})
	program, g := s.Program(), s.Graph()
	say(program.References())
	report, err := s.Report(t.Context())
	say(err)
	facts, err := s.Facts(t.Context(), "reaching-definitions")
	say(err)
	for _, edge := range g.Edges {
		say(g.Name(edge.From), edge.Action, g.Name(edge.To), program.Span(edge.Action.Place), facts.Fact(edge.To))
		if _, after := report.Proof.Across(edge.Action); after.Reachable() {
			for _, v := range program.Vars() {
				say(v, after.Of(v))
			}
		}
	}
	return lines
}

// work counts what a snapshot had to compute rather than remember.
type work struct{ regions, checker, usage, flows int }

func workFor(t *testing.T, s *engine.Snapshot, known map[*ir.Region]bool) (w work) {
	t.Helper()
	s.Program().Root.Walk(0, func(r *ir.Region, _ int) bool {
		if !known[r] {
			known[r] = true
			w.regions++
		}
		return true
	})
	// These fail only if the test is cancelled.
	proof, _ := s.Proof(t.Context())
	usage, _ := s.Usage(t.Context())
	leaks, _ := s.Leaks(t.Context())
	w.checker, w.usage, w.flows = proof.Transfers, usage.Transfers, leaks.Evaluated
	return w
}

func TestALocalEditStaysLocal(t *testing.T) {
	for _, oneLoop := range []bool{false, true} {
		text := "//@ level private: g0, g1\n" + bigprog.MicroC(3000, oneLoop)
		middle := len(text) / 2
		replace := func(old, with string) string { return text[:middle] + strings.Replace(text[middle:], old, with, 1) }
		for name, edited := range map[string]string{
			"a divisor":         replace("/ 7", "/ 8"),
			"a statement":       replace("read t;", "read t; t := t + 1;"),
			"half a statement":  replace("read t;", "read t; t := "),
			"a line at the top": "\n" + text,
			"a declaration":     strings.Replace(text, "int i;", "int fresh; int i;", 1),
		} {
			known := map[*ir.Region]bool{}
			opened := engine.New(text, syntax.MicroC, engine.Options{})
			all := workFor(t, opened, known)
			some := workFor(t, opened.WithText(edited), known)
			const share = 20
			if some.regions > 10 || some.checker > all.checker/share || some.usage > all.usage/share || some.flows > all.flows/share {
				t.Errorf("%s (in one loop: %v) took %+v of %+v", name, oneLoop, some, all)
			}
		}
	}
}

func BenchmarkOpen(b *testing.B) {
	for _, oneLoop := range []bool{false, true} {
		text := bigprog.MicroC(10000, oneLoop)
		b.Run(fmt.Sprint("oneLoop=", oneLoop), func(b *testing.B) {
			for b.Loop() {
				diagnose(b, engine.New(text, syntax.MicroC, engine.Options{}))
			}
		})
	}
}

func BenchmarkEdit(b *testing.B) {
	for _, oneLoop := range []bool{false, true} {
		s := engine.New(bigprog.MicroC(10000, oneLoop), syntax.MicroC, engine.Options{})
		middle := len(s.Text()) / 2
		digit := middle + strings.Index(s.Text()[middle:], "/ 7") + len("/ ")
		b.Run(fmt.Sprint("oneLoop=", oneLoop), func(b *testing.B) {
			diagnose(b, s)
			for n := 0; b.Loop(); n++ {
				s = s.Edit(syntax.Span{Start: digit, End: digit + 1}, "07"[n%2:][:1])
				diagnose(b, s)
			}
		})
	}
}
