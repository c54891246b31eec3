package lower_test

import (
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/syntax"
)

// BenchmarkParseAndLower reads some 6,000 lines from scratch.
func BenchmarkParseAndLower(b *testing.B) {
	for language, text := range map[syntax.Language]string{
		syntax.GCL:    bigprog.Repeat(1000, "i := %d; // start\ndo i < n & A[i] > 0 ->\n  if i = 2 -> A[i] := s * 2 + 1\n  [] i != 2 -> s := s + A[i]; out!s\n  fi; i := i + 1\nod;\n") + "skip",
		syntax.MicroC: "int n, s; int[9] A;\n" + bigprog.Repeat(1000, "for (int i := %d; i < n && A[i] > 0; i++) { // start\n  if (i == 2)\n    A[i] := s * 2 + 1;\n  else\n    s += A[i];\n}\n"),
	} {
		b.Run(string(language), func(b *testing.B) {
			for b.Loop() {
				lower.Build(syntax.Parse(text, language), nil)
			}
		})
	}
}
