package security

import (
	"fmt"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

func TestGuard(t *testing.T) {
	a := analyse(t, syntax.Parse(`
		do n > 0 ->
			before := 1;
			if x > 0 -> y := 1; out!y [] x <= 0 -> continue [] true -> skip [] z = 1 -> break fi;
			after := 1
		od;
		assume n = 0`, syntax.GCL))
	want := map[string]string{
		"n > 0":  "[after before out y] []",
		"x > 0":  "[out y] [true z = 1]",
		"x <= 0": "[after] [true z = 1]",
		"true":   "[] [x > 0 x <= 0 z = 1]",
		"z = 1":  "[after before out y] [x > 0 x <= 0 true]",
	}
	for _, edge := range a.program.Graph().Edges {
		got := ""
		if facts, isGuard := a.Guard(edge.Action); isGuard {
			got = fmt.Sprint(facts.Controls, facts.Rivals)
		}
		if edge.Action.Kind == ir.Test && got != want[edge.Action.String()] {
			t.Errorf("%s: got %q, want %q", edge.Action, got, want[edge.Action.String()])
		}
	}
}
