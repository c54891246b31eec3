package security_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/syntax"
)

// TestCases runs the programs in testdata/*.txtar. One whose name ends in .mc
// is MicroC. Comments state what is expected:
//
//	// want TEXT        the book's rules reject this line for a "possible TEXT…"; there are no others
//	// note TEXT        the same for an information
//	// path: …          the lines and messages of the first leak's related information
//	// flows: x E y, …  all the flows of section 7.4
//	// has: x N y, …    some of them
//	// offending: …     all that offend
//	// level: K         the level at which the program offends
//	// typable: BOOL    section 7.5, and its `reason:`, `type:` and `conditions:`
//	// label: …         a container, its level and the level's origin
//	// file: NAME       the program is that file of examples/book
func TestCases(t *testing.T) {
	archives, err := filepath.Glob("testdata/*.txtar")
	must(t, err)
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		must(t, err)
		for _, file := range archive.Files {
			t.Run(file.Name, func(t *testing.T) { runCase(t, file.Name, string(file.Data)) })
		}
	}
}

func runCase(t *testing.T, name, text string) {
	language, program := syntax.GCL, text
	if strings.HasSuffix(name, ".mc") {
		language = syntax.MicroC
	}
	if first, _, _ := strings.Cut(text, "\n"); strings.HasPrefix(first, "// file: ") {
		data, err := os.ReadFile("../../../examples/book/" + strings.TrimPrefix(first, "// file: "))
		must(t, err)
		program = string(data)
	}
	snapshot := engine.New(program, language, engine.Options{})
	if problems := snapshot.Problems(); slices.ContainsFunc(problems, isError) != strings.Contains(name, "being typed") {
		t.Fatalf("problems: %v", problems)
	}
	summary, err := snapshot.Flows(t.Context(), true)
	must(t, err)
	c, err := snapshot.LeakCase(t.Context())
	must(t, err)
	possible := diagnostic.Flows(c.Program, c.Policy, leak.Undecided(c.Flows), snapshot.Lines)
	r := results{snapshot, summary, diagnostic.Filter(possible, c.Program.Settings.Ignores, nil)}
	if program == text {
		r.checkMarkers(t, text)
	}
	for line := range strings.Lines(text) {
		if comment, found := strings.CutPrefix(strings.TrimSpace(line), "// "); found {
			key, want, _ := strings.Cut(comment, ": ")
			r.check(t, key, want)
		}
	}
}

type results struct {
	*engine.Snapshot
	summary *security.Summary
	leaks   []diagnostic.Diagnostic
}

func (r results) line(span syntax.Span) int { return r.Lines().Position(span.Start).Line }

func (r results) checkMarkers(t *testing.T, text string) {
	markers := map[diagnostic.Severity]string{diagnostic.Warning: "// want ", diagnostic.Information: "// note "}
	lines := strings.Split(text, "\n")
	for _, d := range r.leaks {
		n := r.line(d.Span)
		if _, want, found := strings.Cut(lines[n-1], markers[d.Severity]); !found || !strings.HasPrefix(d.Message, "possible "+want) {
			t.Errorf("line %d: unexpected %s: %s", n, d.Severity, d.Message)
		}
		lines[n-1] = ""
	}
	for n, line := range lines {
		if strings.Contains(line, "// want ") || strings.Contains(line, "// note ") {
			t.Errorf("line %d: no leak", n+1)
		}
	}
}

func (r results) check(t *testing.T, key, want string) {
	var got string
	switch key {
	case "file":
		return
	case "flows", "offending":
		got, want = sorted(r.flows(key == "offending")), sorted(strings.Split(want, ", "))
	case "has":
		got = r.kindsOf(strings.Split(want, ", "))
	case "conditions":
		got, want = sorted(r.summary.Conditions), sorted(strings.Split(want, ", "))
	case "level":
		got = r.summary.Level.Letter()
	case "typable":
		got = fmt.Sprint(r.summary.Typable)
	case "reason":
		got = r.summary.Reason
	case "type":
		got = r.summary.Derivation[0].Type
	case "label":
		label := r.summary.Containers[slices.IndexFunc(r.summary.Containers, func(l security.Label) bool { return strings.HasPrefix(want, l.Name+" ") })]
		got = fmt.Sprint(label.Name, " ", label.Level, " ", label.Origin)
	case "path":
		var steps []string
		for _, step := range r.leaks[0].Related {
			steps = append(steps, fmt.Sprint(r.line(step.Span), " ", step.Message))
		}
		got = strings.Join(steps, "; ")
	default:
		t.Fatalf("unknown expectation %q", key)
	}
	if got != want {
		t.Errorf("%s:\n got %s\nwant %s", key, got, want)
	}
}

func (r results) flows(onlyOffending bool) []string {
	var flows []string
	for _, flow := range r.summary.Flows {
		if flow.Offending || !onlyOffending {
			flows = append(flows, flow.From+" "+flow.Kind.Letter()+" "+flow.To)
		}
	}
	return flows
}

// kindsOf rewrites flows with the kinds that they really have.
func (r results) kindsOf(flows []string) string {
	for i, text := range flows {
		words := strings.Fields(text)
		words[1] = security.None.Letter()
		for _, flow := range r.summary.Flows {
			if flow.From == words[0] && flow.To == words[2] {
				words[1] = flow.Kind.Letter()
			}
		}
		flows[i] = strings.Join(words, " ")
	}
	return strings.Join(flows, ", ")
}

func isError(d diagnostic.Diagnostic) bool { return d.Severity == diagnostic.Error }

func sorted(items []string) string { return strings.Join(slices.Sorted(slices.Values(items)), ", ") }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
