package lower_test

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/syntax"
)

func TestProductsOfTwoSizesAreRefused(t *testing.T) {
	for name, c := range map[string]struct {
		language    syntax.Language
		fits, large int
		text        func(n int) string
	}{
		"guards": {syntax.GCL, 500, 2000, func(n int) string {
			return "//@ deterministic\nif true -> skip" + bigprog.Repeat(n, "\n[] x = %d -> skip") + " fi"
		}},
		"choices": {syntax.GCL, 2, 30, func(n int) string {
			return "//@ deterministic\n" + strings.Repeat("if true -> skip"+bigprog.Repeat(300, "\n[] x = %d -> skip")+" fi;", n) + "skip"
		}},
		"fields": {syntax.MicroC, 30, 3000, func(n int) string {
			return "{int f; int g" + bigprog.Repeat(n, ", f%d") + "} R" + bigprog.Repeat(n, ", R%d") + ";"
		}},
		"memories": {syntax.GCL, 100, 2000, func(n int) string {
			return bigprog.Repeat(8, "//@ init x%d = 0 or y = 1\n") + bigprog.Repeat(n, "//@ init z%d = 0\n") +
				"out!y" + bigprog.Repeat(8, " + x%d") + bigprog.Repeat(n, " + z%d")
		}},
	} {
		if p := build(c.text(c.fits), c.language); len(p.Problems) > 0 {
			t.Errorf("%s: %v", name, p.Problems[0])
		}
		file := syntax.Parse(c.text(c.large), c.language)
		for range 2 { // what is reused counts too
			if p := lower.Build(file, nil); len(p.Problems) != 1 || p.Problems[0].Code != syntax.CodeLimit || p.Validate() != nil {
				t.Errorf("%s: %d problems, and no refusal", name, len(p.Problems))
			}
		}
	}
}
