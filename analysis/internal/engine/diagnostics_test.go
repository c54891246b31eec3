package engine_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func diagnose(t testing.TB, s *engine.Snapshot) []diagnostic.Diagnostic {
	t.Helper()
	diagnostics, err := s.Diagnostics(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return diagnostics
}

var mark = regexp.MustCompile(`«(.*?)».*// ([a-z-]+):? ?(.*)`)

// unmark returns a text without its marks, and the diagnostics that they stand for.
func unmark(marked string) (text string, want []diagnostic.Diagnostic) {
	for line := range strings.Lines(marked) {
		if match := mark.FindStringSubmatch(line); match != nil {
			start := len(text) + strings.Index(line, "«")
			want = append(want, diagnostic.Diagnostic{Code: diagnostic.Code(match[2]), Span: syntax.Span{Start: start, End: start + len(match[1])}, Message: match[3]})
		}
		text += strings.NewReplacer("«", "", "»", "").Replace(line)
	}
	return text, want
}

func TestMarkedPrograms(t *testing.T) {
	for _, path := range []string{"testdata/static.txtar", "testdata/usage.txtar", "testdata/slips.txtar", "testdata/halftyped.txtar"} {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		_, all := unmark(string(txtar.Format(archive)))
		for _, file := range archive.Files {
			language := syntax.MicroC
			if strings.HasSuffix(file.Name, ".gcl") {
				language = syntax.GCL
			}
			text, want := unmark(string(file.Data))
			got := slices.DeleteFunc(slices.Clone(diagnose(t, engine.New(text, language, engine.Options{}))), func(d diagnostic.Diagnostic) bool {
				return !slices.ContainsFunc(all, func(named diagnostic.Diagnostic) bool { return named.Code == d.Code })
			})
			if !slices.EqualFunc(got, want, func(g, w diagnostic.Diagnostic) bool {
				return g.Code == w.Code && g.Span == w.Span && strings.Contains(g.Message, w.Message)
			}) {
				t.Errorf("%s:\n got %v\nwant %v", file.Name, got, want)
			}
		}
	}
}

// TestEveryPrefixOfTheCorpus types each program byte by byte.
func TestEveryPrefixOfTheCorpus(t *testing.T) {
	const piece = 1000 // bytes, so that one long program keeps all cores busy
	for _, program := range shared.Corpus(t) {
		for from := 0; from <= len(program.Text); from += piece {
			t.Run(program.Name, func(t *testing.T) {
				t.Parallel()
				s := engine.New("", syntax.Language(program.Language), engine.Options{})
				for end := from; end < from+piece && end <= len(program.Text); end++ {
					s = s.WithText(program.Text[:end])
					for _, d := range diagnose(t, s) {
						if d.Span.Len() < 0 || !(syntax.Span{End: end}).Covers(d.Span) || d.Message == "" {
							t.Fatalf("after %d bytes: %+v", end, d)
						}
					}
				}
			})
		}
	}
}

func TestWarningsOutliveAMissingToken(t *testing.T) {
	for language, text := range map[syntax.Language]string{
		syntax.GCL:    "a := 1 / 0;\nin?n;\nif n > 0 ->\n  out!n\n[] n <= 0 ->\n  skip\nfi;\nout!2",
		syntax.MicroC: "{\n  int n;\n  read n;\n  while (n > 9) {\n    n := n - 1;\n  }\n  if (n > 9) {\n    write 1;\n  }\n  write 1 / n;\n}",
	} {
		warnings := func(text string) (codes []diagnostic.Code, errors int) {
			for _, d := range diagnose(t, engine.New(text, language, engine.Options{})) {
				if d.Code == syntax.CodeSyntax {
					errors++
				} else {
					codes = append(codes, d.Code)
				}
			}
			return codes, errors
		}
		want, _ := warnings(text)
		for token := range scan.Tokens(text) {
			if token.Text != ";" && token.Text != "fi" && token.Text != "}" {
				continue
			}
			broken := syntax.Edit{Span: token.Span}.Apply(text)
			if got, errors := warnings(broken); len(want) < 2 || !slices.Equal(got, want) || errors != 1 {
				t.Errorf("%s\nhas %d errors and %v, want 1 and %v", broken, errors, got, want)
			}
		}
	}
}
