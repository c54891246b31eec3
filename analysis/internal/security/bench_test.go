package security_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/syntax"
)

// policies label all 400 variables of the 10,000-line program. Under the leaky
// one every other variable is private, and nearly every kernel leaks.
func policies() [][2]string {
	names := bigprog.Scalars(10_000)
	var halves [2][]string
	for i, name := range names {
		halves[i%2] = append(halves[i%2], name)
	}
	return [][2]string{
		{"none", ""},
		{"secure", "//@ level public: more\n//@ level private: out, " + strings.Join(names, ", ") + "\n"},
		{"leaky", "//@ level public: " + strings.Join(halves[0], ", ") + "\n//@ level private: " + strings.Join(halves[1], ", ") + "\n"},
	}
}

func diagnose(b *testing.B, s *engine.Snapshot) *engine.Snapshot {
	_, err := s.Diagnostics(b.Context())
	must(b, err)
	return s
}

func liveMegabytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}

// BenchmarkCheck is the work of `pals check` on 10,000 lines, without and with a policy.
func BenchmarkCheck(b *testing.B) {
	for _, policy := range policies() {
		text := policy[1] + bigprog.MicroC(10_000, false)
		b.Run(policy[0], func(b *testing.B) {
			b.ReportAllocs()
			var s *engine.Snapshot
			before := liveMegabytes()
			for b.Loop() {
				s = diagnose(b, engine.New(text, syntax.MicroC, engine.Options{}))
			}
			b.ReportMetric(liveMegabytes()-before, "live-MB")
			report, err := s.Leaks(b.Context())
			must(b, err)
			b.ReportMetric(float64(len(report.Leaks)), "leaks")
		})
	}
}

// BenchmarkEdit changes one literal in the middle of 10,000 lines.
func BenchmarkEdit(b *testing.B) {
	for _, oneLoop := range []bool{false, true} {
		for _, policy := range policies() {
			text := policy[1] + bigprog.MicroC(10_000, oneLoop)
			at := len(text)/2 + strings.Index(text[len(text)/2:], "/ 7") + len("/ ")
			b.Run(fmt.Sprintf("%s/loop=%v", policy[0], oneLoop), func(b *testing.B) {
				s := diagnose(b, engine.New(text, syntax.MicroC, engine.Options{}))
				for i := 0; b.Loop(); i++ {
					s = diagnose(b, s.Edit(syntax.Span{Start: at, End: at + 1}, fmt.Sprint(1+i%9)))
				}
			})
		}
	}
}

func repeat(n int, separator string, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return strings.Join(items, separator)
}

// hardPrograms would make a naive flow check explode. Each leaks x0 to out.
func hardPrograms() [][2]string {
	guards := func(n int) string {
		return "if " + repeat(n, "\n[] ", func(i int) string { return fmt.Sprintf("x%d > 0 -> y%[1]d := 1; out!1", i) }) + " fi"
	}
	clauses := repeat(40, " & ", func(i int) string { return fmt.Sprintf("(x%d > 0 | y%[1]d > 0)", i) })
	return [][2]string{
		{"500 guards", guards(500)},
		{"500 guards in a loop", "do true -> " + guards(500) + " od"},
		{"5000 guards", guards(5000)},
		{"40 clauses", "if " + clauses + " -> out!1 [] !(" + clauses + ") -> out!2 [] x1 <= 0 -> skip fi"},
		{"50000 terms", "out!" + repeat(50_000, " + ", func(i int) string { return fmt.Sprint("x", i%1000) })},
		{"30 loops", repeat(30, "", func(i int) string { return fmt.Sprintf("do n > 0 -> x%d := x%d; ", 30-i, 29-i) }) + "skip" + strings.Repeat(" od", 30) + "; out!x30"},
		{"backward chain", "do n > 0 -> " + repeat(10_000, ";\n", func(i int) string { return fmt.Sprintf("x%d := x%d; out!x%[1]d", 10_000-i, 9999-i) }) + " od"},
		{"5000 throws", repeat(5000, ";\n", func(i int) string { return fmt.Sprintf("if x%d > 0 -> throw e [] x%[1]d <= 0 -> out!1 fi", i%100) })},
	}
}

// BenchmarkHard times the search for leaks, and all that `pals flows` computes, from the text on.
func BenchmarkHard(b *testing.B) {
	for _, program := range hardPrograms() {
		text := "//@ level private: x0\n" + program[1]
		b.Run(program[0]+"/leaks", func(b *testing.B) {
			for b.Loop() {
				if report, err := open(text).Leaks(b.Context()); err != nil || len(report.Leaks) == 0 {
					b.Fatal("no leak", err)
				}
			}
		})
		b.Run(program[0]+"/flows", func(b *testing.B) {
			for b.Loop() {
				if summary, err := open(text).Flows(b.Context(), true); err != nil || summary.Typable {
					b.Fatal("typable", err)
				}
			}
		})
	}
}
