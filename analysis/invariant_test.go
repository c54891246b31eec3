package analysis_test

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

func TestRenameReachesInvariantsAndLengths(t *testing.T) {
	for language, marked := range map[syntax.Language]string{
		syntax.GCL:    "//@ init A# = § + 1\ni := 0;\n// @ invariant i <= § & (forall n :: A[n] > 0)\ndo i < § -> i := i + 1 od;\n//@ invariant A[0] < §\ndo A[0] > 0 -> skip od",
		syntax.MicroC: "for (int n := 0; n < 2; n++) skip;\n//@ invariant § >= 5\nfor (int § := 5; § < 9; §++) skip;",
	} {
		s := analysis.New(strings.ReplaceAll(marked, "§", "n"), language, analysis.Options{})
		edits, err := s.Rename(strings.Index(marked, "§"), "size")
		if got := s.WithEdits(edits...).Text(); err != nil || got != strings.ReplaceAll(marked, "§", "size") {
			t.Errorf("%v\n%s", err, got)
		}
	}
}
