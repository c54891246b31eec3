package diagnostic_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/syntax"
)

// A mark is // want SEVERITY CODE «the range's text» "part of the message", on
// the line where the range starts; each further mark of a line follows an &.
var checkerMark = regexp.MustCompile(`(?:want|&) (\w+ [\w-]+ «[^»]*») "([^"]*)"`)

// Each program has exactly the marked diagnostics of the checker.
func TestCheckerDiagnostics(t *testing.T) {
	paths, _ := filepath.Glob("testdata/checker/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no test data")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(file.Name, func(t *testing.T) { compareWithMarks(t, file) })
		}
	}
}

func compareWithMarks(t *testing.T, file txtar.File) {
	language := map[string]syntax.Language{".gcl": syntax.GCL, ".mc": syntax.MicroC}[filepath.Ext(file.Name)]
	s := engine.New(string(file.Data), language, engine.Options{})
	report, err := s.Report(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if broken := strings.HasPrefix(file.Name, "gap"); s.Program().Root.HasGap != broken {
		t.Fatalf("problems: %v", s.Problems())
	}
	var got []string
	for _, d := range diagnostic.FromChecker(t.Context(), report, s.Text(), s.Lines) {
		text := strings.Join(strings.Fields(regexp.MustCompile(`//.*`).ReplaceAllString(d.Span.In(s.Text()), "")), " ")
		got = append(got, fmt.Sprintf("%d: %s %s «%s» %s", s.Lines().Index(d.Span.Start)+1, d.Severity, d.Code, text, d.Message))
	}
	for i, line := range strings.Split(s.Text(), "\n") {
		for _, mark := range checkerMark.FindAllStringSubmatch(line, -1) {
			at := slices.IndexFunc(got, func(d string) bool {
				message, here := strings.CutPrefix(d, fmt.Sprintf("%d: %s", i+1, mark[1]))
				return here && strings.Contains(message, mark[2])
			})
			if at < 0 {
				t.Errorf("missing: %d: %s", i+1, mark[0])
			} else {
				got = slices.Delete(got, at, at+1)
			}
		}
	}
	for _, d := range got {
		t.Errorf("unexpected: %s", d)
	}
}
