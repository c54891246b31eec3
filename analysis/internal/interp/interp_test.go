package interp_test

import (
	"context"
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// build reads MicroC if the text ends like a statement of it.
func build(t testing.TB, text string) *ir.Program {
	t.Helper()
	language := syntax.GCL
	if strings.HasSuffix(text, ";") {
		language = syntax.MicroC
	}
	file := syntax.Parse(text, language)
	p := lower.Build(file, nil)
	if len(file.Problems)+len(p.Problems) > 0 {
		t.Fatalf("%s: %v %v", text, file.Problems, p.Problems)
	}
	return p
}

func memoryOf(t *testing.T, p *ir.Program, settings string) *interp.Memory {
	t.Helper()
	m := interp.NewMemory()
	for setting := range strings.FieldsSeq(settings) {
		if err := m.Set(p, setting); err != nil {
			t.Fatal(err)
		}
	}
	return m
}

func describe(m *interp.Memory) (bindings []string) {
	for _, v := range m.Vars() {
		bindings = append(bindings, v.String()+"="+strings.ReplaceAll(m.Format(v, 10), " ", ""))
	}
	return bindings
}

const factorial = "y := 1; do x > 0 -> y := x * y; x := x - 1 od"

func TestRun(t *testing.T) {
	for _, test := range []struct{ name, text, given, end, memory string }{
		{"section 1.1, truncation", "q := 5 / -3; r := 5 % -3; s := -5 / 3; u := -5 % 3", "", "terminated", "q=-1 r=2 s=-1 u=-2"},
		{"example 1.3", "y := x * 3 - 5", "x=7", "terminated", "y=16"},
		{"try it out 1.4", "y := A[x] / x", "x=2 A=7,9,13,17", "terminated", "y=6"},
		{"try it out 1.4, index", "y := A[x] / x", "x=4 A=7,9,13,17", "index `x` is 4, but `A` has indices 0 to 3", ""},
		{"try it out 1.4, divisor", "y := A[x] / x", "x=0 A=7,9,13,17", "divisor `x` is 0", ""},
		{"try it out 1.5", "assume y > 0 & x / y > 0", "x=5 y=3", "terminated", ""},
		{"try it out 1.5, strict", "assume y > 0 & x / y > 0", "x=5 y=0", "divisor `y` is 0", ""},
		{"exercise 1.6", "assume y > 0 && x / y > 0", "x=5 y=0", "assumption `y > 0 && x / y > 0` is false", ""},
		{"example 1.7", "B[i] := B[i] + B[i] / 10", "i=3 B=7,9,13,17,0,4,3,13", "terminated", "B=[7,9,13,18,0,4,3,13]"},
		{"example 1.8, input", "in?x", "in=4,12,19,7,0", "terminated", "x=4 in=[12,19,7,0]"},
		{"example 1.8, output", "out!y", "y=7", "terminated", "out=[7]"},
		{"precedence", "a := -2^2; b := 2^3^2; c := 0^0", "", "terminated", "a=4 b=512 c=1"},
		{"nothing wraps", factorial, "x=25", "terminated", "y=15511210043330985984000000"},
		{"a store evaluates its value before the bound", "A[5] := 1 / 0", "", "divisor `0` is 0", ""},
		{"negative exponent", "y := 2 ^ x", "x=-1", "exponent `x` is -1", ""},
		{"an empty channel", "in?x; in?y", "in=1", "channel `in` ran empty", "x=1"},
		{"a channel is a queue", "c!2; c?x; c?y", "c=1", "terminated", "x=1 y=2 c=[]"},
		{"no guard holds", "if x < 0 -> skip [] x > 0 -> skip fi", "", "guard `x < 0` is false; guard `x > 0` is false", ""},
		{"another guard can be taken", "if 1 / x > 0 -> y := 1 [] x = 0 -> y := 2 fi", "", "terminated", "y=2"},
		{"an assertion", "assert x > 0", "", "assertion `x > 0` is false", ""},
		{"init supplies what is missing", "//@ init x in [3, 9], y in {odd}, A# = 2, A in {-}\nz := x + y + A[1]", "", "terminated", "z=3 A=[-1,-1]"},
		{"the alternative that fits", "//@ init x = 0, y = 1 or x = 1, y = 2\nz := x + y", "x=1", "terminated", "z=3"},
		{"too large", "x := 9^9^9^9", "", "a number has more than 65536 bits", ""},
		{"squaring", "x := 2; do true -> x := x * x od", "", "after 32 steps: a number has more", ""},
		{"out of steps", "do true -> skip od", "", "out of steps", ""},
		{"a record swaps", "{int f; int g} R; R := (1, 2); R := (R.g, R.f);", "", "terminated", "R.f=2 R.g=1"},
		{"a declaration clears", "int s; for (int i := 0; i < 3; i++) { int[2] A; A[1]++; s += A[1]; } write s;", "", "terminated", "out=[3]"},
		{"a huge array", "int[2000000000] A; A[1999999999] := 7; A[3] := 1; write A[1999999999] + A[3] + A[99];", "", "terminated", "out=[8]"},
	} {
		p := build(t, test.text)
		result := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memoryOf(t, p, test.given)}, interp.Options{Steps: 1000})
		if end := result.Explain(syntax.NewLines(test.text)); !strings.Contains(end, test.end) {
			t.Errorf("%s: %s, want %s", test.name, end, test.end)
		}
		for want := range strings.FieldsSeq(test.memory) {
			if got := describe(result.Memory); !slices.Contains(got, want) {
				t.Errorf("%s: the memory is %v, want %s", test.name, got, want)
			}
		}
	}
}

func TestFigure1_14(t *testing.T) {
	p := build(t, factorial)
	var got []string
	interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memoryOf(t, p, "x=3 y=7")}, interp.Options{Observe: func(c interp.Configuration) bool {
		got = append(got, p.Graph().Name(c.Node)+":"+strings.NewReplacer("x=", "", "y=", "").Replace(strings.Join(describe(c.Memory), "")))
		return true
	}})
	const want = "q▷:37 q1:31 q2:31 q3:33 q1:23 q2:23 q3:26 q1:16 q2:16 q3:16 q1:06 q◀:06"
	if strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestAnnotations(t *testing.T) {
	for claim, want := range map[string]string{
		"forall i :: 0 <= i & i < A# ==> A[i] > 0":   "true",
		"forall i :: 0 <= i & i <= A# ==> A[i] > 0":  "undefined",
		"exists i :: A# > i & i >= 1 & A[i] = 2":     "true",
		"exists i :: i = 0 & A[i] = 2":               "false",
		"forall i :: i * i >= 0":                     "undefined",
		"forall i :: i > 3 ==> i < 6":                "false",
		"x = old(x) + 1 & fac(x) = 6 & fib(7) = 13":  "true",
		"exp(2, x) = max(8, min(9, x))":              "true",
		"fac(-1) = 1":                                "undefined",
		"exists k :: 0 <= k & k < 2 & old(A[k]) = 2": "true",
	} {
		p := build(t, "x := x + A[0] {"+claim+"}")
		end := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memoryOf(t, p, "x=2 A=1,2")}, interp.Options{})
		holds, defined := end.Holds(end.Claims()[0])
		if got := map[bool]string{true: "true", false: "false"}[holds]; defined != (want != "undefined") || defined && got != want {
			t.Errorf("%s: holds %t, defined %t; want %s", claim, holds, defined, want)
		}
	}
}

func TestInputs(t *testing.T) {
	for text, want := range map[string]string{
		"y := 1; z := x + y; A[0] := z; in?w; out!w":                   "A in x",
		"if x > 0 -> y := 1; z := 1 [] x <= 0 -> y := 2 fi; out!y + z": "x z",
		"do x > 0 -> y := 1; x := y od; out!y":                         "x y",
		"//@ init n in [0, 9]\nint n; int m; int[2] A; A[m] := n;":     "n",
	} {
		var names []string
		for _, v := range interp.Inputs(build(t, text)) {
			names = append(names, v.String())
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s: inputs %s, want %s", text, got, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result := interp.Run(ctx, build(t, "do true -> skip od").Graph(), interp.Input{}, interp.Options{}); result.Steps > 10 {
		t.Errorf("a cancelled run took %d steps", result.Steps)
	}
}

// A run's Replay, written as JSON and read again, repeats it under any seed. And a
// run uses no initial value but those of Inputs.
func TestReplay(t *testing.T) {
	for seed := range uint64(500) {
		source := randprog.Generate(seed, randprog.Options{})
		p := lower.Build(syntax.Parse(source.Text, syntax.Language(source.Language)), nil)
		memory := randrun.Memory(rand.New(rand.NewPCG(seed, 0)), p)
		if _, agrees := memory.Alternative(p); !agrees || len(p.Problems) > 0 {
			t.Fatalf("seed %d: the memory breaks init, or the program a rule: %v\n%s", seed, p.Problems, source.Text)
		}
		first := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memory}, interp.Options{Seed: seed, Steps: 300})
		text, _ := json.Marshal(first.Replay())
		input, err := interp.ParseWitness(p, string(text))
		if err != nil {
			t.Fatalf("seed %d: %v in %s", seed, err, text)
		}
		again := interp.Run(t.Context(), p.Graph(), input, interp.Options{Seed: seed + 1, Steps: 300})
		if again.Status != first.Status || again.Steps != first.Steps || !slices.Equal(describe(again.Memory), describe(first.Memory)) {
			t.Fatalf("seed %d: the replay of %s differs\n%s", seed, text, source.Text)
		}
		for _, v := range interp.Run(t.Context(), p.Graph(), interp.Input{}, interp.Options{Steps: 300}).Defaulted {
			if !slices.Contains(interp.Inputs(p), v) {
				t.Fatalf("seed %d: %s is used but is no input\n%s", seed, v, source.Text)
			}
		}
	}
}

func TestInitIsAdvisedOnlyWhereItHelps(t *testing.T) {
	for text, want := range map[string]bool{
		"int x; write x;": true, "//@ init x in [0, 9]\nint x; x := 1; write x;": false, "int x := 1; write x;": false,
	} {
		p, memory := lower.Build(syntax.Parse(text, syntax.MicroC), nil), interp.NewMemory()
		if err := memory.Set(p, "x=3"); err != nil {
			t.Fatal(err)
		}
		notes := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memory}, interp.Options{}).Notes()
		if len(notes) != 1 || strings.Contains(notes[0], "//@ init") != want {
			t.Errorf("%s: %q", text, notes)
		}
	}
}
