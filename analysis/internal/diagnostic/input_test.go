package diagnostic_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
)

func TestInputsAreMentioned(t *testing.T) {
	for text, want := range map[string]string{
		"int n; write 1 / n;":                                  "n",
		"int[3] A; write 1 / A[0];":                            "A",
		"int n; while (n > 0) { write n; n--; }":               "n",
		"int n, i; for (i := 0; i < n; i++) { write i; }":      "n",
		"int n; assert n > 0;":                                 "n",
		"int n, m, k; { m := n; } { k := m; } write 1 / k;":    "n",
		"int n, m; m := n; { m := 0; } write 1 / m;":           "",
		"{int fst; int snd} R; R := (0, 1); write 1 / R.fst;":  "",
		"int n; n := 0; write 1 / n;":                          "",
		"int n; read n; write 1 / n;":                          "",
		"int n; write n; { int n; write 1 / n; }":              "",
		"int i; int[3] A; while (i <= 3) { write A[i]; i++; }": "",
		"//@ init n in [0, 5]\nint n; write 1 / n;":            "",
	} {
		_, found := analyse(t, text, "microc")
		i := slices.IndexFunc(found, func(d diagnostic.Diagnostic) bool { return d.Severity <= diagnostic.Warning })
		if i < 0 {
			t.Fatalf("%s: no warning", text)
		}
		_, advice, _ := strings.Cut(found[i].Message, "mark it with `//@ init ")
		if got, _, _ := strings.Cut(advice, " "); got != want {
			t.Errorf("%s: %s", text, found[i].Message)
		}
	}
}
