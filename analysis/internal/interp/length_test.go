package interp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

func TestLengthsGivenByOtherInputs(t *testing.T) {
	for _, c := range []struct{ init, given, want string }{
		{"A# = n", "", "1 1 1"},
		{"A# = n", "n=4", "4 1 4"},
		{"A# = n + 1", "A=1,2,3", "3 1 2"},
		{"A# = n, n in [5, 9]", "", "5 1 5"},
		{"A# = n, A = [1, 2]", "", "2 1 2"},
		{"A# = n, B# = n - 3", "", "4 1 4"},
		{"A# = n, B# = 2 * A#", "B=1,2,3,4", "2 4 2"},
		{"A# = n * n", "A=1,2,3,4", "4 1 2"},
		{"A# = n - 1000", "A=7", "1 1 1001"},
		{"A# = n", "n=0", "refused"},
		{"A# = n", "n=3 A=1,2", "refused"},
		{"A# = 2 * n", "A=1,2,3", "refused"},
	} {
		p := lower.Build(syntax.Parse("//@ init "+c.init+"\nout!A#; out!B#; out!n", syntax.GCL), nil)
		memory := interp.NewMemory()
		for setting := range strings.FieldsSeq(c.given) {
			if err := memory.Set(p, setting); err != nil {
				t.Fatal(err)
			}
		}
		got := "refused"
		if interp.Admits(p, memory) {
			result := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memory}, interp.Options{})
			got = strings.Trim(fmt.Sprint(result.Memory.Channels[ir.NewVar("out", ir.Channel)]), "[]")
		}
		if got != c.want {
			t.Errorf("init %s, given %q: A#, B# and n are %s, want %s", c.init, c.given, got, c.want)
		}
	}
}
