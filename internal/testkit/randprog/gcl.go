package randprog

import "strings"

func (g *generator) gclProgram() string {
	var start []string
	if g.percent(50) { // Without this nearly every value would be unknown.
		for _, x := range g.variables[g.rand.IntN(2):] {
			start = append(start, x+" := "+g.number())
		}
	}
	precondition := ""
	if !g.NoAnnotations && g.percent(10) {
		precondition = "{ " + g.predicate() + " }\n"
	}
	return precondition + strings.Join(append(start, g.commands()), ";\n")
}

func (g *generator) commands() string {
	return strings.Join(g.statements(func() string {
		if !g.NoAnnotations && g.percent(4) {
			return g.command() + "\n{ " + g.predicate() + " }"
		}
		return g.command()
	}), ";\n")
}

func (g *generator) command() string {
	switch n := g.rand.IntN(100); {
	case n < 18 && g.mayNest():
		return "if " + g.guardedCommands(g.guards(true)) + "\nfi"
	case n < 34 && g.mayNest() && g.loops < len(counters):
		return g.do()
	case n < 37 && g.mayNest() && !g.NoJumps:
		return g.gclTry()
	case n >= 37 && n < 44 && g.depth > 2:
		if jump := g.jump(); jump != "" {
			return jump
		}
	case n >= 44 && n < 50 && !g.NoChannels:
		if g.percent(25) {
			return "read " + g.target()
		}
		return g.pick("in", "in", "c") + "?" + g.target()
	case n >= 50 && n < 56 && !g.NoChannels:
		if g.percent(25) {
			return "write " + g.pick(g.variables...)
		}
		return g.pick("out", "out", "out", "c") + "!" + g.arithmetic(1)
	case n >= 56 && n < 63 && !g.NoAssertions:
		return g.assertion()
	case n == 63:
		return "skip"
	}
	return g.assignment()
}

// guards returns the guards of a choice; total asks that one of them usually holds.
func (g *generator) guards(total bool) []string {
	switch n := g.rand.IntN(10); {
	case n < 2:
		x, y := g.variable(), g.atom()
		all := []string{x + " < " + y, x + " > " + y, x + " = " + y}
		if total && g.percent(70) {
			return all
		}
		return all[:2]
	case n < 4 && !g.Deterministic:
		return []string{g.boolean(1), g.boolean(1), g.pick("true", g.boolean(0))}[:2+g.rand.IntN(2)]
	case !total || n == 4:
		return []string{g.boolean(1)}
	}
	b := g.boolean(1)
	return []string{b, "!(" + b + ")"}
}

func (g *generator) guardedCommands(guards []string) string {
	branches := make([]string, len(guards))
	for i, guard := range guards {
		branches[i] = guard + " ->\n" + indent(g.commands())
	}
	return strings.Join(branches, "\n[] ")
}

func (g *generator) do() string {
	keyword := "do "
	if !g.NoAnnotations && g.percent(8) {
		keyword = "do[" + g.predicate() + "] "
	}
	if g.percent(20) {
		guards := g.guards(false)
		return keyword + g.inLoop(func() string { return g.guardedCommands(guards) }) + "\nod"
	}
	loop := g.countedLoop()
	if g.percent(15) {
		loop.guard += " && (" + g.boolean(0) + ")"
	}
	return loop.start + ";\n" + keyword + loop.guard + " ->\n" + indent(g.inLoop(g.commands)+";\n"+loop.step) + "\nod"
}

func (g *generator) gclTry() string {
	body, caught := g.inTry(g.commands)
	handlers := make([]string, len(caught))
	for i, name := range caught {
		handlers[i] = name + ":\n" + indent(g.commands())
	}
	return "try\n" + indent(body) + "\ncatch " + strings.Join(handlers, "\n[] ") + "\nyrt"
}
