package cfa_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/book/cfa"
	"github.com/pals-lsp/pals/syntax"
)

func parse(t testing.TB, text string) *cfa.Expression {
	t.Helper()
	e, problems := cfa.Parse(text)
	if len(problems) > 0 {
		t.Fatalf("%v in %.200s", problems, text)
	}
	return e
}

func example8_2(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("../../../../examples/book/8-02.fun")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func expect(t *testing.T, what string, got any, want string) {
	t.Helper()
	if fmt.Sprint(got) != want {
		t.Errorf("%s:\n got %v\nwant %s", what, got, want)
	}
}

func TestExample8_3(t *testing.T) {
	expect(t, "the labelled term", parse(t, example8_2(t)).Labelled(),
		"(let g = (fun f x => (f¹ (fn y => y²)³)⁴)⁵ in (g⁶ (fn z => z⁷)⁸)⁹)¹⁰")
}

var grouping = map[string]string{
	"1 2 3 + 4 5":            "(((1¹ 2²)³ 3⁴)⁵ + (4⁶ 5⁷)⁸)⁹",
	"1 - 2 - 3 * 4":          "((1¹ - 2²)³ - (3⁴ * 4⁵)⁶)⁷",
	"-2^3^2 -1":              "((-2¹ ^ (3² ^ 2³)⁴)⁵ - 1⁶)⁷",
	"-(1) 2 ^ 3":             "((-(1¹ 2²)³)⁴ ^ 3⁵)⁶",
	"!1 < 2 & true || \"a\"": "(((!(1¹ < 2²)³)⁴ & true⁵)⁶ || \"a\"⁷)⁸",
	"1 + fn x => x + 2":      "(1¹ + (fn x => (x² + 2³)⁴)⁵)⁶",
	"1 fn x => x 2":          "(1¹ (fn x => (x² 2³)⁴)⁵)⁶",
	"if 1 then 2 else 3 + 4": "(if 1¹ then 2² else (3³ + 4⁴)⁵)⁶",
	"let x = 1 = 2 in x":     "(let x = (1¹ = 2²)³ in x⁴)⁵",
	"\ufeff𝚏𝚗 𝚡′ ⇒ // é\xe9\rx' ≤\r\n1": "(fn x' => (x'¹ <= 1²)³)⁴",
}

func TestGrouping(t *testing.T) {
	for text, want := range grouping {
		expect(t, text, parse(t, text).Labelled(), want)
	}
}

var problems = map[string]string{
	"":                        "[]",
	"let x = x in x":          "[undeclared «x» `x` is not bound by an enclosing `fn`, `fun` or `let`]",
	"(fun f x => f x) f":      "[undeclared «f» `f` is not bound by an enclosing `fn`, `fun` or `let`]",
	"fn x -> x":               "[syntax «-» expected `=>`, found `-`]",
	"fun x => x":              "[syntax «=>» expected the name of the parameter, found `=>`]",
	"let x = 1":               "[syntax «1» expected `in` after this]",
	"if true then 1":          "[syntax «1» expected `else` after this]",
	"(1 +)":                   "[syntax «)» expected an expression, found `)`]",
	"1)":                      "[syntax «)» expected an operator or the end of the file, found `)`]",
	"1 < 2 < 3":               "[syntax «<» comparisons do not chain: join them with `&`]",
	"let in = 1 in 2 // name": "[syntax «in» expected a name, found `in`]",
}

func TestProblems(t *testing.T) {
	for text, want := range problems {
		_, found := cfa.Parse(text)
		got := []string{}
		for _, p := range found {
			got = append(got, fmt.Sprintf("%s «%s» %s", p.Code, p.Span.In(text), p.Message))
		}
		expect(t, text, got, want)
	}
}

func TestLimits(t *testing.T) {
	for _, nest := range [][2]string{{"(", ")"}, {"!", ""}, {"fn x => ", ""}, {"let x = ", " in x"}, {"if ", " then 1 else 1"}} {
		nested := func(depth int) string { return strings.Repeat(nest[0], depth) + "1" + strings.Repeat(nest[1], depth) }
		parse(t, nested(syntax.MaxNesting))
		for _, depth := range []int{syntax.MaxNesting + 1, 500_000} {
			_, found := cfa.Parse(nested(depth))
			if len(found) != 1 || found[0].Code != syntax.CodeLimit || !strings.Contains(found[0].Message, "1,000") {
				t.Errorf("%d times %q: %v", depth, nest[0], found)
			}
		}
	}
}

func TestChainsAreNotNesting(t *testing.T) {
	for _, link := range []string{"1 + ", "2 ^ ", "(fn x => 1) ", "let x = 1 in ", "if true then 1 else "} {
		e := parse(t, strings.Repeat(link, 50_000)+"1")
		analyse(t, e)
		expect(t, "the brackets", strings.Count(e.Labelled(), "(") >= 50_000, "true")
	}
}

// FuzzParse also solves the book's clauses.
func FuzzParse(f *testing.F) {
	f.Add(example8_2(f))
	for text := range grouping {
		f.Add(text)
	}
	for text := range problems {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		e, found := cfa.Parse(text)
		for _, p := range found {
			_ = p.Span.In(text)
		}
		if len(e.Terms) == 0 || len(e.Terms) > 500 {
			return
		}
		result := analyse(t, e)
		agreesWithTheBooksClauses(t, e, result)
		for i, term := range e.Terms {
			_ = e.Describe(cfa.Label(i+1), result)
			if inner, ok := e.At(term.Span.Start); !ok || !term.Span.Covers(e.Term(inner).Span) {
				t.Errorf("term %d does not hold the term at its start", i+1)
			}
		}
	})
}
