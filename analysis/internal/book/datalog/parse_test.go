package datalog_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/syntax"
)

const declarations = "PRED U(1)/0 P(1)/1 Q(2)/2\nVAR u v\n"

// problemTests gives each problem as "code «the text that it covers» message".
var problemTests = []struct {
	text string
	want []string
}{
	{"", nil},
	{"// nothing\n\n", nil},
	{declarations + "P(u) <- U(u, v)", []string{"type «U(u, v)» `U` is declared with arity 1, but has arity 2 here"}},
	{declarations + "R(u) <- U(u)", []string{"undeclared «R» `R` is not declared after `PRED`"}},
	{"PRED Path(1)/0\nPaht(a)", []string{"undeclared «Paht» `Paht` is not declared after `PRED`; did you mean `Path`?"}},
	{declarations + "P(u) <- Q(u, v)", []string{"not-stratified «Q(u, v)» not stratified: `P` has rank 1, but needs at least 2 to use `Q` of rank 2"}},
	{declarations + "U(u) <- !P(u)", []string{"not-stratified «!P(u)» not stratified: `U` has rank 0, but needs at least 2 to use `P` of rank 1 under a negation"}},
	{declarations + "P(u) <- ¬P(v)", []string{"not-stratified «¬P(v)» not stratified: `P` depends on its own negation, which no ranks allow"}},
	{"PRED P(1)/1 P(2)/1", []string{"syntax «P» `P` is declared twice"}},
	{"PRED P(0)/1", []string{"syntax «0» the arity must be between 1 and 1,000,000"}},
	{"PRED P(1)/99999999999999999999", []string{"syntax «99999999999999999999» the rank must be between 0 and 1,000,000"}},
	{"PRED P(1) Q(1)/0\nP(a)\nQ(a)", []string{"syntax «Q» expected `/` and the rank, as in `Path(2)/1`, found `Q`"}},
	{declarations + "P(u <- U(u),\n U(v)\nP(u) <- U(u) U(v)\nP(u) U(u)\nP(", []string{
		"syntax «<-» expected `,` or `)`, found `<-`",
		"syntax «U» expected `,` or the end of the line, found `U`",
		"syntax «U» expected `<-` or the end of the line, found `U`",
		"syntax «(» expected a variable or a constant after this",
	}},
	{declarations + "P(u) <- U(u),", []string{"syntax «,» expected a predicate or a comparison after this"}},
	{declarations + "P(u) <- not U(u)", []string{"syntax «not» negation is written `!` or `¬`"}},
	{declarations + "P(\"a)\nP(\"\\d\")\n/* P(a)", []string{
		"syntax «\"a)» this string has no closing `\"` on its line",
		"syntax «\"\\d\"» this string has an unknown escape; a backslash is written `\\\\`",
		"syntax «/* P(a)» this comment is never closed: expected `*/`",
	}},
}

func TestProblems(t *testing.T) {
	for _, test := range problemTests {
		_, problems := datalog.Parse(test.text)
		var got []string
		for _, p := range problems {
			got = append(got, fmt.Sprintf("%s «%s» %s", p.Code, p.Span.In(test.text), p.Message))
		}
		if diff := cmp.Diff(test.want, got); diff != "" {
			t.Errorf("%s\n%s", test.text, diff)
		}
	}
}

func TestPastedCharactersAreNamed(t *testing.T) {
	_, problems := datalog.Parse(declarations + "P(“a”)")
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "U+201C") {
		t.Errorf("problems = %v", problems)
	}
}

func TestLimits(t *testing.T) {
	parse(t, declarations+"P("+strings.Repeat("9", syntax.MaxDigits)+")")
	for limit, text := range map[string]string{
		"10,000": "?\n" + declarations + "P(" + strings.Repeat("9", syntax.MaxDigits+1) + ")\n?",
		"16 MiB": strings.Repeat("?", syntax.MaxFileSize+1),
	} {
		_, problems := datalog.Parse(text)
		if len(problems) != 1 || problems[0].Code != syntax.CodeLimit || !strings.Contains(problems[0].Message, limit) {
			t.Errorf("problems = %v, want one that names %s", problems, limit)
		}
	}
	if _, problems := datalog.Parse(strings.Repeat("P(\n", 10_000)); len(problems) != 10_000 {
		t.Errorf("%d problems in 10,000 broken lines", len(problems))
	}
}

// FuzzParse also holds the engine to figure 8.4 on whatever parses and is small,
// and has the writer spell the text as a constant.
func FuzzParse(f *testing.F) {
	for _, test := range problemTests {
		f.Add(test.text)
	}
	for seed := range uint64(10) {
		text, _ := randomProgram(seed)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		w := datalog.NewWriter("P(1)/0", "u")
		w.Section(text)
		w.Clause("P(%s)", text)
		written, _ := w.Text()
		if got := solve(t, parse(t, written), nil).Tuples("P"); len(got) != 1 || got[0][0] != text {
			t.Errorf("%q was read back as %q", text, got)
		}

		program, problems := datalog.Parse(text)
		for _, p := range problems {
			if !(syntax.Span{End: len(text)}).Covers(p.Span) || p.Span.Len() < 0 {
				t.Errorf("%v is outside the text", p)
			}
		}
		if len(problems) > 0 || !isSmall(program) {
			return
		}
		if diff := cmp.Diff(chaoticIteration(program, nil), valuationOf(program, solve(t, program, nil).Tuples)); diff != "" {
			t.Errorf("(-figure 8.4 +engine)\n%s", diff)
		}
	})
}

func isSmall(program *datalog.Program) bool {
	for _, c := range program.Clauses {
		if len(variablesOf(c)) > 4 || c.Head.Predicate.Rank > 100 {
			return false
		}
	}
	return len(universeOf(program, nil)) <= 7
}
