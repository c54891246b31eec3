package randprog

import (
	"fmt"
	"slices"
	"strings"
)

// directives returns the comment lines that head the program.
func (g *generator) directives(p Program) string {
	if g.NoDirectives {
		return ""
	}
	text := ""
	if g.Language == GCL && g.percent(10) {
		text = "//@ deterministic\n"
	}
	if first := g.initialMemory(p); first != "" && g.percent(40) {
		text += "//@ init " + first
		if second := g.initialMemory(p); second != "" && g.percent(20) {
			text += " or " + second
		}
		text += "\n"
	}
	return text
}

func (g *generator) initialMemory(p Program) string {
	var facts []string
	for _, x := range p.Variables {
		if !slices.Contains(counters, x) && g.percent(50) {
			low := g.rand.IntN(7) - 3
			facts = append(facts, x+g.pick(
				" = "+g.number(), fmt.Sprintf(" in [%d, %d]", low, low+g.rand.IntN(6)), fmt.Sprintf(" in [%d, inf]", low),
				" in [-inf, 0]", " in {-, +}", " in {0, +}", " in {even}", " in {odd}", " in {1, 5}"))
		}
	}
	for _, array := range p.Arrays {
		switch n := g.rand.IntN(5); {
		case n == 0:
			facts = append(facts, array+g.pick(" in [0, 9]", " in {+}", " in [-1, 1]"))
		case g.declares: // The declaration states the length.
		case n == 1:
			facts = append(facts, array+g.pick(" = [2, ?, 0]", " = [1]", " = [3, 1, 2, 0]"))
		case n == 2:
			facts = append(facts, array+"# = "+g.pick("1", "3", "10"))
		}
	}
	if slices.Contains(p.Channels, "in") && g.percent(15) {
		facts = append(facts, "in = "+g.pick("[7, 9]", "[0]", "[1, -2, 3, 0, 5]"))
	}
	return strings.Join(facts, ", ")
}
