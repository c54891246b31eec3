package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// pals runs a command line in this process, and returns its standard output.
func pals(t *testing.T, stdin string, args ...string) string {
	var stdout, stderr strings.Builder
	execute(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	if stdout.Len() == 0 {
		t.Fatalf("pals %q printed nothing: %s", args, &stderr)
	}
	return stdout.String()
}

// sarifSchema compiles the standard's schema, which go-sarif holds as an unexported constant.
func sarifSchema(t *testing.T) *jsonschema.Schema {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", "github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif").Output()
	must(t, err)
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "schema.go"))
	must(t, err)
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(strings.Split(string(source), "`")[1]))
	must(t, err)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	must(t, compiler.AddResource("sarif.json", document))
	schema, err := compiler.Compile("sarif.json")
	must(t, err)
	return schema
}

func TestSARIF(t *testing.T) {
	schema, folder := sarifSchema(t), t.TempDir()
	t.Chdir(folder)
	must(t, os.WriteFile("Søren #1.gcl", []byte("//@ level private: pin\nt := pin; A[0] := 1;\nout!t / n\n"), 0o644))
	must(t, os.WriteFile("clean.gcl", nil, 0o644))
	var output string
	for _, paths := range [][]string{{"clean.gcl"}, {folder, "missing.gcl", "-"}, {"Søren #1.gcl"}} {
		output = pals(t, "if {", append([]string{"check", "--format", "sarif"}, paths...)...)
		document, err := jsonschema.UnmarshalJSON(strings.NewReader(output))
		must(t, err)
		must(t, schema.Validate(document))
	}

	report, err := sarif.FromString(output)
	must(t, err)
	last := report.Runs[0].Results[len(report.Runs[0].Results)-1]
	place := last.Locations[0].PhysicalLocation
	if *last.RuleID != "division-by-zero" || *place.ArtifactLocation.URI != "S%C3%B8ren%20%231.gcl" || *place.Region.StartColumn != 9 {
		t.Errorf("the last result is not the division:\n%s", output)
	}
}

func TestFindingsAreSafeAndShort(t *testing.T) {
	text := strings.Repeat("é", 5000) + "\x1b[2J" + strings.Repeat("é", 5000)
	var out strings.Builder
	printFindings(&out, workspace.File{Path: "a\nb", Text: text}, []analysis.Diagnostic{
		{Code: "syntax", Severity: analysis.Error, Span: syntax.Span{Start: 10000, End: 10001}, Message: "\x1b"},
	})
	side := strings.Repeat("é", 58)
	want := "a<U+000A>b:1:5001: error: <U+001B> [syntax]\n  1 | …éé" + side + "<U+001B>[2J" + side + "…\n" +
		"    | " + strings.Repeat(" ", 61) + "^^^^^^^^\n"
	if out.String() != want {
		t.Errorf("got\n%swant\n%s", &out, want)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
