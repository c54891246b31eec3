package security

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/syntax"
)

// TestRuns has the runs that section 7.1 describes.
func TestRuns(t *testing.T) {
	for _, test := range []struct{ name, program, init, shown, want string }{
		{"example 7.1", "y := 1; do x > 0 -> y := x * y; x := x - 1 od", "x = 5", "y", "terminated 120, choices 0"},
		{"example 7.2", "if x >= y -> z := x [] y > x -> z := y fi", "x = 2, y = 3", "z", "terminated 3, choices 0"},
		{"example 7.2, stuck", "if x > y -> z := x [] y > x -> z := y fi", "x = 2, y = 2", "x", "stuck 2, choices 0"},
		{"example 7.2, non-deterministic", "if x >= y -> z := x [] y >= x -> z := y fi", "x = 2, y = 2", "z", "terminated 2, choices 1"},
		{"example 7.3", "i := 0; do i < A# -> A[i] := A[i] + 27; i := i + 1 od", "A = [0, 1, 2]", "A", "terminated [27, 28, 29], choices 0"},
		{"example 7.3, counter", "i := 0; do i < A# -> A[i] := A[i] + 27; i := i + 1 od", "A = [0, 1, 2]", "i", "terminated 3, choices 0"},
		{"figure 7.4, left", "r := x * (y + z)", "x = 2, y = 3, z = 4", "r", "terminated 14, choices 0"},
		{"figure 7.4, right", "r := x * y + z", "x = 2, y = 3, z = 4", "r", "terminated 10, choices 0"},
	} {
		program := lower.Build(syntax.Parse("//@ init "+test.init+"\n"+test.program, syntax.GCL), nil)
		run := interp.Run(t.Context(), program.Graph(), interp.Input{}, interp.Options{})
		got := fmt.Sprintf("%s %s, choices %d", run.Status, run.Memory.Format(program.Lookup(test.shown)[0], 10), len(run.Choices))
		if got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

// TestKinds is figure 7.18.
func TestKinds(t *testing.T) {
	got := ""
	for _, kind := range slices.Sorted(slices.Values([]Kind{Explicit, Implicit, Bypassing, Correlation, Sanitised, None})) {
		got += kind.Letter()
	}
	if got != "NSCBIE" {
		t.Errorf("the kinds ascend as %s", got)
	}
}

// TestGuardedTypes tries examples 7.53 and 7.54 under every association into the diamond.
func TestGuardedTypes(t *testing.T) {
	leq := func(a, b string) bool { return a == b || a == "low" || b == "high" }
	one := syntax.Parse("if x > 0 -> x := y; z := san(x) fi", syntax.GCL)
	two := syntax.Parse("if true -> y := z [] x > 0 -> x := y; z := san(x) fi", syntax.GCL)
	for n := range 64 {
		x, y, z := diamondLevels[n%4], diamondLevels[n/4%4], diamondLevels[n/16]
		check := func(file *syntax.File, typable bool, lower, upper string) {
			d := get(analyse(t, file, diamond, "level "+x+": x", "level "+y+": y", "level "+z+": z").Derive(t.Context()))
			if j := d.Judgements[0]; d.Typable() != typable || typable && (j.Lower.String() != lower || j.Upper.String() != upper) {
				t.Errorf("%s, with x %s, y %s and z %s: typable is %v, with [%s, %s]", file.Text, x, y, z, d.Typable(), j.Lower, j.Upper)
			}
		}
		check(one, leq(y, x) && leq(x, z), x, z)
		check(two, x == y && y == z, x, x)
	}
}
