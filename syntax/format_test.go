package syntax_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

// examples returns the files of testdata/layouts.txtar: each program, then its formatted text.
func examples(t testing.TB) []txtar.File {
	archive, err := txtar.ParseFile("testdata/layouts.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func TestLayouts(t *testing.T) {
	files := examples(t)
	for i := 0; i < len(files); i += 2 {
		language := syntax.Language(filepath.Ext(files[i].Name)[1:])
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			saved := func(file txtar.File) string { return "\uFEFF" + strings.ReplaceAll(string(file.Data), "\n", ending) }
			if diff := cmp.Diff(saved(files[i+1]), checkPromises(t, saved(files[i]), language)); diff != "" {
				t.Errorf("%s with %q:\n%s", files[i].Name, ending, diff)
				break
			}
		}
	}
}

func TestSyntaxErrorsAreRefused(t *testing.T) {
	if _, err := syntax.Format(syntax.Parse("x:=1 y:=2", syntax.GCL), syntax.DefaultIndent); !errors.Is(err, syntax.ErrSyntax) {
		t.Errorf("got %v", err)
	}
}

func TestCorpus(t *testing.T) {
	for _, program := range shared.Corpus(t) {
		if program.Parses {
			t.Run(program.Name, func(t *testing.T) { checkPromises(t, program.Text, syntax.Language(program.Language)) })
		}
	}
}

func TestRandomPrograms(t *testing.T) {
	for seed := range uint64(200) {
		program := randprog.Generate(seed, randprog.Options{})
		checkPromises(t, program.Text, syntax.Language(program.Language))
		checkPromises(t, randedit.Scatter(program.Text, rand.New(rand.NewPCG(seed, 0))), syntax.Language(program.Language))
	}
}

func FuzzFormat(f *testing.F) {
	for _, file := range examples(f) {
		f.Add(string(file.Data))
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, language := range []syntax.Language{syntax.GCL, syntax.MicroC} {
			if !syntax.Parse(text, language).HasErrors() {
				checkPromises(t, text, language)
			}
		}
	})
}

// checkPromises formats a text, and demands that this is idempotent and keeps the meaning.
func checkPromises(t *testing.T, text string, language syntax.Language) string {
	t.Helper()
	file := syntax.Parse(text, language)
	once, err := syntax.Format(file, syntax.DefaultIndent)
	if err != nil {
		t.Fatalf("%v: %v\n%s", err, file.Problems, text)
	}
	formatted := syntax.Parse(once, language)
	if twice, err := syntax.Format(formatted, syntax.DefaultIndent); twice != once {
		t.Errorf("formatting %q again (%v):\n%s", text, err, cmp.Diff(once, twice))
	}
	if diff := cmp.Diff(meaning(file), meaning(formatted)); diff != "" {
		t.Errorf("formatting %q changes its meaning:\n%s", text, diff)
	}
	return once
}

// meaning lists the edges, then the tokens and comments.
func meaning(file *syntax.File) (lines []string) {
	program := analysis.New(file.Text, file.Language, analysis.Options{})
	broken := program.Broken()
	for _, edge := range program.Edges() {
		if broken { // a mistyped expression prints as it was written
			edge.Action = ""
		}
		lines = append(lines, fmt.Sprintln(edge.From, edge.Action, edge.To))
	}
	for token := range scan.Tokens(file.Text) {
		lines = append(lines, strings.TrimRightFunc(token.Span.In(file.Text), unicode.IsSpace))
	}
	return lines
}
