package ide_test

import (
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/syntax"
)

// In each text, ‸ is the cursor, and «» holds what the one assist inserts. With no «» none is offered.
func TestAssists(t *testing.T) {
	for _, marked := range []string{
		"{true} «{ (x + 1) * (x + 1) > old(x) } »‸x := x + 1 { x * x > old(x) }",
		"{true}\n  «{ 2 = y ==> 2 > 0 }\n  »‸x := 2\n  { x = y ==> x > 0 }",
		"{true} «{ b + 1 = a } »‸t := a; a := b + 1; b := t { a = b }",
		"{true} «{ (a < b ==> b >= a) & (a >= b ==> a >= a) } »‸if a < b -> m := b [] a >= b -> m := a fi { m >= a }",
		"{true} «{ 0 <= n } »‸i := 0; do[i <= n] i < n -> i := i + 1 od",
		"{true} do[i <= n] i < n -> «{ i + 1 <= n } »‸i := i + 1 od",
		"{true} «{ forall x :: x > y } »‸in?x { x > y }",
		"{true} «{ exists x :: x > 1 } »‸x := 0 { exists x :: x > 1 }",
		"{true} «{ 2 * (a - b) >= fac(a - b) | -(a - b) < 0 } »‸𝚡 ≔ a − b { 2 ∗ 𝚡 ≥ fac(𝚡) ∨ −𝚡 < 0 }",
		"{true} «{ (1) > 0 & \"a  //b\" = 1 } »‸x := 1 { (x) > 0 /* x // y */ & \"a  //b\" = x }",
		"{true} «{ (a = 0 ==> 1 > 0 || b > 0) & (a != 0 ==> 2 > 0 || b > 0) } »‸if a = 0 -> x := 1 [] a ≠ 0 -> x := 2 fi { x > 0 || b > 0 }",
		"{true} ‸y := x { exists x :: y > 0 }",
		"{true} ‸y := x { exists x :: x > y }",
		"{true} ‸A[0] := 1 { A[i] = 1 }",
		"{true} ‸i := 0; do i < n -> i := i + 1 od { i = n }",
		"{true} { 1 > 0 } ‸x := 1 { x > 0 }",
		"{true} ‸x := 1",
		"assume n > 1 & m > 0; i := 1;\n«//@ invariant 0 < i && i <= n\n»do i < n -> i := i + 1 od;\nout!1 / (‸i * i * i + m * m * m - k * k * k)",
	} {
		before, rest, offered := strings.Cut(marked, "«")
		inserted, after, _ := strings.Cut(rest, "»")
		cursor := strings.Index(before+after, "‸")
		text, want := strings.Replace(before+after, "‸", "", 1), strings.Replace(before+inserted+after, "‸", "", 1)
		assists, err := ide.Assists(t.Context(), engine.New(text, syntax.GCL, engine.Options{}), cursor)
		switch {
		case err != nil || len(assists) > 1 || offered != (len(assists) == 1):
			t.Errorf("%s: got %v, %v", marked, assists, err)
		case offered && assists[0].Apply(text) != want:
			t.Errorf("got\n%s\nwant\n%s", assists[0].Apply(text), want)
		}
	}
}
