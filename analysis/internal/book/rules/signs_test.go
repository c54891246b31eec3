package rules_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// agreesWithSigns demands the same facts, or where a test has too many variables no fewer.
func agreesWithSigns(t *testing.T, s *engine.Snapshot) (exactly bool) {
	t.Helper()
	a, _ := rules.Lookup("signs")
	solution := solve(t, a.File(), subjectOf(t, s).Input)
	want, got := lines(native(t, "signs", s)), lines(solution.Tuples(a.Result))
	if exactly = len(lines(solution.Tuples("Unsplit"))) == 0; !exactly {
		got = slices.DeleteFunc(got, func(line string) bool { return !slices.Contains(want, line) })
	}
	if diff := cmp.Diff(want, got); diff != "" && len(want)+len(got) > 0 {
		t.Fatalf("signs of\n%s\n(-native +rule file)\n%s", s.Text(), diff)
	}
	return exactly
}

func TestSignsAsRules(t *testing.T) {
	exact := 0
	for seed := range uint64(120) {
		p := randprog.Generate(seed, randprog.Options{Deterministic: seed%5 == 0})
		if seed%6 == 0 {
			cut := rand.New(rand.NewPCG(seed, 8)).IntN(len(p.Text))
			p.Text = p.Text[:cut] + " @ " + p.Text[cut:]
		}
		if agreesWithSigns(t, engine.New(p.Text, syntax.Language(p.Language), engine.Options{})) {
			exact++
		}
	}
	if exact < 80 {
		t.Errorf("only %d programs were compared exactly", exact)
	}
}

func TestEachEntryOfTheTablesOfSigns(t *testing.T) {
	numbers, conditions := []string{"-2", "0", "2"}, []string{"true", "false", "1 / 0 = 1"}
	for _, row := range []struct{ operands, operators []string }{
		{numbers, []string{"+", "-", "*", "/", "%", "^"}}, {numbers, []string{"<", "<=", "=", "!=", ">=", ">"}}, {conditions, []string{"&", "&&", "|", "||"}},
	} {
		text := "//@ init z = 0, A = [1, 0], w in {odd}\nif true -> z := w + A[-1] [] true -> A[z] := -A# [] true -> A[-1] := 1"
		for _, op := range row.operators {
			for _, x := range row.operands {
				for _, y := range row.operands {
					if e := "(" + x + ") " + op + " (" + y + ")"; row.operators[0] == "+" {
						text += " [] true -> z := " + e
					} else {
						text += " [] " + e + " -> skip [] !(" + e + ") -> skip"
					}
				}
			}
		}
		s := engine.New(text+" fi", syntax.GCL, engine.Options{})
		if s.File().HasErrors() || len(s.Program().Problems) > 0 {
			t.Fatal(s.File().Problems, s.Program().Problems)
		}
		agreesWithSigns(t, s)
		a, _ := rules.Lookup("signs")
		if diff := cmp.Diff(lines(native(t, "signs", s)), lines(emitted(t, a, s).Tuples(a.Result))); diff != "" {
			t.Errorf("(-native +emitted)\n%s", diff)
		}
	}
}

func TestFactsAboutExpressions(t *testing.T) {
	s := engine.New("A[i] := -(x + 1) * 10; if x <= -3 && !(A[0] = A#) -> skip fi", syntax.GCL, engine.Options{})
	solution := solve(t, rules.Parse("t.dl", "PRED Number(1)/0 Smaller(2)/0 Arithmetic(4)/0 Comparison(4)/0 Logical(4)/0 StoresAt(3)/0 Length(2)/0\nLength(a, b)"), subjectOf(t, s).Input)
	for name, want := range map[string][]string{
		"Number":     {"-3: ", "0: ", "10: ", "1: "},
		"Smaller":    {"-3: 0", "-3: 1", "-3: 10", "0: 1", "0: 10", "1: 10"},
		"Arithmetic": {"-(x + 1) * 10: * -(x + 1) 10", "x + 1: + x 1"},
		"Comparison": {"A[0] = A#: = A[0] A#", "x <= -3: <= x -3"},
		"Logical":    {"x <= -3 && !(A[0] = A#): && x <= -3 !(A[0] = A#)"},
		"StoresAt":   {"e1: A i"},
		"Length":     {"a: b"}, // it has a clause, so it is the file's own
	} {
		if diff := cmp.Diff(want, lines(solution.Tuples(name))); diff != "" {
			t.Errorf("%s (-want +got)\n%s", name, diff)
		}
	}
}
