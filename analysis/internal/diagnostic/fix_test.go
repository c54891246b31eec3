package diagnostic_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func analyse(t *testing.T, text, language string) (*engine.Snapshot, []diagnostic.Diagnostic) {
	snapshot := engine.New(text, syntax.Language(language), engine.Options{})
	found, err := snapshot.Diagnostics(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return snapshot, found
}

func fixesFor(t *testing.T, snapshot *engine.Snapshot, d diagnostic.Diagnostic) []diagnostic.Fix {
	fixes, err := snapshot.Fixes(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	return fixes
}

// In testdata, a program named CODE.LANGUAGE is followed by the results of all
// fixes for its first diagnostic with that code, under their titles.
func TestFixes(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/fixes.txtar")
	if err != nil {
		t.Fatal(err)
	}
	isProgram := func(file txtar.File) bool { return file.Name[0] >= 'a' }
	for files := archive.Files; len(files) > 0; {
		program, results := files[0], files[1:]
		if next := slices.IndexFunc(results, isProgram); next >= 0 {
			results = results[:next]
		}
		files = files[1+len(results):]
		for _, ending := range []string{"\n", "\r\n"} {
			if diff := compareFixes(t, program, results, ending); diff != "" {
				t.Errorf("%s with %q:\n%s%s", program.Name, ending, program.Data, diff)
				break
			}
		}
	}
}

func compareFixes(t *testing.T, program txtar.File, results []txtar.File, ending string) string {
	saved := func(file txtar.File) string { return "\uFEFF" + strings.ReplaceAll(string(file.Data), "\n", ending) }
	code, language, _ := strings.Cut(filepath.Base(program.Name), ".")
	snapshot, found := analyse(t, saved(program), language)
	i := slices.IndexFunc(found, func(d diagnostic.Diagnostic) bool { return string(d.Code) == code })
	if i < 0 {
		return fmt.Sprint("no such diagnostic among ", found)
	}
	var got, want []string
	for _, result := range results {
		want = append(want, result.Name, saved(result))
	}
	for _, fix := range fixesFor(t, snapshot, found[i]) {
		// Nearly everything can be ignored, so that fix is compared only where it is listed.
		if !strings.HasPrefix(fix.Title, "Ignore") || slices.Contains(want, fix.Title) {
			got = append(got, fix.Title, fix.Apply(snapshot.Text()))
		}
	}
	return cmp.Diff(want, got)
}

func TestFixesMendTheCorpus(t *testing.T) {
	tried := 0
	for _, program := range slices.Concat(shared.Corpus(t), shared.Cases(t)) {
		if !program.Parses {
			continue
		}
		snapshot, before := analyse(t, program.Text, program.Language)
		for _, d := range before {
			for _, fix := range fixesFor(t, snapshot, d) {
				tried++
				text := fix.Apply(program.Text)
				_, after := analyse(t, text, program.Language)
				sameIn := func(text string) func(diagnostic.Diagnostic) bool {
					return func(e diagnostic.Diagnostic) bool {
						return e.Message == d.Message && e.Span.In(text) == d.Span.In(program.Text)
					}
				}
				isError := func(e diagnostic.Diagnostic) bool { return e.Severity == diagnostic.Error }
				if countOf(after, sameIn(text)) >= countOf(before, sameIn(program.Text)) || countOf(after, isError) > countOf(before, isError) {
					t.Errorf("%s: %q for %q leaves %v", program.Name, fix.Title, d.Message, after)
				}
			}
		}
	}
	if t.Logf("%d fixes", tried); tried < 200 {
		t.Error("too few fixes were offered")
	}
}

func countOf(all []diagnostic.Diagnostic, match func(diagnostic.Diagnostic) bool) (n int) {
	for _, d := range all {
		if match(d) {
			n++
		}
	}
	return n
}

// A program that is being typed has gaps anywhere, and every fix must still be a valid edit.
func TestHalfTypedPrograms(t *testing.T) {
	for seed := range uint64(60) {
		program, random := randprog.Generate(seed, randprog.Options{}), rand.New(rand.NewPCG(seed, 0))
		from := random.IntN(len(program.Text))
		text := strings.ToValidUTF8(program.Text[:from]+program.Text[min(from+random.IntN(20), len(program.Text)):], "")
		snapshot, found := analyse(t, text, program.Language)
		for _, d := range found {
			for _, fix := range fixesFor(t, snapshot, d) {
				end := 0
				for _, edit := range fix.Edits {
					if edit.Span.Start < end || edit.Span.Len() < 0 || edit.Span.End > len(text) {
						t.Fatalf("seed %d: %+v", seed, fix)
					}
					end = edit.Span.End
				}
			}
		}
	}
}
