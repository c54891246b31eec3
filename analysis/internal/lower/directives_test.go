package lower_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

// cases runs the entries of an archive: a text, a line with ⟹, and what describe should make of it.
func cases(t *testing.T, path string, describe func(p *ir.Program, text string) string) {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		language := syntax.MicroC
		if strings.HasSuffix(file.Name, ".gcl") {
			language = syntax.GCL
		}
		text, want, _ := strings.Cut(string(file.Data), "⟹\n")
		p := build(text, language)
		if fault := malformation(p, text); fault != "" {
			t.Errorf("%s: %s", file.Name, fault)
		}
		if got := describe(p, text); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", file.Name, got, want)
		}
	}
}

// settings lists what the directives say, and the problems.
func settings(p *ir.Program, text string) string {
	var out strings.Builder
	for _, length := range p.Settings.Lengths {
		fmt.Fprintf(&out, "%v# = %v\n", length.Array, length.Value)
	}
	if p.Settings.Bounds != nil {
		fmt.Fprintln(&out, "bounds", p.Settings.Bounds)
	}
	p.Root.Walk(0, func(r *ir.Region, _ int) bool {
		for _, lemma := range r.Lemmas {
			fmt.Fprintf(&out, "until %v: %v, at %q\n", r.Exit, lemma.Condition, p.Span(lemma.Place).In(text))
		}
		return true
	})
	for _, problem := range p.Problems {
		fmt.Fprintf(&out, "%s at %q: %s\n", problem.Code, problem.Span.In(text), problem.Message)
	}
	if p.Root.HasGap {
		out.WriteString("gap\n")
	}
	return out.String()
}

func TestDirectives(t *testing.T) { cases(t, "testdata/directives.txtar", settings) }

func TestLemmaSeesTheDeclarationOfItsFor(t *testing.T) {
	text := "for (int i := 0; i < 2; i++) skip;\n//@ invariant i >= 5\nfor (int i := 5; i < 9; i++) skip;"
	refs := build(text, syntax.MicroC).References()
	at := slices.IndexFunc(refs, func(r ir.Reference) bool { return r.Span.Start == strings.Index(text, "i >=") })
	if want := strings.Index(text, "i := 5"); at != 3 || refs[at].Declaration.Start != want {
		t.Errorf("reference %d of %v, want reference 3 to be declared at %d", at, refs, want)
	}
}

func TestLemmasAfterEditsAreThoseOfAFreshFile(t *testing.T) {
	for language, text := range map[syntax.Language]string{
		syntax.GCL:    "i := 0;\n//@ invariant i <= n\n//@ invariant A[0] > 0\ndo i < n ->\n  //@ invariant j > 0\n  do j < i -> j := j + A[i] od;\n  i := i + 1\nod",
		syntax.MicroC: "int n; {\n//@ invariant i <= n\nfor (int i := 0; i < n; i++)\n  //@ invariant n > i\n  while (n > 9) n--;\n}",
	} {
		file := syntax.Parse(text, language)
		for at := range len(text) {
			for _, typed := range []string{"", " ", "1", "\n"} {
				lower.Build(file, nil)
				edited := syntax.Edit{Span: syntax.Span{Start: at, End: at + 1 - len(typed)}, Text: typed}.Apply(text)
				got, want := lower.Build(syntax.Reparse(file, edited), nil), build(edited, language)
				if settings(got, edited) != settings(want, edited) || !slices.Equal(got.References(), want.References()) {
					t.Fatalf("%s\n%s\nwant\n%s", edited, settings(got, edited), settings(want, edited))
				}
			}
		}
	}
}
