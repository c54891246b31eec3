package lower_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/randedit"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

func TestFormattingKeepsWhatAnIgnoreCovers(t *testing.T) {
	covered := func(text string, language syntax.Language) (tokens []string) {
		ignores := lower.Build(syntax.Parse(text, language), nil).Settings.Ignores
		count := 0
		for token := range scan.Tokens(text) {
			count++
			for _, ignore := range ignores {
				if token.Kind != scan.Comment && ignore.Span.Covers(token.Span) {
					tokens = append(tokens, fmt.Sprint(count, " without ", ignore.Code))
				}
			}
		}
		return tokens
	}
	for seed := range uint64(200) {
		program := randprog.Generate(seed, randprog.Options{})
		text, language := randedit.Scatter(program.Text, rand.New(rand.NewPCG(seed, 0))), syntax.Language(program.Language)
		formatted, err := syntax.Format(syntax.Parse(text, language), syntax.DefaultIndent)
		if err != nil || !slices.Equal(covered(text, language), covered(formatted, language)) {
			t.Fatalf("%v: the directives of\n%s\ncover other tokens in\n%s", err, text, formatted)
		}
	}
}
