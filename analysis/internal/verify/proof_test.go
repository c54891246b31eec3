package verify_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/hoare"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func TestProofsAreJudgedAsNamed(t *testing.T) {
	for _, p := range shared.Proofs(t) {
		annotations, err := snapshotOf(p).Annotations(t.Context())
		has := func(verdict verify.StepVerdict) bool {
			return slices.ContainsFunc(annotations, func(a verify.Annotation) bool { return a.Worst().Verdict == verdict })
		}
		if err != nil || !has(verify.Follows) && !has(verify.DoesNotFollow) || has(verify.Undecided) || has(verify.DoesNotFollow) != strings.HasPrefix(p.Name, "invalid") {
			t.Errorf("%s: a step does not follow: %t, is undecided: %t (%v)", p.Name, has(verify.DoesNotFollow), has(verify.Undecided), err)
		}
	}
}

func TestFullyAnnotated(t *testing.T) {
	for text, want := range map[string]bool{
		"{true} x := 1 {x = 1}":                                              true,
		"{true} x := 1; {x = 1} y := 1; {true} skip {true}":                  true,
		"{true} do[true] x > 0 -> x := x - 1; skip od {true}":                true,
		"x := 1 {x = 1}":                                                     false,
		"{true} x := 1":                                                      false,
		"{true} x := 1; y := 1 {true}":                                       false,
		"{true} do x > 0 -> x := x - 1 od {true}":                            false,
		"{true} do[true] x > 0 -> do y > 0 -> skip od od {true}":             false,
		"{true} if x > 0 -> do y > 0 -> y := 0 od [] true -> skip fi {true}": false,
		"": false,
	} {
		if got := hoare.FullyAnnotated(engine.New(text, syntax.GCL, engine.Options{}).Program()); got != want {
			t.Errorf("%q: got %t", text, got)
		}
	}
}
