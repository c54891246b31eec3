package randprog

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Graph writes a program graph in DOT. Its edges go anywhere, so a cycle often has several entries, as none in a program can.
func Graph(seed uint64) string {
	g := &generator{rand: rand.New(rand.NewPCG(seed, 4)), variables: []string{"x", "y"}}
	var text strings.Builder
	edge := func(from, to int, action string) { fmt.Fprintf(&text, "  q%d -> q%d [label=%q];\n", from, to, action) }
	nodes := 3 + g.rand.IntN(3)
	for q := 1; q <= nodes; q++ {
		x, y := g.pick(g.variables...), g.pick(g.variables...)
		for range 1 + g.rand.IntN(2) {
			edge(q, 1+g.rand.IntN(nodes), g.pick(x+" := "+x+" + 1", x+" := "+y+" - 1", x+" := 2", g.skipping(0), "z := 1 / ("+x+" - "+g.number()+")"))
		}
	}
	edge(0, 1, "y := 0")
	edge(0, 2, "y := 1")
	return "digraph {\n  qS -> q0 [label=\"x := 0\"];\n" + text.String() + "  q1 -> qE [label=\"x > 3\"];\n}\n"
}
