package verify_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/testkit/shared"
)

// outcome names what is remarkable about a finding, in the words of the test data.
func outcome(f *verify.Finding) string {
	switch {
	case f.Kind == obligation.Code:
		return "dead"
	case f.Kind == obligation.Guard && f.Status == obligation.Fails && f.Action.Form != ir.Negation:
		return "never"
	case f.Kind == obligation.Loop && (f.Traps || f.Witness != nil):
		return "endless"
	case f.Kind == obligation.Guard || f.Kind == obligation.Loop || f.Status.Proved():
		return ""
	case f.Gap:
		return "gap"
	case f.Kind == obligation.Choice:
		return map[obligation.Status]string{obligation.Fails: "stuck", obligation.Open: "may-stick"}[f.Status]
	}
	return f.Status.String()
}

// archived returns the programs of an archive under testdata.
func archived(t testing.TB, path string) (programs []shared.Program) {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		language := map[string]string{".gcl": "gcl", ".mc": "microc"}[filepath.Ext(file.Name)]
		programs = append(programs, shared.Program{Name: file.Name, Text: string(file.Data), Language: language})
	}
	return programs
}

// In each archive, "// is WORDS" gives the outcomes on a line. All else must be proved: in intervals.txtar by intervals alone.
func TestFindings(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		for _, p := range archived(t, path) {
			t.Run(filepath.Base(path)+"/"+p.Name, func(t *testing.T) {
				t.Parallel()
				s := snapshotOf(p)
				report := reportOf(t, s)
				if filepath.Base(path) == "intervals.txtar" {
					report = verify.First(report.Program, report.Proof)
				}
				got := map[int][]string{}
				for _, f := range report.Findings {
					if word, line := outcome(f), s.Lines().Index(f.Span().Start); word != "" {
						got[line] = append(got[line], word)
					}
				}
				for i, line := range strings.Split(p.Text, "\n") {
					if _, want, _ := strings.Cut(line, "// is "); strings.Join(got[i], " ") != want {
						t.Errorf("line %d is %v: %s", i+1, got[i], line)
					}
				}
			})
		}
	}
}
