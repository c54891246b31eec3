package verify_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/syntax"
)

func reportOf(t testing.TB, s *engine.Snapshot) *verify.Report {
	t.Helper()
	report, err := s.Report(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// replaceNear changes the first occurrence of old past a fraction of the text.
func replaceNear(text string, fraction float64, old, replacement string) string {
	at := int(float64(len(text)) * fraction)
	return text[:at] + strings.Replace(text[at:], old, replacement, 1)
}

func TestIntervalsAloneSettleALiteralFailure(t *testing.T) {
	for _, oneLoop := range []bool{false, true} {
		text := bigprog.MicroC(1000, oneLoop)
		s := engine.New(replaceNear(text, 0.5, "/ 7", "/ 0"), syntax.MicroC, engine.Options{})
		if first, err := s.FirstDiagnostics(t.Context()); err != nil || !slices.ContainsFunc(first, func(d diagnostic.Diagnostic) bool { return d.Code == diagnostic.DivisionByZero }) {
			t.Errorf("x / 0 waits for a witness: %v", err)
		}
		witnesses := 0
		for _, check := range checksOf(t, s) {
			if check.Verdict == verify.Fails && check.Witness != nil {
				witnesses++
			}
		}
		if witnesses != 1 {
			t.Errorf("one loop %t: %d failures have a witness on demand, want 1", oneLoop, witnesses)
		}
	}
}

func TestAnEditKeepsTheWitnessesAboveIt(t *testing.T) {
	text := replaceNear(bigprog.MicroC(1500, false), 0.2, "/ 7", "/ (t - 1234)")
	text = replaceNear(text, 0.9, "/ 7", "/ (t - 4321)")
	before := engine.New(text, syntax.MicroC, engine.Options{})
	old := witnessed(reportOf(t, before))
	after := before.WithText(replaceNear(text, 0.6, "/ 7", "/ 8"))
	now := witnessed(reportOf(t, after))
	if len(old) != 2 || len(now) != 2 {
		t.Fatalf("%d witnesses before and %d after, want 2", len(old), len(now))
	}
	if old[0].Witness != now[0].Witness || old[1].Witness == now[1].Witness {
		t.Error("exactly the witness whose run passes the edit must be sought again")
	}
	edited, _ := after.Diagnostics(t.Context())
	fresh, _ := engine.New(after.Text(), syntax.MicroC, engine.Options{}).Diagnostics(t.Context())
	if difference := cmp.Diff(fmt.Sprint(fresh), fmt.Sprint(edited)); difference != "" {
		t.Errorf("the result depends on history:\n%s", difference)
	}
}

func witnessed(report *verify.Report) (findings []*verify.Finding) {
	for _, f := range report.Findings {
		if f.Witness != nil {
			findings = append(findings, f)
		}
	}
	return findings
}

// BenchmarkHardFiles times files with many open goals, or with one far down.
func BenchmarkHardFiles(b *testing.B) {
	const divisions = "in?x; out!100 / (x - %d);\n"
	for _, file := range []struct {
		name     string
		language syntax.Language
		text     string
	}{
		{"1000-open-checks", syntax.GCL, bigprog.Repeat(1000, divisions) + "skip"},
		{"10000-open-checks", syntax.GCL, bigprog.Repeat(10000, divisions) + "skip"},
		{"1000-open-checks-in-a-loop", syntax.GCL, "do n > 0 ->\n" + bigprog.Repeat(1000, divisions) + "n := n - 1 od"},
		{"last-of-10000-lines", syntax.MicroC, replaceNear(bigprog.MicroC(10000, false), 0.9, "/ 7", "/ (t - 1234)")},
		{"last-of-10000-lines-in-a-loop", syntax.MicroC, replaceNear(bigprog.MicroC(10000, true), 0.9, "/ 7", "/ (t - 1234)")},
	} {
		b.Run(file.name, func(b *testing.B) {
			var s *engine.Snapshot
			for b.Loop() {
				s = engine.New(file.text, file.language, engine.Options{})
				if _, err := s.Diagnostics(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(len(witnessed(reportOf(b, s)))), "witnesses")
		})
	}
}

// The slice of the guard has no room for the first line, and knows it only by the range of k.
func TestAnEditBeyondASliceCountsByItsRanges(t *testing.T) {
	text := "k := 5;\n" + strings.Repeat("x := x + 1;\n", 60) + "y := x + k;\nif y < x -> out!1 [] true -> skip fi"
	s := engine.New(text, syntax.GCL, engine.Options{})
	for _, version := range []struct {
		first        string
		dead, sliced bool
	}{{"k := 5", true, true}, {"k := 2 + 3", true, false}, {"k := -5", false, true}, {"k := 5", true, true}} {
		s = s.WithText(strings.Replace(text, "k := 5", version.first, 1))
		if r := reportOf(t, s); len(r.Dead) > 0 != version.dead || r.Work.Sliced > 0 != version.sliced {
			t.Errorf("%+v: dead code %v, work %+v", version, r.Dead, r.Work)
		}
	}
}

// The way to a fault is found statement by statement, also inside the braces that most MicroC programs have.
func TestBracesCostNoWitness(t *testing.T) {
	var text strings.Builder
	for i := range 1000 {
		text.WriteString(passable(fmt.Sprint("_", i)))
	}
	for _, form := range []string{"%s int x; read x; write 1 / x;", "{ %s { int x; read x; write 1 / x; } }"} {
		if found := witnessed(reportOf(t, engine.New(fmt.Sprintf(form, &text), syntax.MicroC, engine.Options{}))); len(found) != 1 {
			t.Errorf("%s has %d witnesses", form, len(found))
		}
	}
}
