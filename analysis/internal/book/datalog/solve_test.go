package datalog_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
)

func parse(t testing.TB, text string) *datalog.Program {
	t.Helper()
	program, problems := datalog.Parse(text)
	if len(problems) > 0 {
		t.Fatalf("%v in\n%.2000s", problems, text)
	}
	return program
}

func inputOf(entries map[string][][]string) datalog.Input {
	return func(p *datalog.Predicate) iter.Seq[[]string] { return slices.Values(entries[p.Name]) }
}

func solve(t testing.TB, program *datalog.Program, input map[string][][]string) *datalog.Solution {
	t.Helper()
	solution, err := datalog.Solve(t.Context(), program, inputOf(input), datalog.BatchBudget())
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func example(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../../../examples/book/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func expect(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s = %v, want %s", what, got, want)
	}
}

func TestExamples8_9And8_10(t *testing.T) {
	solution := solve(t, parse(t, example(t, "8-09.dl")), nil)
	expect(t, "the universe", solution.Universe(), "[a b c]")
	expect(t, "P", solution.Tuples("P"), "[[a c] [b c] [c a] [c b]]")

	// The three valuations of u, applied to P(c, u), with U as input from outside.
	program := parse(t, "PRED U(1)/0 P(2)/1 VAR u\nP(c, u) <-")
	expect(t, "P", solve(t, program, map[string][][]string{"U": {{"a"}, {"b"}}}).Tuples("P"), "[[c a] [c b] [c c]]")
}

func TestExample8_12(t *testing.T) {
	program, problems := datalog.Parse(example(t, "8-12.dl"))
	if len(problems) != 1 || problems[0].Code != datalog.NotStratified {
		t.Errorf("problems = %v, want that it is not stratified (example 8.15)", problems)
	}
	clause := program.Clauses[2]
	var solutions []string
	for _, p := range []string{"", "a", "b", "ab"} {
		rho := valuation{"U": {"a": true, "b": true}, "P": {"a": strings.Contains(p, "a"), "b": strings.Contains(p, "b")}}
		solves := true
		forAllValuations(variablesOf(clause), universeOf(program, nil), map[string]string{}, func(sigma map[string]string) {
			solves = solves && meaningOfClause(clause, rho, sigma)
		})
		if solves {
			solutions = append(solutions, p)
		}
	}
	expect(t, "the values of P that solve it", solutions, "[a b ab]")
}

func TestExample8_13(t *testing.T) {
	solution := solve(t, parse(t, example(t, "8-13.dl")), nil)
	expect(t, "Eq", solution.Tuples("Eq"), "[[a a] [b b]]")
	expect(t, "Neq", solution.Tuples("Neq"), "[[a b] [b a]]")
}

func TestSemantics(t *testing.T) {
	for name, test := range map[string]struct{ text, want string }{
		"empty universe":              {"PRED P(1)/1 VAR u\nP(u) <-", "[]"},
		"constants of higher ranks":   {"PRED P(1)/1 Q(1)/2 VAR u\nP(u) <-\nQ(a) <- b != c", "[[a] [b] [c]]"},
		"some element lacks it":       {"PRED Q(2)/0 P(1)/1 VAR u v\nQ(a, a). Q(a, b). Q(b, a).\nP(u) <- !Q(u, v)", "[[b]]"},
		"a rule of rank 0":            {"PRED Q(1)/0 P(1)/0 VAR u\nP(u) <- Q(u)\nQ(a)", "[[a]]"},
		"ranks far apart":             {"PRED Q(1)/7 P(1)/1000000 VAR u\nP(u) <- !Q(u), u != c\nQ(a) <- b = b", "[[b]]"},
		"quotes make a constant":      {"PRED Q(1)/0 P(1)/1 VAR u\nQ(\"u\"). Q(a).\nP(u) <- Q(u), u != \"a\"", "[[u]]"},
		"in the order people count":   {"PRED P(1)/0\nP(q◀). P(q10). P(q2). P(q▷). P(10). P(9).", "[[9] [10] [q▷] [q2] [q10] [q◀]]"},
		"a long body":                 {"PRED Q(1)/0 P(1)/1 VAR u\nQ(a)\nP(u) <- " + strings.Repeat("Q(u), ", 50_000) + "u != b", "[[a]]"},
		"the book's symbols":          {"PRED Q(1)/0 P(1)/1\nVAR u′\nQ(?) ←\nP(𝚞') :- ¬Q(u'),\n  u' ≠ -3, + = +.", "[[+]]"},
		"declarations on many lines":  {"PRED\n Q(1)/0,\n R(1)/0\n P(1)/1\nVAR u, v\nVAR w\nQ(a)\nP(w) <- Q(w)", "[[a]]"},
		"as Windows and old Macs end": {"\ufeffPRED P(1)/0 // caf\xe9\r\nP(a) <-\rP(b)\u00a0/* c */", "[[a] [b]]"},
	} {
		expect(t, name, solve(t, parse(t, test.text), nil).Tuples("P"), test.want)
	}
}

// universe returns facts that put n constants in U.
func universe(n int) string {
	var facts strings.Builder
	for i := range n {
		fmt.Fprintf(&facts, "U(%d)\n", i)
	}
	return facts.String()
}

func TestBudget(t *testing.T) {
	for _, test := range []struct{ clause, want string }{
		{"P(u, v, w) <-", "stopped at the limit of 1 MiB of tuples while computing `P`"},
		{"P(u, u, u) <- U(u), U(v), U(w), v != w, !U(x)", "stopped at the limit of 0.5 million steps while computing `P`"},
		{"P(u, u, u) <- " + strings.Repeat("P(u, v, w), ", 5000) + "U(u)\nP(a, a, a)", "stopped at the limit of 1 MiB of tuples while computing `P`"},
	} {
		program := parse(t, "PRED U(1)/0 P(3)/1 VAR u v w x\n"+universe(1000)+test.clause)
		_, err := datalog.Solve(t.Context(), program, nil, datalog.Budget{Steps: 500_000, Mebibytes: 1})
		expect(t, "the error", err, test.want)
	}
}

// The book writes clauses for each edge. The work must not be their number times that of the tuples.
func TestClausesWithConstantsAreFoundByHashing(t *testing.T) {
	const n = 5000
	var text strings.Builder
	text.WriteString("PRED P(2)/1 VAR u\nP(0, a)\nP(0, b)\n")
	for i := n; i > 0; i-- {
		fmt.Fprintf(&text, "P(%d, u) <- P(%d, u)\n", i, i-1)
	}
	solution, err := datalog.Solve(t.Context(), parse(t, text.String()), nil, datalog.Budget{Steps: 20 * n, Mebibytes: 8})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "the size of P", solution.Len("P"), fmt.Sprint(2*(n+1)))
}

func TestJoinOrderDoesNotFollowTheText(t *testing.T) {
	const n = 2000
	text := "PRED U(1)/0 Next(2)/0 P(2)/1 VAR u v w x\n" + universe(n) + "P(u, x) <- U(u), U(x), U(v), Next(w, x), Next(u, v), Next(v, w)"
	var next [][]string
	for i := range n - 1 {
		next = append(next, []string{fmt.Sprint(i), fmt.Sprint(i + 1)})
	}
	solution, err := datalog.Solve(t.Context(), parse(t, text), inputOf(map[string][][]string{"Next": next}), datalog.Budget{Steps: 30 * n, Mebibytes: 8})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "the size of P", solution.Len("P"), fmt.Sprint(n-3))
}

// cancelledLater is a context that is cancelled after it has been asked a few times.
type cancelledLater struct {
	context.Context
	asked int
}

func (c *cancelledLater) Err() error {
	if c.asked++; c.asked > 3 {
		return context.Canceled
	}
	return nil
}

func TestCancellation(t *testing.T) {
	program := parse(t, "PRED U(1)/0 P(4)/1 VAR u v w x\n"+universe(1000)+"P(u, v, w, x) <-")
	_, err := datalog.Solve(&cancelledLater{Context: t.Context()}, program, nil, datalog.BatchBudget())
	if !errors.Is(err, context.Canceled) {
		t.Errorf("error = %v, want cancellation", err)
	}
}
