package engine_test

import (
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/syntax"
)

// In each program a fix might mark n as an input, but that would not help.
func TestFailedFixesCostTheNextVersionNothing(t *testing.T) {
	for _, text := range []string{
		"int n; read n; write 1 / n;",
		"int n; int m; read m; write 1 / (m - n);",
	} {
		s := engine.New(text, syntax.MicroC, engine.Options{})
		found := diagnose(t, s)
		if len(found) != 1 || found[0].Code != diagnostic.DivisionByZero {
			t.Fatalf("%s: %v", text, found)
		}
		fixes, err := s.Fixes(t.Context(), found[0])
		if err != nil || len(fixes) != 1 {
			t.Fatalf("%s: %v, %v; want only the fix that ignores it", text, fixes, err)
		}
		if again, _ := s.Fixes(t.Context(), found[0]); &again[0] != &fixes[0] {
			t.Errorf("%s: the fixes were tried twice", text)
		}
		next := s.WithText(text + " // a comment")
		if next.Program().Root.Parts[0].Region != s.Program().Root.Parts[0].Region || next.Program().Root.Parts[1].Region != s.Program().Root.Parts[1].Region {
			t.Errorf("%s: statements were lowered again", text)
		}
	}
}
