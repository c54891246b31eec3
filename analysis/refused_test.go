package analysis_test

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/testkit/bigprog"
	"github.com/pals-lsp/pals/syntax"
)

// A program that is refused after parsing has a tree and no regions. Editors still ask about it.
func TestRefusedProgramHasOneErrorAndAnswersRequests(t *testing.T) {
	text := "//@ deterministic\n//@ init x = 0\nif true -> skip" + bigprog.Repeat(2000, "\n[] x = %d -> y := 1 / x") + " fi"
	s, ctx := analysis.New(text, syntax.GCL, analysis.Options{}), t.Context()
	diagnostics, err := s.Diagnostics(ctx)
	if err != nil || len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "limit") || !s.Broken() {
		t.Fatalf("%v, %v", diagnostics, err)
	}
	s.Symbols()
	s.Folds()
	s.Tokens(syntax.Span{End: 100})
	for offset := range 75 {
		s.Selections(offset)
		if _, _, err := s.Hover(ctx, offset, analysis.HoverOptions{}); err != nil {
			t.Error(err)
		}
		if _, _, err := s.Complete(ctx, offset); err != nil {
			t.Error(err)
		}
		if edits, err := s.Rename(offset, "z"); err == nil {
			t.Errorf("renames without knowing the names: %v", edits)
		}
	}
}
