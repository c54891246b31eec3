package bigprog

import (
	"fmt"
	"strings"
)

// Hard is a program that is within the limits, but could make some work explode.
type Hard struct{ Name, Language, Text string }

// Repeat formats each number from 0 to n-1, and joins the pieces.
func Repeat(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// HardPrograms returns one program for each way of being large.
func HardPrograms() []Hard {
	var steps string
	for i := range 30 {
		steps = fmt.Sprintf("; i%d := i%[1]d + 1 od", i) + steps
	}
	return []Hard{
		{"a sum of 50,000 terms", "gcl", "x := 1 / (x" + strings.Repeat(Repeat(500, " + x%d"), 100) + ")"},
		{"30 nested loops", "gcl", Repeat(30, "i%d := 0; do i%[1]d < n -> ") + "x := 1 / (n - i29)" + steps},
		{"500 guards", "gcl", "//@ deterministic\nif x = -1 -> skip" + Repeat(500, "\n[] x = %d -> y := 1 / (y - x)") + " fi"},
		{"20,000 `else if`", "microc", "int x; read x; if (x < 0) write 0;" + Repeat(20_000, "\nelse if (x == %d) write 1;")},
		{"200 squarings", "gcl", "x := 3;\n" + strings.Repeat("x := x * x;\n", 200) + "out!1 / x"},
		{"`9^9^9^9`", "gcl", "x := 9^9^9^9; out!1 / x"},
		{"`int[2000000000] A`", "microc", "int[2000000000] A; int x; read x; A[x] := 1; write 1 / A[1999999999];"},
		{"a 5 MB line, one sum", "gcl", "x := y" + strings.Repeat(" + 1", 1_250_000)},
		{"a 5 MB line, 420,000 statements", "microc", "int x; read x; " + strings.Repeat("x := x + 1; ", 420_000) + "write x;"},
		{"10,000 errors", "gcl", Repeat(10_000, "x := := %d;\n") + "skip"},
	}
}
