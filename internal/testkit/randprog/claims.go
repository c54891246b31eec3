package randprog

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// Claims writes Guarded Commands whose proof needs a quantified or a polynomial invariant.
// Each is correct but for its slips, of which half have none.
func Claims(seed uint64) Program {
	g := &generator{rand: rand.New(rand.NewPCG(seed, 3))}
	var draft string
	if g.percent(50) {
		draft = g.sweep()
	} else {
		draft = g.sum()
	}
	// In a draft, ‹a|b|c› is a if it is right, and else b or c.
	places, slips := len(slip.FindAllString(draft, -1)), g.rand.IntN(2)*(1+g.rand.IntN(2))
	return Program{Language: GCL, Text: slip.ReplaceAllStringFunc(draft, func(place string) string {
		forms := strings.Split(strings.Trim(place, "‹›"), "|")
		if g.rand.IntN(places) < slips {
			return g.pick(forms[1:]...)
		}
		return forms[0]
	})}
}

var slip = regexp.MustCompile(`‹.*?›`)

// claimed returns a loop, whose invariant may be stated as a lemma or as an annotation.
func (g *generator) claimed(invariant, loop string) string {
	return g.pick("do ", "do ", "//@ invariant "+invariant+"\ndo ", "do["+invariant+"] ") + loop + " od;\n"
}

// sweep goes through an array, and then asserts something of one entry.
func (g *generator) sweep() string {
	value := g.pick("x", "@", "2 * @ + x", "B[@]", "@ % 3", fmt.Sprint(g.rand.IntN(5)))
	kinds := [][2]string{
		{"A[i] := " + strings.ReplaceAll(value, "@", "i") + "‹| + 1›", "A[@] " + g.pick("=", "<=", ">=") + " " + value},
		{"if A[i] ‹>|<› x -> x := A[i] [] A[i] ‹<=|>=› x -> skip fi", "A[@] ‹<=|<› x"},
		{"if A[i] < 0 -> A[i] := ‹-|›A[i] [] A[i] >= ‹0|-1› -> skip fi", "A[@] ‹>=|>› 0"},
		{"assume A[i] ‹!=|>=› x", "A[@] != x"},
	}
	kind := kinds[max(0, g.rand.IntN(6)-2)]
	at := func(index string) string { return strings.ReplaceAll(kind[1], "@", index) }
	precondition := g.pick("", "", "{ exists k :: 0 <= k & k < A# & A[k] >= 0 }\n", "{ forall k :: !(0 <= k & k < A#) | A[k] < 4 }\n")
	start, done, loop := "i := ‹0|1›", "0 <= i & (forall k :: 0 <= k & k < i‹| + 1› ==> ", "i < A#‹| - 1› -> "+kind[0]+"; i := i + ‹1|2›"
	if g.percent(30) {
		start, done, loop = "i := A# - ‹1|2›", "i < A# & (forall k :: i < k & k < A# ==> ", "i ‹>=|>› 0 -> "+kind[0]+"; i := i - ‹1|2›"
	}
	assumption := ""
	if strings.Contains(kind[1], "B") {
		assumption = "assume A# <= B#;\n"
	}
	return precondition + assumption + start + ";\n" + g.claimed(done+at("k")+")", loop) + "assume 0 <= j & j < A#;\nassert " + at("j") + "\n"
}

// sum accumulates a value over a counter, and then asserts its closed form.
func (g *generator) sum() string {
	c := fmt.Sprint(2 + g.rand.IntN(4))
	kinds := [][3]string{
		{"0", "s + i", "2 * s = @ * (@ ‹-|+› 1)"},
		{"0", "s + " + c + " * i + x", "2 * s = " + c + " * @ * (@ - 1) + ‹2|1› * x * @"},
		{"0", "s + x", "s ‹=|>› @ * x"},
		{"0", "s + 2 * i + ‹1|2›", "s " + g.pick("=", "<=") + " @ * @"},
		{"0", "s + i * i", "6 * s = (@ - 1) * @ * (2 * @ ‹-|+› 1)"},
		{"1", "s * " + c, "s = " + c + " ^ (@‹| + 1›)"},
	}
	kind := kinds[g.rand.IntN(len(kinds))]
	at := func(count string) string { return strings.ReplaceAll(kind[2], "@", count) }
	return "assume n >= ‹0|-1›;\ni := 0; s := " + kind[0] + "‹| + 1›;\n" +
		g.claimed("0 <= i & i <= n & "+at("i"), "i ‹<|<=› n -> s := "+kind[1]+"; i := i + ‹1|2›") + "assert " + at("n") + "\n"
}
