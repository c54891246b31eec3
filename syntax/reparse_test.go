package syntax_test

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

func TestReparseEqualsParse(t *testing.T) {
	for seed := range uint64(120) {
		program := randprog.Generate(seed, randprog.Options{})
		file, typist := syntax.Parse(program.Text, syntax.Language(program.Language)), randedit.New(seed)
		for range 25 {
			file = reparse(t, file, typist.Next(file.Text).Apply(file.Text))
		}
	}
}

// reparse checks a re-parse against a parse from scratch.
func reparse(t *testing.T, old *syntax.File, text string) *syntax.File {
	t.Helper()
	file := syntax.Reparse(old, text)
	if got, want := dump(file), dump(syntax.Parse(text, old.Language)); got != want {
		t.Fatalf("from\n%s\nto\n%s\n got %s\nwant %s", old.Text, text, got, want)
	}
	checkSpans(t, file)
	return file
}

// checkSpans checks that every part of a tree lies within its parent, and every problem within the text.
func checkSpans(t *testing.T, file *syntax.File) {
	t.Helper()
	check := func(width int, span syntax.Span) {
		if span.Len() < 0 || !(syntax.Span{End: width}).Covers(span) {
			t.Fatalf("%v is not within %d bytes in\n%s\n%s", span, width, file.Text, dump(file))
		}
	}
	file.Root.Walk(0, func(s *syntax.Stmt, _ int) bool {
		for _, child := range s.Children {
			check(s.Width, child.Span())
		}
		for _, e := range s.Exprs() {
			e.Walk(func(e *syntax.Expr) bool {
				check(s.Width, e.Span)
				return true
			})
		}
		return true
	})
	for _, problem := range file.Problems {
		check(len(file.Text), problem.Span)
	}
}

func TestALocalEditMakesFewNodes(t *testing.T) {
	text := bigprog.MicroC(2000, true)
	old := syntax.Parse(text, syntax.MicroC)
	known := map[*syntax.Stmt]bool{}
	old.Root.Walk(0, func(s *syntax.Stmt, _ int) bool {
		known[s] = true
		return true
	})
	for name, edited := range map[string]string{
		"a digit":           strings.Replace(text, "/ 7", "/ 0", 1),
		"a line at the top": "\n" + text,
		"half a statement":  strings.Replace(text, "read t;", "read t;\nt := ", 1),
		"an open brace":     strings.Replace(text, "  i := i + 1;\n}", "  i := i + 1;\n", 1),
	} {
		made := 0
		reparse(t, old, edited).Root.Walk(0, func(s *syntax.Stmt, _ int) bool {
			if !known[s] {
				made++
			}
			return true
		})
		if made > 12 {
			t.Errorf("%s: %d new statements among %d", name, made, len(known))
		}
	}
}

// fuzz checks, from any text to any other, that parsing ends, stays within the text, and can be done incrementally.
func fuzz(f *testing.F, language syntax.Language) {
	for _, path := range []string{"testdata/trees.txtar", "testdata/errors.txtar"} {
		eachCase(f, path, func(_ syntax.Language, columns []string) {
			f.Add(strings.NewReplacer("«", "", "»", "").Replace(columns[0]), uint8(3), uint8(1), "; ")
		})
	}
	f.Fuzz(func(t *testing.T, text string, at, length uint8, insertion string) {
		old := syntax.Parse(text, language)
		checkSpans(t, old)
		start := min(int(at), len(text))
		reparse(t, old, syntax.Edit{Span: syntax.Span{Start: start, End: min(start+int(length), len(text))}, Text: insertion}.Apply(text))
	})
}

func FuzzGCL(f *testing.F)    { fuzz(f, syntax.GCL) }
func FuzzMicroC(f *testing.F) { fuzz(f, syntax.MicroC) }

// TestReparseAroundMistakes types into each faulty program, and takes it back.
func TestReparseAroundMistakes(t *testing.T) {
	eachCase(t, "testdata/errors.txtar", func(language syntax.Language, columns []string) {
		text := strings.NewReplacer("«", "", "»", "").Replace(columns[0])
		file := syntax.Parse(text, language)
		for token := range scan.Tokens(text) {
			for _, typed := range []string{"", "[]", token.Text + "[]", token.Text + ";", " | ", " -> ", "\n", " end ", ", x :="} {
				reparse(t, reparse(t, file, syntax.Edit{Span: token.Span, Text: typed}.Apply(text)), text)
			}
		}
	})
}
