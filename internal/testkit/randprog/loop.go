package randprog

import (
	"math/rand/v2"
	"strings"
)

// Loop writes Guarded Commands that are one small loop over inputs, which may or may not end. No two of its guards overlap.
func Loop(seed uint64) Program {
	g := &generator{rand: rand.New(rand.NewPCG(seed, 2)), variables: []string{"x", "y"}}
	test := func() string {
		return g.pick("x", "x", "y", "x + y", "x - y") + g.pick(" > 0", " > 0", " >= 0", " != 0", " < 3", " < y", " < A[0]")
	}
	step := func() string {
		x, y := g.pick(g.variables...), g.pick(g.variables...)
		return g.pick("x := x - 1", x+" := "+x+g.pick(" - 1", " - 1", " + 1", " - 2", " / 2"), x+" := "+g.pick(x+" + "+y, x+" - "+y, "-"+y, y))
	}
	statement := func() string {
		b := test()
		either := func(yes, no string) string { return "if " + b + " -> " + yes + " [] !(" + b + ") -> " + no + " fi" }
		return g.pick(step(), step(), step(), either(step(), step()), either(step(), step()+"; "+step()),
			either(g.pick("break", "continue"), "skip"), g.pick("assume "+b, "if "+b+" -> "+step()+" fi", "y := 4 / x", "y := A[x]"),
			g.pick("in?y", "x := y; in?y", "in?y; x := y - x", "A[0] := A[0] + 1; x := x + 1"))
	}
	body := []string{statement()}
	for len(body) < 3 && g.percent(60) {
		body = append(body, statement())
	}
	guard := test() + g.pick("", "", " & "+test())
	return Program{Language: GCL, Text: "do " + guard + " ->\n" + indent(strings.Join(body, ";\n")) + "\nod\n"}
}
