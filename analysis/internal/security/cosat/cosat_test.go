package cosat

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/syntax"
)

func build(t testing.TB, text string) *ir.Program {
	t.Helper()
	file := syntax.Parse(text, syntax.GCL)
	program := lower.Build(file, nil)
	if file.Problems != nil || program.Problems != nil {
		t.Fatalf("%s: %v %v", text, file.Problems, program.Problems)
	}
	return program
}

// choice returns the program `if g1 -> skip [] … fi` and its guards.
func choice(t testing.TB, texts ...string) (*ir.Program, []*ir.Expr) {
	program := build(t, "if "+strings.Join(texts, " -> skip [] ")+" -> skip fi")
	var guards []*ir.Expr
	program.Root.Walk(0, func(r *ir.Region, _ int) bool {
		for _, branch := range r.Branches {
			guards = append(guards, branch.Guard.Value)
		}
		return true
	})
	return program, guards
}

func together(t testing.TB, a, b string) (may, exact bool) {
	_, guards := choice(t, a, b)
	rivals, exact := Pairs(guards)
	return len(rivals[0]) > 0, exact
}

// TestExclusions checks the book's ℰ, extended by ≠, in both operand orders (𝒯) and under ¬ (𝒞).
func TestExclusions(t *testing.T) {
	excluded := []string{"< =", "< >=", "< >", "<= >", "= <", "= >", ">= <", "> <", "> <=", "> =", "= !=", "!= ="}
	operators := []syntax.Op{syntax.Lt, syntax.Le, syntax.Eq, syntax.Ne, syntax.Ge, syntax.Gt}
	for _, first := range operators {
		for _, second := range operators {
			want := !slices.Contains(excluded, fmt.Sprint(first, " ", second))
			for _, other := range []string{
				fmt.Sprintf("x %s y", second), fmt.Sprintf("y %s x", second.Mirrored()), fmt.Sprintf("!(x %s y)", second.Negated()),
			} {
				if got, _ := together(t, fmt.Sprintf("x %s y", first), other); got != want {
					t.Errorf("x %s y cosat %s is %v", first, other, got)
				}
			}
		}
	}
}

func TestPairs(t *testing.T) {
	for _, test := range []struct {
		a, b string
		want bool
	}{
		{"x > 0", "x <= 0", false},
		{"true", "true", true},
		{"true", "!true", false},
		{"false", "x > 0", false},
		{"x + y * z > A[i]", "z * y + x = A[i]", false},
		{"x - y > 0", "y - x < 0", true},
		{"A[i] > 0", "A[j] <= 0", true},
		{"A# > 0", "B# <= 0", true},
		{"san x = 0", "san(x > 0)", false},
		{`x = "a"`, `x != "a"`, false},
		{`x = "a"`, `x != "b"`, true},
		{"x > 0 && y > 0", "x <= 0 || y <= 0", false},
		{"x > 0 | y > 0", "y <= 0 & x <= 0", false},
		{"x > 0 | y > 0", "x <= 0", true},
		{"x > 0 & x < 0", "true", false},
		{"x = 0", "x = 1", true},            // the book knows no arithmetic,
		{"x <= y & x >= y", "x != y", true}, // and compares literals two at a time
	} {
		if got, exact := together(t, test.a, test.b); got != test.want || !exact {
			t.Errorf("%s cosat %s is %v (exact: %v)", test.a, test.b, got, exact)
		}
	}
}

func randomGuard(r *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	switch {
	case depth > 0 && r.IntN(2) == 0:
		return "(" + randomGuard(r, depth-1) + pick(" & ", " && ", " && ", " | ", " || ") + randomGuard(r, depth-1) + ")"
	case depth > 0 && r.IntN(4) == 0:
		return pick("!(", "!(", "san(") + randomGuard(r, depth-1) + ")"
	case r.IntN(12) == 0:
		return pick("true", "false")
	}
	term := func() string {
		return pick("x", "x", "x", "y", "y", "y", "0", "0", "san x", "-x", "x + y", "y + x", "x - y", "y - x", "x * y", "x / y", "y / x", "A[x]", "A[y]", "A#")
	}
	return term() + pick(" < ", " <= ", " = ", " != ", " >= ", " > ") + term()
}

// TestNeverDeniesGuardsThatHoldTogether is proposition 7.60, with the interpreter as the judge.
func TestNeverDeniesGuardsThatHoldTogether(t *testing.T) {
	denied := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		texts := make([]string, 8)
		for i := range texts {
			texts[i] = randomGuard(r, 2)
		}
		program, guards := choice(t, texts...)
		rivals, _ := Pairs(guards)
		for i := range rivals {
			denied += len(guards) - 1 - len(rivals[i])
		}
		tests := make([]*ir.Graph, len(texts))
		for i, text := range texts {
			tests[i] = build(t, "assume "+text).Graph()
		}
		for range 20 {
			memory := randrun.Memory(r, program)
			var holding []int
			for i, test := range tests {
				if interp.Run(t.Context(), test, interp.Input{Memory: memory}, interp.Options{}).Status != interp.Terminated {
					continue
				}
				for _, j := range holding {
					if !slices.Contains(rivals[i], j) || !slices.Contains(rivals[j], i) {
						t.Fatalf("seed %d: %s and %s hold together", seed, texts[i], texts[j])
					}
				}
				holding = append(holding, i)
			}
		}
	}
	if denied < 1000 {
		t.Errorf("only %d pairs were denied", denied)
	}
}

// clauses is a conjunction of n disjunctions, whose normal form has 2ⁿ conjunctions.
func clauses(n int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf("(a%d > 0 | b%[1]d > 0)", i)
	}
	return strings.Join(parts, " & ")
}

func TestBudget(t *testing.T) {
	const contradiction = "(x > 0 | y > 0) & (x > 0 | y <= 0) & (x <= 0 | y > 0) & (x <= 0 | y <= 0)"
	for _, test := range []struct {
		name, a, b string
		may, exact bool
	}{
		{"with true", clauses(40), "true", true, true},
		{"with its negation", clauses(40), "!(" + clauses(40) + ")", false, true},
		{"with one clause denied", clauses(40), "a39 <= 0 & b39 <= 0", false, true},
		{"with a contradiction alone", "true", contradiction, false, true},
		{"between contradictions", clauses(40) + " & " + contradiction + " & " + strings.ReplaceAll(clauses(40), "a", "c"), "true", true, false},
	} {
		if may, exact := together(t, test.a, test.b); may != test.may || exact != test.exact {
			t.Errorf("40 clauses %s: may hold together is %v, exact is %v", test.name, may, exact)
		}
	}
}

func TestManyGuardsAreDecided(t *testing.T) {
	texts := make([]string, 500)
	for i := range texts {
		texts[i] = fmt.Sprintf("x%d %s 0 & y > %d", i/2, []string{">", "<="}[i%2], i)
	}
	_, guards := choice(t, texts...)
	rivals, exact := Pairs(guards)
	if !exact || len(rivals[499]) != 498 || slices.Contains(rivals[499], 498) {
		t.Errorf("exact is %v, and the last guard has %d rivals", exact, len(rivals[499]))
	}
}
