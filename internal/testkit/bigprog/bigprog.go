// Package bigprog generates large, correct MicroC programs for benchmarks.
package bigprog

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

// kernels are typical exercises over an array $A, variables $x, $y and $z, and a constant $k.
var kernels = []string{
	`i := 0;
while (i < 64) {
  $A[i] := $A[i] + $x;
  i := i + 1;
}
`, `read $x;
if ($x > 0) {
  $y := $z / $x;
} else {
  $y := $y - $k;
}
write $y;
`, `i := 1;
while (i < 64) {
  j := i;
  while (j > 0 && $A[j - 1] > $A[j]) {
    t := $A[j];
    $A[j] := $A[j - 1];
    $A[j - 1] := t;
    j := j - 1;
  }
  i := i + 1;
}
`, `i := 0;
while (i < 64) {
  if ($A[i] == $x) {
    break;
  }
  i := i + 1;
}
write i;
`, `$x := $x + $y * $k;
$z := $z - $x;
write $z;
`, `read t;
if (t > $k) {
  write $x / 7;
}
`,
}

// Scalars returns the names of the data variables in a program of that many lines.
func Scalars(lines int) []string {
	names := make([]string, max(8, lines/25))
	for i := range names {
		names[i] = "g" + strconv.Itoa(i)
	}
	return names
}

// MicroC returns a program of about that many lines, always the same one.
// With oneLoop, all its work stands inside a single loop.
func MicroC(lines int, oneLoop bool) string {
	random := rand.New(rand.NewPCG(1, 1))
	scalars, arrays := Scalars(lines), []string{"A", "B", "C", "D"}
	var text strings.Builder
	each := func(format string, names []string) {
		for _, name := range names {
			fmt.Fprintf(&text, format+"\n", name)
		}
	}

	text.WriteString("{\n")
	each("int %s;", append([]string{"i", "j", "t", "more"}, scalars...))
	each("int[64] %s;", arrays)
	each("read %s;", scalars)
	each("read %s[0];", arrays)
	if oneLoop {
		text.WriteString("read more;\nwhile (more != 0) {\n")
	}
	var deck []int // of kernels, so that even a short program has them all
	for written := strings.Count(text.String(), "\n"); written < lines; deck = deck[1:] {
		if len(deck) == 0 {
			deck = random.Perm(len(kernels))
		}
		order := random.Perm(len(scalars))
		kernel := strings.NewReplacer(
			"$x", scalars[order[0]], "$y", scalars[order[1]], "$z", scalars[order[2]],
			"$A", arrays[random.IntN(len(arrays))], "$k", strconv.Itoa(2+random.IntN(98)),
		).Replace(kernels[deck[0]])
		text.WriteString(kernel)
		written += strings.Count(kernel, "\n")
	}
	if oneLoop {
		text.WriteString("read more;\n}\n")
	}
	each("write %s;", scalars)
	text.WriteString("}\n")
	return text.String()
}
