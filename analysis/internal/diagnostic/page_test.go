package diagnostic_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/domainfile"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

var codeBlock = regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$")

func TestEveryCodeIsExplained(t *testing.T) {
	for _, code := range diagnostic.Codes() {
		page, _ := diagnostic.Page(string(code))
		if !strings.HasPrefix(page, "# "+string(code)+"\n") || !strings.Contains(page, "\nIn the book: ") || !strings.HasSuffix(diagnostic.Summary(string(code)), ".") {
			t.Errorf("the page of %s lacks its title, its summary or its section of the book", code)
		}
	}
	if pages, err := os.ReadDir("pages"); len(pages) != len(diagnostic.Codes()) {
		t.Errorf("there are %d pages for %d codes (%v)", len(pages), len(diagnostic.Codes()), err)
	}
	for path, form := range map[string]string{"../../../docs/diagnostics.md": "`CODE`", "../../../docs/pals.schema.json": `"CODE"`} {
		text, err := os.ReadFile(path)
		for _, code := range wording.Strings(diagnostic.Codes()) {
			if !strings.Contains(string(text), strings.ReplaceAll(form, "CODE", code)) {
				t.Errorf("%s lacks %s (%v)", path, code, err)
			}
		}
	}
}

// A page's first program must give its code, and its last one no diagnostic at all.
func TestExamples(t *testing.T) {
	for _, code := range wording.Strings(diagnostic.Codes()) {
		page, _ := diagnostic.Page(code)
		blocks := codeBlock.FindAllStringSubmatch(page, -1)
		if code == "limit" { // its example is too long to print
			nested := func(n int) []string {
				return []string{"", "gcl", "x := " + strings.Repeat("(", n) + "1" + strings.Repeat(")", n)}
			}
			blocks = [][]string{nested(1001), nested(1000)}
		}
		var ruleFiles []*rules.File
		for _, block := range blocks[1 : len(blocks)-1] {
			ruleFiles = append(ruleFiles, rules.Parse("rules.dl", block[2]))
		}
		if got := codesOf(t, blocks[0], ruleFiles); !slices.Contains(got, code) {
			t.Errorf("the example of %s gives %v", code, got)
		}
		if got := codesOf(t, blocks[len(blocks)-1], ruleFiles); got != nil {
			t.Errorf("the mended example of %s gives %v", code, got)
		}
	}
}

func codesOf(t *testing.T, block []string, ruleFiles []*rules.File) (codes []string) {
	language, text := block[1], block[2]
	var found []diagnostic.Diagnostic
	switch language {
	case "datalog":
		found = rules.Parse("rules.dl", text).Diagnostics
	case "toml":
		found, _ = domainfile.Parse("domain.toml", text).Diagnostics(t.Context())
	default:
		snapshot := engine.New(text, syntax.Language(language), engine.Options{})
		builtIn, _ := snapshot.Diagnostics(t.Context())
		derived, _ := snapshot.ApplyRules(t.Context(), ruleFiles)
		found = slices.Concat(builtIn, derived.Diagnostics)
	}
	for _, d := range found {
		codes = append(codes, string(d.Code))
	}
	return codes
}
