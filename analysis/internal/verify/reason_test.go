package verify_test

import (
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/testkit/shared"
)

// The grounds for a program's last operation imply that it is safe.
func TestGrounds(t *testing.T) {
	for text, want := range map[string]string{
		"assume i >= 0; assume i < A#; x := A[i]":  "`assume i >= 0` on line 1 and `assume i < A#` on line 1",
		"assume i >= 0; assume i < A# && A[i] > 0": "`assume i >= 0` on line 1 and what its statement has evaluated before it",
		"assume A# <= B#; x := A[i] + B[i]":        "`assume A# <= B#` on line 1 and what its statement has evaluated before it",
		"assume x < y; z := 1 / w + 1 / (y - x)":   "`assume x < y` on line 1",
		"assume x < y && 1 / (y - x + z * z) >= 0": "what its statement has evaluated before it",
		"y := 1 / (2 * x + 1)":                     "arithmetic alone",
	} {
		s := snapshotOf(shared.Program{Text: text, Language: "gcl"})
		report, checks := reportOf(t, s), s.Program().Checks()
		reason := report.Reason(t.Context(), report.Find(obligation.OfCheck(checks[len(checks)-1])))
		if reason == nil {
			t.Errorf("%s: no reason", text)
		} else if got := diagnostic.Grounds(reason, s.Program(), text, s.Lines()); got != want {
			t.Errorf("%s: by %s, want %s", text, got, want)
		}
	}
}
