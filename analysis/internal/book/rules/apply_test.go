package rules_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

func apply(t *testing.T, s *engine.Snapshot, files ...*rules.File) *rules.Findings {
	t.Helper()
	findings, err := s.ApplyRules(t.Context(), files)
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

func describe(text string, diagnostics []diagnostic.Diagnostic) string {
	var out strings.Builder
	for _, d := range diagnostics {
		fmt.Fprintf(&out, "%d «%s» %v %s: %s\n", syntax.NewLines(text).Index(d.Span.Start)+1, d.Span.In(text), d.Severity, d.Code, d.Message)
	}
	return out.String()
}

// In an archive, each "want" holds the diagnostics of the file before it: a
// rule file's own, or those that the rule files so far derive for a program.
func TestArchives(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var files []*rules.File
		var got string
		for i, entry := range archive.Files {
			text := string(entry.Data)
			switch used, isUse := strings.CutPrefix(entry.Name, "use "); {
			case isUse:
				files = append(files, rules.Parse(used, read(t, used)))
			case strings.HasSuffix(entry.Name, ".dl"):
				files = append(files, rules.Parse(entry.Name, text))
				got = describe(text, files[len(files)-1].Diagnostics)
			case entry.Name != "want":
				got = describe(text, apply(t, engine.New(text, workspace.LanguageOf(entry.Name), engine.Options{}), files...).Diagnostics)
			case got != text:
				t.Errorf("%s, %s (-want +got)\n%s", path, archive.Files[i-1].Name, cmp.Diff(text, got))
			}
		}
	}
}

func TestOurRuleFilesHaveNoDiagnostics(t *testing.T) {
	var files []*rules.File
	for _, name := range rules.Names() {
		a, _ := rules.Lookup(name)
		files = append(files, a.File())
	}
	paths, _ := filepath.Glob("../../../../examples/rules/*.dl")
	for _, path := range paths {
		files = append(files, rules.Parse(path, read(t, "examples/rules/"+filepath.Base(path))))
	}
	for _, f := range files {
		if len(f.Diagnostics) > 0 || !f.NeedsProgram() {
			t.Errorf("%s reads no facts, or has diagnostics:\n%s", f.Path, describe(f.Text, f.Diagnostics))
		}
	}
}

func TestRelationsOverNodes(t *testing.T) {
	f := rules.Parse("mine.dl", `PRED Edge(3)/0 Def(2)/0 Sets(2)/1 Loops(1)/1 Next(3)/1 Names(1)/1 None(1)/1
		VAR q e r x
		Sets(q, x) <- Edge(q, e, r), Def(e, x)
		Loops(r) <- Edge(q3, e, r)
		Next(q, r, e) <- Edge(q, e, r)
		Names(x) <- Def(e, x)`)
	got := map[string]string{}
	for _, r := range apply(t, figure(t, "factorial.gcl"), f).Relations {
		got[r.Name] = fmt.Sprint(r.At(ir.Node(0)), r.At(ir.Node(1)))
	}
	want := map[string]string{"Sets": "[y] []", "Loops": "[] [true]", "Next": "[(q1, e1)] [(q2, e2) (q◀, e5)]"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTooManyWarnings(t *testing.T) {
	f := rules.Parse("noisy.dl", "PRED Def(2)/0 Warning(3)/1 VAR e x m\nWarning(e, m, x) <- Def(e, x)")
	found := apply(t, engine.New(strings.Repeat("x := 1;", 149)+"x := 1", syntax.GCL, engine.Options{}), f).Diagnostics
	const want = "1 «» information limit: the rules in noisy.dl give 22650 warnings; the limit is 10,000\n" // 150 edges × 151 constants
	if got := describe("", found[:1]); len(found) != 10_001 || got != want {
		t.Errorf("%d diagnostics, the first being %s", len(found), got)
	}
}

func TestApplyCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a, _ := rules.Lookup("live-variables")
	if _, err := figure(t, "factorial.gcl").ApplyRules(ctx, []*rules.File{a.File()}); !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v", err)
	}
}

func TestHover(t *testing.T) {
	for _, test := range []struct{ path, at, want string }{
		{"examples/book/8-13.dl", "Eq(u, v)", "Eq(2)/1: arity 2, rank 1\n\n1 clause:\n  Eq(u, u) <- U(u)\n\n2 tuples:\n  (a, a)\n  (b, b)"},
		{"examples/book/8-13.dl", "u, v)", ""},
		{"examples/book/8-12.dl", "U(1)", "U(1)/0: arity 1, rank 0\n\n2 clauses:\n  U(a) <-\n  U(b) <-"},
		{"examples/rules/read-before-assignment.dl", "Use(e", "Use(2)/0: arity 2, rank 0\n\nA fact about the program. Use(e, x): e reads the variable or array x."},
	} {
		text := read(t, test.path)
		_, got, err := rules.Parse(test.path, text).Hover(t.Context(), strings.Index(text, test.at))
		if err != nil || got != test.want {
			t.Errorf("%s at %s: %q, %v", test.path, test.at, got, err)
		}
	}
}
