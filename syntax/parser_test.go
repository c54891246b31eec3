package syntax_test

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

// eachCase calls run with the columns of each line of a data file.
func eachCase(t testing.TB, path string, run func(language syntax.Language, columns []string)) {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		for line := range strings.Lines(string(file.Data)) {
			run(syntax.Language(file.Name), strings.Split(strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "⏎", "\n"), " ⟹ "))
		}
	}
}

func TestTrees(t *testing.T) {
	eachCase(t, "testdata/trees.txtar", func(language syntax.Language, columns []string) {
		file := syntax.Parse(columns[0], language)
		if got := (dumper{}).stmt(syntax.Child{Stmt: file.Root}); got != columns[1] || len(file.Problems) > 0 {
			t.Errorf("%s\n got %s %v\nwant %s", columns[0], got, file.Problems, columns[1])
		}
	})
}

func TestLineBreaksMeanNothing(t *testing.T) {
	check := func(text string, language syntax.Language) {
		var tall strings.Builder
		for token := range scan.Tokens(text) {
			tall.WriteString(token.Text)
			if token.Text != "+" && token.Text != "-" || !strings.HasPrefix(text[token.Span.End:], token.Text) && strings.HasPrefix(text[token.Span.End:], " ") {
				tall.WriteString("\n") // but ++ and `san -x` must stay together
			}
		}
		tree := func(text string) string { return dumper{}.stmt(syntax.Child{Stmt: syntax.Parse(text, language).Root}) }
		if got, want := tree(tall.String()), tree(text); got != want {
			t.Errorf("%s\nwith a token on each line is\n%s", text, got)
		}
	}
	eachCase(t, "testdata/trees.txtar", func(language syntax.Language, columns []string) { check(columns[0], language) })
	for seed := range uint64(100) {
		program := randprog.Generate(seed, randprog.Options{})
		check(program.Text, syntax.Language(program.Language))
	}
}

func TestErrors(t *testing.T) {
	eachCase(t, "testdata/errors.txtar", func(language syntax.Language, columns []string) {
		for _, ending := range []string{"\n", "\r\n", "\r"} {
			marked := strings.ReplaceAll(columns[0], "\n", ending)
			text := strings.NewReplacer("«", "", "»", "").Replace(marked)
			want := syntax.Span{Start: strings.Index(marked, "«"), End: strings.Index(marked, "»") - len("«")}
			problems := syntax.Parse(text, language).Problems
			if len(problems) != 1 || problems[0].Span != want || !strings.Contains(problems[0].Message, columns[1]) {
				t.Errorf("%q\n got %v\nwant %v %s", marked, problems, want, columns[1])
				return
			}
			if repair := problems[0].Repair; len(columns) > 2 && (repair == nil || repair.Apply(text) != strings.ReplaceAll(columns[2], "\n", ending)) {
				t.Errorf("%q: the repair %+v does not give %q", marked, repair, columns[2])
			}
		}
	})
}

func TestCorpusIsDetectedAndParses(t *testing.T) {
	for _, program := range shared.Corpus(t) {
		language, ok := syntax.Detect(program.Text)
		if strings.HasSuffix(program.Name, ".gcl") { // the extension wins: one of these is standard MicroC too
			language = syntax.GCL
		}
		if !ok || string(language) != program.Language {
			t.Errorf("%s is detected as %s (%v)", program.Name, language, ok)
		}
		if file := syntax.Parse(program.Text, language); file.HasErrors() == program.Parses {
			t.Errorf("%s should parse: %v, but has %v", program.Name, program.Parses, file.Problems)
		}
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]syntax.Language{
		"x := 1": syntax.GCL, "x := 1;": syntax.MicroC, "in?x;": syntax.GCL, "if x > -> skip fi": syntax.GCL,
		"while (x > ) {}": syntax.MicroC, "x := ;": syntax.MicroC, "Dear teacher, here it is.": "",
	} {
		if got, ok := syntax.Detect(text); ok != (want != "") || ok && got != want {
			t.Errorf("Detect(%q) = %s, %v; want %q", text, got, ok, want)
		}
	}
}

func TestOneMissingTokenIsOneError(t *testing.T) {
	for _, program := range shared.Corpus(t) {
		if !program.Parses {
			continue
		}
		for token := range scan.Tokens(program.Text) {
			if token.Text != ";" && token.Text != "fi" && token.Text != "od" && token.Text != "}" {
				continue
			}
			text := syntax.Edit{Span: token.Span, Text: " "}.Apply(program.Text)
			var errors []string
			for _, problem := range syntax.Parse(text, syntax.Language(program.Language)).Problems {
				if problem.Code == syntax.CodeSyntax {
					errors = append(errors, problem.Message)
				}
			}
			// Some semicolons are optional.
			if len(errors) > 1 || len(errors) == 0 && token.Text != ";" {
				t.Errorf("%s without the %s at %v: %q", program.Name, token.Text, syntax.NewLines(text).Position(token.Span.Start), errors)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	nest := func(n int, before, opener, inside, closer string) string {
		return before + strings.Repeat(opener, n) + inside + strings.Repeat(closer, n)
	}
	for name, c := range map[string]struct {
		language syntax.Language
		limit    int
		text     func(n int) string
	}{
		"parentheses": {syntax.GCL, syntax.MaxNesting, func(n int) string { return nest(n, "x := ", "(", "1", ")") }},
		"indices":     {syntax.GCL, syntax.MaxNesting, func(n int) string { return nest(n, "x := ", "A[", "1", "]") }},
		"prefixes":    {syntax.GCL, syntax.MaxNesting, func(n int) string { return nest(n, "assume ", "!", "true", "") }},
		"powers":      {syntax.GCL, syntax.MaxNesting, func(n int) string { return nest(n, "x := ", "1^", "1", "") }},
		"loops":       {syntax.GCL, syntax.MaxNesting, func(n int) string { return nest(n, "", "do true -> ", "skip", " od") }},
		"blocks":      {syntax.MicroC, syntax.MaxNesting, func(n int) string { return nest(n, "", "{", "skip;", "}") }},
		"bodies":      {syntax.MicroC, syntax.MaxNesting, func(n int) string { return nest(n, "", "if (true) ", "skip;", "") }},
		"digits":      {syntax.GCL, syntax.MaxDigits, func(n int) string { return nest(n, "x := ", "9", "", "") }},
		"size":        {syntax.GCL, syntax.MaxFileSize, func(n int) string { return strings.Repeat(" ", n) }},
	} {
		if problems := syntax.Parse(c.text(c.limit), c.language).Problems; len(problems) != 0 {
			t.Errorf("%s at the limit: %v", name, problems)
		}
		if problems := syntax.Parse(c.text(c.limit+1), c.language).Problems; len(problems) != 1 || problems[0].Code != syntax.CodeLimit {
			t.Errorf("%s past the limit: %v", name, problems)
		}
	}
}

func TestTheDensestFilesAreRefused(t *testing.T) {
	half := syntax.Parse(strings.Repeat(";", 1_000_000), syntax.MicroC)
	for limit, file := range map[string]*syntax.File{
		"10,000,000": syntax.Parse("x := 1"+strings.Repeat("+1", 5_000_000), syntax.GCL),
		"2,000,000":  syntax.Reparse(half, half.Text+half.Text+";"), // reused statements count too
	} {
		if p := file.Problems; len(p) != 1 || p[0].Code != syntax.CodeLimit || !strings.Contains(p[0].Message, limit) {
			t.Errorf("past %s: %v", limit, p)
		}
	}
}

func TestChainsAreNotNesting(t *testing.T) {
	const n = 5 * syntax.MaxNesting
	for text, language := range map[string]syntax.Language{
		"x := 1" + strings.Repeat(" + 1", n):                              syntax.GCL,
		"if true -> skip" + strings.Repeat(" [] true -> skip", n) + " fi": syntax.GCL,
		"if (true) {}" + strings.Repeat(" else if (true) {}", n):          syntax.MicroC,
	} {
		if problems := syntax.Parse(text, language).Problems; len(problems) != 0 {
			t.Errorf("%.30s…: %v", text, problems)
		}
	}
}

func TestLines(t *testing.T) {
	const text = "\ufeffa\r\nb\rå𝚡c\n"
	lines := syntax.NewLines(text)
	for letter, want := range map[string]syntax.Position{"a": {1, 1}, "b": {2, 1}, "c": {3, 3}} {
		if got := lines.Position(strings.Index(text, letter)); got != want {
			t.Errorf("%s is at %v, want %v", letter, got, want)
		}
	}
	if lines.Count() != 4 || lines.Span(1).In(text) != "b" {
		t.Errorf("%d lines, the second %q", lines.Count(), lines.Span(1).In(text))
	}
}
