package leak_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func open(text, name string) *engine.Snapshot {
	if strings.HasSuffix(name, ".mc") {
		return engine.New(text, syntax.MicroC, engine.Options{})
	}
	return engine.New(text, syntax.GCL, engine.Options{})
}

func decide(t testing.TB, s *engine.Snapshot) []leak.Finding {
	t.Helper()
	c, err := s.LeakCase(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	checker := c.Checker
	c.Checker = func(ctx context.Context, product *ir.Program, checks []*ir.Check) ([]leak.Outcome, error) {
		if err := product.Validate(); err != nil {
			t.Fatalf("the product of\n%s\nis malformed: %v", s.Text(), err)
		}
		return checker(ctx, product, checks)
	}
	findings, err := c.Decide(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

// In testdata, each flow diagnostic is marked on its line with // VERDICT: and a part of its message.
func TestCases(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/cases.txtar")
	if err != nil {
		t.Fatal(err)
	}
	mark := regexp.MustCompile(`// (leaks|harmless|unknown): ?(.*)`)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			s := open(string(file.Data), file.Name)
			if problems := s.Problems(); slices.ContainsFunc(problems, isError) {
				t.Fatal(problems)
			}
			findings, lines := decide(t, s), strings.Split(s.Text(), "\n")
			p, _ := s.Policy(t.Context())
			for i, d := range diagnostic.Flows(s.Program(), p, findings, s.Lines) {
				n := s.Lines().Index(d.Span.Start)
				if want := mark.FindStringSubmatch(lines[n]); want == nil || want[1] != string(findings[i].Verdict) || !strings.Contains(d.Message, want[2]) {
					t.Errorf("line %d: %s: %s", n+1, findings[i].Verdict, d.Message)
				}
				lines[n] = ""
			}
			if rest := mark.FindAllString(strings.Join(lines, "\n"), -1); rest != nil {
				t.Errorf("missing: %q", rest)
			}
			checkPairs(t, s, findings)
		})
	}
}

func TestSharedFlows(t *testing.T) {
	var warned []string
	for _, program := range shared.Flows(t) {
		s := open(program.Text, program.Name)
		findings := decide(t, s)
		checkPairs(t, s, findings)
		leaks := slices.ContainsFunc(findings, func(f leak.Finding) bool { return f.Verdict == leak.Leaks })
		if leaks != strings.HasPrefix(program.Name, "leaky") {
			t.Errorf("%s: two runs were found: %v", program.Name, leaks)
		} else if !leaks && slices.ContainsFunc(findings, func(f leak.Finding) bool { return f.Verdict != leak.Harmless }) {
			warned = append(warned, program.Name)
		}
	}
	if t.Log("secure, but not proved:", warned); len(warned) > 0 {
		t.Fail()
	}
}

// BenchmarkSharedFlows times each program from its text to its verdicts, and reports the median and the slowest.
func BenchmarkSharedFlows(b *testing.B) {
	programs := shared.Flows(b)
	times := make([]time.Duration, len(programs))
	for b.Loop() {
		for i, program := range programs {
			start := time.Now()
			if _, err := open(program.Text, program.Name).FlowFindings(b.Context()); err != nil {
				b.Fatal(err)
			}
			times[i] += time.Since(start)
		}
	}
	b.Log("the slowest is", programs[slices.Index(times, slices.Max(times))].Name)
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2].Seconds()*1000/float64(b.N), "ms-median")
	b.ReportMetric(times[len(times)-1].Seconds()*1000/float64(b.N), "ms-slowest")
}

func TestTheFirstPublicationKeepsWhatWasSaid(t *testing.T) {
	const text = "//@ level private: h\nout!h - h;\nout!h;\nout!h + 1"
	codes := func(found []diagnostic.Diagnostic, _ error) (codes []string) {
		for _, d := range found {
			codes = append(codes, fmt.Sprint(d.Span.Start, " ", d.Code))
		}
		return codes
	}
	s := open(text, "")
	if got := codes(s.FirstDiagnostics(t.Context())); got != nil {
		t.Errorf("before any flow is decided: %v", got)
	}
	for i, step := range []func() ([]diagnostic.Diagnostic, error){
		func() ([]diagnostic.Diagnostic, error) { return s.Diagnostics(t.Context()) },
		func() ([]diagnostic.Diagnostic, error) {
			return s.WithText(strings.Replace(text, "h + 1", "h * 0", 1)).FirstDiagnostics(t.Context())
		},
	} {
		if got, want := codes(step()), []string{"21 harmless-flow", "32 information-flow", "39 information-flow"}; !slices.Equal(got, want) {
			t.Errorf("step %d: got %v, want %v", i, got, want)
		}
	}
}
