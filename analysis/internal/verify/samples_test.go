package verify_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/internal/testkit/algorithms"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func snapshotOf(p shared.Program) *engine.Snapshot {
	return engine.New(p.Text, syntax.Language(p.Language), engine.Options{})
}

func checksOf(t testing.TB, s *engine.Snapshot) []verify.Check {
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
		if refuted[line] = refuted[line] || check.Witness != nil; check.Verdict == verify.Unknown {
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
		refuted := slices.ContainsFunc(checks, func(c verify.Check) bool { return c.Witness != nil })
		proved := !slices.ContainsFunc(checks, func(c verify.Check) bool { return c.Verdict != verify.Safe && c.Verdict != verify.Unreachable })
		if unsafe := strings.Contains(p.Name, "unsafe"); refuted != unsafe || proved == unsafe {
			t.Errorf("%s: proved %t, refuted %t", p.Name, proved, refuted)
		}
	}
}

func TestCorpus(t *testing.T) {
	verdicts, total := map[verify.Verdict]int{}, 0
	for _, p := range shared.Corpus(t) {
		if !p.Parses {
			continue
		}
		for _, check := range checksOf(t, snapshotOf(p)) {
			verdicts[check.Verdict]++
			if total++; check.Verdict == verify.Unknown {
				t.Logf("%s: unknown at offset %d", p.Name, check.Span.Start)
			}
		}
	}
	if t.Logf("%d operations: %v", total, verdicts); verdicts[verify.Unknown]*20 > total || total == 0 {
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
	for _, p := range all {
		if unknown, _ := wanted(t, p); unknown != nil {
			t.Errorf("%s: unknown at %v", p.Name, unknown)
		}
	}
	if len(all) != 40 {
		t.Errorf("%d programs, but the manual says 40", len(all))
	}
}

// decided reports whether all operations of a program are proved, and whether one has a witness.
func decided(t testing.TB, p shared.Program) (proved, refuted bool) {
	checks := checksOf(t, snapshotOf(p))
	return !slices.ContainsFunc(checks, func(c verify.Check) bool {
			return c.Verdict == verify.Unknown || c.Witness != nil || c.Verdict == verify.Fails
		}),
		slices.ContainsFunc(checks, func(c verify.Check) bool { return c.Witness != nil })
}

// A sampleSet has programs that are all safe, or all unsafe, and how many of them the manual says are decided.
type sampleSet struct {
	name     string
	programs []shared.Program
	safe     bool
	decided  int
}

func algorithmsAt(size int, slipped bool) (programs []shared.Program) {
	for _, a := range algorithms.All(size) {
		if slipped {
			a = a.WithSlip()
		}
		programs = append(programs, shared.Program{Name: a.Name, Text: a.Text(), Language: "microc"})
	}
	return programs
}

func sampleSets(t testing.TB) []sampleSet {
	return []sampleSet{
		{"algorithms", algorithmsAt(50, false), true, 24},
		{"slips", algorithmsAt(50, true), false, 24},
		{"arrays-safe", shared.Benchmarks(t, "arrays", "safe"), true, 56},
		{"arrays-unsafe", shared.Benchmarks(t, "arrays", "unsafe"), false, 36},
		{"nonlinear-safe", shared.Benchmarks(t, "nonlinear", "safe"), true, 28},
		{"nonlinear-unsafe", shared.Benchmarks(t, "nonlinear", "unsafe"), false, 8},
		{"loops-safe", shared.Benchmarks(t, "loops", "safe"), true, 36},
		{"loops-unsafe", shared.Benchmarks(t, "loops", "unsafe"), false, 9},
	}
}

func TestSampleSets(t *testing.T) {
	for _, set := range sampleSets(t) {
		t.Run(set.name, func(t *testing.T) {
			t.Parallel()
			var undecided []string
			for _, p := range set.programs {
				switch proved, refuted := decided(t, p); {
				case set.safe && refuted || !set.safe && proved:
					t.Errorf("%s: the verdict is wrong", p.Name)
				case !proved && !refuted:
					undecided = append(undecided, p.Name)
				}
			}
			count := len(set.programs) - len(undecided)
			if t.Logf("%d of %d are decided, but not %v", count, len(set.programs), undecided); count < set.decided {
				t.Errorf("the manual says %d", set.decided)
			}
		})
	}
}

// BenchmarkSamples times each program from its text to its diagnostics, and to its loops' verdicts where those are the point. It
// reports the median program and the slowest.
func BenchmarkSamples(b *testing.B) {
	sets := append(sampleSets(b), sampleSet{name: "cases+code2inv", programs: slices.Concat(shared.Cases(b), shared.Code2Inv(b))},
		sampleSet{name: "proofs", programs: shared.Proofs(b)}, sampleSet{name: "corpus", programs: shared.Corpus(b)}, sampleSet{name: "classics", programs: classics(b)})
	for _, set := range append(sets, terminationSets(b)...) {
		b.Run(set.name, func(b *testing.B) {
			times := make([]time.Duration, len(set.programs))
			for b.Loop() {
				for i, p := range set.programs {
					start := time.Now()
					s := snapshotOf(p)
					if _, err := s.Diagnostics(b.Context()); err != nil {
						b.Fatal(err)
					}
					if strings.HasSuffix(set.name, "terminating") {
						loopsOf(b, s)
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
