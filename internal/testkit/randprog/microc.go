package randprog

import (
	"fmt"
	"slices"
	"strings"
)

func (g *generator) microcProgram() string {
	var items []string
	if g.declares = g.percent(75); g.declares {
		items = g.declarations()
	}
	text := strings.Join(append(items, g.statements(g.statement)...), "\n")
	if g.percent(30) {
		return "{\n" + indent(text) + "\n}"
	}
	return text
}

func (g *generator) declarations() []string {
	items := []string{"int " + strings.Join(counters, ", ") + ";"}
	for _, x := range g.variables {
		items = append(items, "int "+x+g.pick("", " := "+g.number())+";")
		if !g.NoChannels && g.percent(50) {
			items = append(items, "read "+x+";")
		}
	}
	g.lengths = map[string]int{}
	for _, array := range g.arrays {
		g.lengths[array] = []int{1, 2, 3, 5, 10}[g.rand.IntN(5)]
		items = append(items, fmt.Sprintf(g.pick("int[%d] %s;", "int %[2]s[%[1]d];"), g.lengths[array], array))
	}
	if g.percent(30) {
		items = append(items, "{int fst; int snd} R;")
		g.variables = slices.Concat(g.variables, []string{"R.fst", "R.snd"})
	}
	return items
}

// block writes statements in braces, and after them the step of a loop, if any.
func (g *generator) block(step ...string) string {
	var items []string
	if g.declares && !g.NoShadowing && g.percent(10) {
		items = append(items, "int "+g.pick("x", "y")+g.pick("", " := "+g.number())+";")
		if len(g.arrays) > 0 && g.percent(30) {
			items = append(items, "int[3] A;")
		}
	}
	return "{\n" + indent(strings.Join(slices.Concat(items, g.statements(g.statement), step), "\n")) + "\n}"
}

func (g *generator) statement() string {
	switch n := g.rand.IntN(100); {
	case n < 18 && g.mayNest():
		return g.conditional()
	case n < 34 && g.mayNest() && g.loops < len(counters):
		return g.loop()
	case n < 37 && g.mayNest() && !g.NoJumps:
		text, caught := g.inTry(func() string { return "try " + g.block() })
		for _, name := range caught {
			text += " catch (" + name + ") " + g.block()
		}
		return text
	case n >= 37 && n < 44:
		if jump := g.jump(); jump != "" {
			return g.pick("", "if ("+g.boolean(0)+") ", "if ("+g.boolean(1)+") ") + jump + ";"
		}
	case n >= 44 && n < 50 && !g.NoChannels:
		return "read " + g.target() + ";"
	case n >= 50 && n < 56 && !g.NoChannels:
		return "write " + g.arithmetic(1) + ";"
	case n >= 56 && n < 63 && !g.NoAssertions:
		return g.assertion() + ";"
	case n == 63:
		return g.pick("skip;", "{ }")
	case n >= 64 && n < 68 && slices.Contains(g.variables, "R.fst"):
		return "R := (" + g.pick("R.snd", g.arithmetic(1)) + ", " + g.pick("R.fst", g.arithmetic(1)) + ");"
	case n >= 68 && n < 76:
		return g.target() + g.pick("++", "--", " += "+g.atom(), " -= "+g.atom(), " *= "+g.number()) + ";"
	}
	return g.assignment() + ";"
}

func (g *generator) conditional() string {
	text := "if (" + g.boolean(1) + ") " + g.block()
	switch n := g.rand.IntN(10); {
	case n < 4:
		return text + " else " + g.block()
	case n == 4 && g.mayNest():
		return text + " else " + g.conditional()
	}
	return text
}

func (g *generator) loop() string {
	body := func(step ...string) string { return g.inLoop(func() string { return g.block(step...) }) }
	if g.percent(15) {
		return "while (" + g.boolean(1) + ") " + body()
	}
	loop := g.countedLoop()
	switch g.rand.IntN(5) {
	case 0:
		return loop.start + ";\ndo " + body(loop.step+";") + " while (" + loop.guard + ");"
	case 1, 2:
		return "for (" + loop.start + "; " + loop.guard + "; " + loop.step + ") " + body()
	}
	return loop.start + ";\nwhile (" + loop.guard + ") " + body(loop.step+";")
}
