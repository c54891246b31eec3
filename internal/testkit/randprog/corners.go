package randprog

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Corners writes a program that is dense in what other programs seldom have: jumps across nested loops and handlers,
// guards that overlap, operands that are skipped, channels that are written and read, and long sequences.
// Nearly every statement leaves a trace in a variable, so a wrong path shows in the last memory.
func Corners(seed uint64) Program {
	g := &generator{rand: rand.New(rand.NewPCG(seed, 1)), fuel: 3 + int(seed/2%6), variables: []string{"x", "y", "z"}}
	g.Language = []string{GCL, MicroC}[seed%2]
	var text string
	if g.percent(30) { // A handler can throw only to one around it.
		g.handlers = []string{"e"}
		text = g.either("try\n%s\ncatch e: assume x != 1 yrt", "try {\n%s\n} catch (e) { assume x != 1; }", indent(g.tangle()))
	} else {
		text = g.tangle()
	}
	channels := among(wordsOfCode(text), []string{"c"})
	if len(channels) > 0 {
		text = g.pick("", "//@ init c in [1, 2]\n", "//@ init c = [1]\n") + text
	}
	return Program{Language: g.Language, Text: text + "\n", Channels: channels}
}

// either picks the form for the language, and fills it in.
func (g *generator) either(gcl, microc string, args ...any) string {
	if g.Language == GCL {
		return fmt.Sprintf(gcl, args...)
	}
	return fmt.Sprintf(microc, args...)
}

func (g *generator) tangle() string {
	list := g.statements(g.knot)
	if g.percent(15) {
		list[g.rand.IntN(len(list))] += strings.Repeat(g.either("; skip", " skip;"), 32)
	}
	return strings.Join(list, g.either(";\n", "\n"))
}

func (g *generator) knot() string {
	x, y, n := g.pick(g.variables...), g.pick(g.variables...), g.rand.IntN(100)
	block := func() string { return "\n" + indent(g.tangle()) + "\n" }
	switch jump := g.jump(); {
	case n < 8 && jump != "":
		return g.either("%s", "%s;", jump)
	case n < 30 && jump != "":
		return g.either("if %[1]s -> %[2]s [] !(%[1]s) -> skip fi; %[3]s := %[3]s + 1", "if (%s) %s; %s++;", g.skipping(0), jump, x)
	case n < 45 && g.mayNest():
		body, caught := g.inTry(block)
		if len(caught) == 1 {
			return g.either("try%scatch e:%syrt", "try {%s} catch (e) {%s}", body, block())
		}
		return g.either("try%scatch e:%s[] f:%syrt", "try {%s} catch (e) {%s} catch (f) {%s}", body, block(), block())
	case n < 60 && g.mayNest() && g.loops < len(counters):
		microc := g.pick("for (%[1]s := %[2]s; %[1]s < 2; %[1]s++) {%[3]s}", "%[1]s := %[2]s; do { %[1]s++;%[3]s} while (%[1]s < 2);", "do {%[3]s} while (%[1]s < %[1]s);")
		return g.either("%[1]s := %[2]s; do %[1]s < 2 -> %[1]s := %[1]s + 1;%[3]sod", microc, counters[g.loops], g.pick("0", "0", "1", "1 / "+x, "1 / 0"), g.inLoop(block))
	case n < 70 && g.mayNest():
		return g.either("if %s ->%s[] %s ->%sfi", "if (%s) {%s} else if (%s) {%s}", g.skipping(2), block(), g.pick("true", g.skipping(0)), block())
	case n >= 70 && n < 80 && g.Language == GCL:
		return g.pick("c?"+x, "c!"+x+"; c?"+y, "c!0; c?"+x+"; c?"+y)
	case n >= 88 && n < 92 && g.Language == GCL:
		return x + " := " + x + " + 1 { " + x + g.pick(" > ", " = ") + "old(" + y + ") }"
	case n >= 80 && n < 88:
		return g.either("if %[1]s -> %[2]s := 7 [] true -> skip fi", "if (%s) %s := 7;", g.skipping(2), x)
	}
	return g.either("%s := %s", "%s := %s;", x, g.pick(x+" + 1", x+" + 1", x+" + 2", y+" - 1", "0", "5"))
}

// skipping returns a condition in which && and || may skip an operand that is not defined.
func (g *generator) skipping(depth int) string {
	x := g.pick(g.variables...)
	switch {
	case depth == 0:
		return x + g.pick(" > 0", " <= 0", " != 1", " < "+g.pick(g.variables...))
	case g.percent(25):
		return g.pick("1 / "+x+" > 0", "2 ^ "+x+" > 1", "1 / 0 > 0")
	}
	return g.skipping(0) + g.pick(" && ", " || ", " && ", " || ", " & ", " | ") + g.pick("", "", "!") + "(" + g.skipping(depth-g.rand.IntN(2)) + ")"
}
