package randprog

import (
	"fmt"
	"strconv"
)

func (g *generator) number() string {
	if g.percent(4) {
		return strconv.Itoa(g.rand.IntN(2000) - 500)
	}
	return g.pick("0", "0", "1", "1", "1", "2", "2", "3", "4", "5", "7", "10", "-1", "-2")
}

// variable returns a variable to read; inside a loop that is often its counter.
func (g *generator) variable() string {
	switch {
	case len(g.bound) > 0 && g.percent(50):
		return g.pick(g.bound...)
	case g.loops > 0 && g.percent(35):
		return g.pick(counters[:g.loops]...)
	}
	return g.pick(g.variables...)
}

func (g *generator) length() string {
	array := g.pick(g.arrays...)
	if n, declared := g.lengths[array]; declared && g.percent(50) {
		return strconv.Itoa(n)
	}
	return array + "#"
}

// entry returns an array entry whose index is often, but not always, valid.
func (g *generator) entry() string {
	array := g.pick(g.arrays...)
	var index string
	switch n := g.rand.IntN(10); {
	case n < 4 && g.loops > 0:
		index = counters[g.loops-1] + g.pick("", "", "", "", " + 1", " - 1")
	case n < 7:
		index = g.pick("0", "0", "0", "1", "2")
	case n == 7:
		index = g.pick(array+"# - 1", g.variable()+" % "+array+"#")
	default:
		index = g.arithmetic(1)
	}
	return array + "[" + index + "]"
}

// target returns a variable or an entry to assign.
func (g *generator) target() string {
	if len(g.arrays) > 0 && g.percent(25) {
		return g.entry()
	}
	return g.pick(g.variables...)
}

func (g *generator) atom() string {
	switch n := g.rand.IntN(20); {
	case n < 2 && len(g.arrays) > 0:
		return g.entry()
	case n == 2 && len(g.arrays) > 0:
		return g.length()
	case n < 14:
		return g.variable()
	}
	return g.number()
}

// operand returns an arithmetic expression that binds tighter than any operator.
func (g *generator) operand(depth int) string {
	if depth == 0 || g.percent(60) {
		return g.atom()
	}
	return "(" + g.arithmetic(depth) + ")"
}

func (g *generator) arithmetic(depth int) string {
	if depth == 0 {
		return g.atom()
	}
	left := g.operand(depth - 1)
	switch n := g.rand.IntN(100); {
	case n < 20:
		return left
	case n < 55:
		return left + g.pick(" + ", " - ") + g.operand(depth-1)
	case n < 62:
		return left + g.pick(" + ", " - ") + g.atom() + g.pick(" + ", " - ", " * ") + g.number()
	case n < 70:
		return g.number() + " * " + left
	case n < 74:
		return left + " * " + g.operand(depth-1)
	case n < 83:
		return left + g.pick(" / ", " % ") + g.pick("2", "2", "3", "4", "-2")
	case n < 92:
		return left + g.pick(" / ", " % ") + g.operand(depth-1)
	case n < 95:
		return left + " ^ " + g.pick("2", "0", "3", "("+g.variable()+" % 4)")
	case n < 97 && !g.NoSan:
		return "san (" + left + ")"
	}
	return "-(" + left + ")"
}

func (g *generator) equals() string {
	if g.Language == MicroC {
		return " == "
	}
	return " = "
}

func (g *generator) comparison() string {
	relation := g.pick(" < ", " <= ", " > ", " >= ", " != ", g.equals())
	if g.percent(60) {
		return g.variable() + relation + g.atom()
	}
	return g.arithmetic(1) + relation + g.arithmetic(g.rand.IntN(2))
}

func (g *generator) boolean(depth int) string {
	n := g.rand.IntN(100)
	switch {
	case n < 3:
		return g.pick("true", "true", "false")
	case depth == 0 || n < 65:
		return g.comparison()
	case n < 72:
		return "!(" + g.boolean(depth-1) + ")"
	case n < 78:
		x := g.variable()
		return fmt.Sprintf("%s != 0 %s %s / %s > %s", x, g.pick("&&", "&&", "&"), g.atom(), x, g.number())
	case n < 82 && len(g.arrays) > 0:
		x, array := g.variable(), g.pick(g.arrays...)
		return fmt.Sprintf("%s >= 0 && %[1]s < %s# %s %[2]s[%[1]s] > 0", x, array, g.pick("&&", "&&", "&"))
	}
	return "(" + g.boolean(depth-1) + ")" + g.pick(" & ", " && ", " | ", " || ") + g.boolean(depth-1)
}

// predicate returns the content of a Chip annotation.
func (g *generator) predicate() string {
	switch n := g.rand.IntN(20); {
	case n < 3:
		return g.boolean(0) + " ==> " + g.boolean(1)
	case n < 5:
		return g.pick("min", "max") + "(" + g.atom() + ", " + g.atom() + ") <= " + g.atom()
	case n == 5:
		return g.atom() + " >= old(" + g.pick(g.variables...) + ")"
	case n == 6 && len(g.bound) == 0:
		g.bound = []string{"q"}
		defer func() { g.bound = nil }()
		if g.percent(50) {
			return "forall q :: 0 <= q & q < " + g.pick(g.variables...) + " ==> " + g.comparison()
		}
		return "exists q :: 0 <= q & q < 4 & " + g.comparison()
	}
	return g.boolean(1)
}

// assertion returns an assume or an assert; the latter is often true.
func (g *generator) assertion() string {
	if g.percent(35) {
		return "assume " + g.variable() + g.pick(" > ", " >= ", " != ", " <= ") + g.atom()
	}
	return "assert " + g.boolean(1) + g.pick("", " || "+g.comparison())
}

// assignment favours the small updates of which loop invariants are made.
func (g *generator) assignment() string {
	if x := g.pick(g.variables...); g.percent(25) {
		return x + " := " + x + g.pick(" + ", " + ", " - ") + g.pick("1", "1", "2", g.variable())
	}
	return g.target() + " := " + g.arithmetic(g.rand.IntN(3))
}
