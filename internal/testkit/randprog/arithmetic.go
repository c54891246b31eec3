package randprog

import (
	"fmt"
	"math/rand/v2"
)

// Arithmetic writes Guarded Commands that are dense in what the checker
// reasons about: few variables, repeated terms, and assertions that are often true.
func Arithmetic(seed uint64) Program {
	r := rand.New(rand.NewPCG(seed, 0))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	name := func() string { return pick("x", "y", "z") }
	simple := func() string { return pick(name(), name(), name(), fmt.Sprint(r.IntN(6)-2)) }
	terms := []string{"A[" + simple() + "]"}
	for range 3 {
		terms = append(terms, fmt.Sprintf(pick("(%s * %s)", "(%s / %s)", "(%s %% %s)", "(%s - %s)", "A[%s + %s]", "(A[%s] * %s)"), simple(), simple()))
	}
	operand := func() string { return pick(simple(), simple(), pick(terms...), pick(terms...), pick("A#", "1")) }
	value := func() string { return pick(operand(), operand()+pick(" + ", " - ", " + ", " * ")+operand()) }
	compare := func() string { return value() + pick(" < ", " <= ", " = ", " != ", " >= ") + operand() }
	var block func(depth int) string
	block = func(depth int) string {
		v, b := name(), pick(compare(), compare(), compare()+pick(" & ", " && ", " | ", " || ")+compare())
		command := pick(v+" := "+value(), v+" := "+v+pick(" + 1", " - 1", " + 2", " * 2"), "A["+simple()+"] := "+value(),
			"if "+b+" -> skip [] !("+b+") -> skip fi")
		switch r.IntN(3 + 4*depth) {
		case 0:
			command = "if " + b + " -> " + block(depth+1) + " [] " + pick("!("+b+")", "true") + " -> " + block(depth+1) + " fi"
		case 1:
			command = "do " + v + pick(" < ", " != ") + operand() + " -> " + block(depth+1) + "; " + v + " := " + v + pick(" + 1", " + 2") + " od"
		}
		if r.IntN(3+depth*2) < 2 {
			return command + ";\n" + block(depth+r.IntN(2))
		}
		return command
	}
	return Program{Language: GCL, Text: "assume " + compare() + ";\n" + block(0) + ";\n" + block(0) + "\n"}
}
