package checker_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pals-lsp/pals/internal/analysis/checker"
	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func snapshotOf(p shared.Program) *engine.Snapshot {
	return engine.New(p.Text, syntax.Language(p.Language), engine.Options{})
}

func checksOf(t testing.TB, s *engine.Snapshot) []checker.Check {
	t.Helper()
	checks, err := s.Checks(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return checks
}

// wanted compares a program's verdicts with its "// want" marks: a marked line has a
// witness, and no other has. It returns the places of the unknown verdicts, and the number of all.
func wanted(t *testing.T, p shared.Program) (unknown []syntax.Position, total int) {
	t.Helper()
	s := snapshotOf(p)
	refuted, checks := map[int]bool{}, checksOf(t, s)
	for _, check := range checks {
		line := s.Lines().Index(check.Span.Start)
		if refuted[line] = refuted[line] || check.Witness != nil; check.Verdict == checker.Unknown {
			unknown = append(unknown, s.Lines().Position(check.Span.Start))
		}
	}
	for line := range s.Lines().Count() {
		if marked := strings.Contains(s.Lines().Span(line).In(p.Text), "// want "); marked != refuted[line] {
			t.Errorf("%s:%d: marked as failing: %t, has a witness: %t", p.Name, line+1, marked, refuted[line])
		}
	}
	return unknown, len(checks)
}

func TestCases(t *testing.T) {
	for _, p := range shared.Cases(t) {
		if unknown, _ := wanted(t, p); unknown != nil {
			t.Errorf("%s: unknown at %v", p.Name, unknown)
		}
	}
}

func TestCode2Inv(t *testing.T) {
	for _, p := range shared.Code2Inv(t) {
		checks := checksOf(t, snapshotOf(p))
		refuted := slices.ContainsFunc(checks, func(c checker.Check) bool { return c.Witness != nil })
		proved := !slices.ContainsFunc(checks, func(c checker.Check) bool { return c.Verdict != checker.Safe && c.Verdict != checker.Unreachable })
		if unsafe := strings.Contains(p.Name, "unsafe"); refuted != unsafe || proved == unsafe {
			t.Errorf("%s: proved %t, refuted %t", p.Name, proved, refuted)
		}
	}
}

func TestCorpus(t *testing.T) {
	verdicts, total := map[checker.Verdict]int{}, 0
	for _, p := range shared.Corpus(t) {
		if !p.Parses {
			continue
		}
		for _, check := range checksOf(t, snapshotOf(p)) {
			verdicts[check.Verdict]++
			if total++; check.Verdict == checker.Unknown {
				t.Logf("%s: unknown at offset %d", p.Name, check.Span.Start)
			}
		}
	}
	if t.Logf("%d operations: %v", total, verdicts); verdicts[checker.Unknown]*20 > total || total == 0 {
		t.Error("more than 5% are unknown")
	}
}

func classics(t testing.TB) (programs []shared.Program) {
	t.Helper()
	paths, _ := filepath.Glob("testdata/classics/*")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		language := map[string]string{".gcl": "gcl", ".mc": "microc"}[filepath.Ext(path)]
		programs = append(programs, shared.Program{Name: filepath.Base(path), Text: string(text), Language: language})
	}
	return programs
}

func TestClassics(t *testing.T) {
	all := classics(t)
	decided, operations, open := 0, 0, 0
	for _, p := range all {
		unknown, total := wanted(t, p)
		if operations, open = operations+total, open+len(unknown); unknown == nil {
			decided++
		} else {
			t.Logf("%s: unknown at %v", p.Name, unknown)
		}
	}
	t.Logf("decided: %d of %d programs, %d of %d operations", decided, len(all), operations-open, operations)
	if len(all) != 40 || decided*10 < len(all)*9 {
		t.Error("fewer than 90% of the programs are decided")
	}
}

// BenchmarkSamples times each program from its text to its diagnostics, and
// reports the median program and the slowest.
func BenchmarkSamples(b *testing.B) {
	for _, set := range []struct {
		name     string
		programs []shared.Program
	}{{"cases+code2inv", slices.Concat(shared.Cases(b), shared.Code2Inv(b))}, {"corpus", shared.Corpus(b)}, {"classics", classics(b)}} {
		b.Run(set.name, func(b *testing.B) {
			times := make([]time.Duration, len(set.programs))
			for b.Loop() {
				for i, p := range set.programs {
					start := time.Now()
					if _, err := snapshotOf(p).Diagnostics(b.Context()); err != nil {
						b.Fatal(err)
					}
					times[i] += time.Since(start)
				}
			}
			b.Log("slowest:", set.programs[slices.Index(times, slices.Max(times))].Name)
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2].Seconds()*1000/float64(b.N), "median-ms")
			b.ReportMetric(times[len(times)-1].Seconds()*1000/float64(b.N), "slowest-ms")
		})
	}
}
