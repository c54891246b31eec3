package cfa_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/book/cfa"
	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
)

func analyse(t testing.TB, e *cfa.Expression) *cfa.Result {
	t.Helper()
	result, err := cfa.Analyse(t.Context(), e, datalog.LiveBudget())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestExample8_5(t *testing.T) {
	e := parse(t, example8_2(t))
	result := analyse(t, e)
	// F is term 5, Y is term 3 and Z is term 8. The sets that are left out are empty.
	expect(t, "C", result.C, "map[1:[5] 3:[3] 5:[5] 6:[5] 8:[8]]")
	expect(t, "E", result.E, "map[f:[5] g:[5] x:[3 8]]")
	expect(t, "the names", e.Names(), "[f g x y z]")
	expect(t, "never applied", e.NeverApplied(result), "[3 8]")

	// Try It Out 8.6: F is (x, 4), Y is (y, 2) and Z is (z, 7).
	expect(t, "C", result.Relations.Tuples("C"), "[[1 x 4] [3 y 2] [5 x 4] [6 x 4] [8 z 7]]")
	expect(t, "E", result.Relations.Tuples("E"), "[[f x 4] [g x 4] [x y 2] [x z 7]]")
	agreesWithTheBooksClauses(t, e, result)
}

func agreesWithTheBooksClauses(t *testing.T, e *cfa.Expression, result *cfa.Result) {
	t.Helper()
	text, err := e.Datalog()
	program, problems := datalog.Parse(text)
	if err != nil || len(problems) > 0 {
		t.Fatal(err, problems, text)
	}
	solution, err := datalog.Solve(t.Context(), program, nil, datalog.BatchBudget())
	if err != nil {
		t.Fatal(err)
	}
	for _, predicate := range []string{"C", "E"} {
		if diff := cmp.Diff(solution.Tuples(predicate), result.Relations.Tuples(predicate)); diff != "" {
			t.Fatalf("%s of %s (-the book's clauses +Analyse)\n%s", predicate, e.Text, diff)
		}
	}
}

// randomTerm returns a closed term. Its names repeat, and some are Datalog variables of the book's clauses.
func randomTerm(random *rand.Rand, depth int, scope []string) string {
	name := []string{"u", "v'", "x", "y", "z", "f", "g", "h"}[random.IntN(8)]
	term := func(names ...string) string { return randomTerm(random, depth-1, slices.Concat(scope, names)) }
	switch choice := random.IntN(9); {
	case depth == 0 && len(scope) == 0:
		return "1"
	case depth == 0, choice == 0 && len(scope) > 0:
		return scope[random.IntN(len(scope))]
	case choice < 3:
		return fmt.Sprintf("(fn %s => %s)", name, term(name))
	case choice == 3:
		return fmt.Sprintf("(fun f %s => %s)", name, term("f", name))
	case choice == 4:
		return fmt.Sprintf("(let %s = %s in %s)", name, term(), term(name))
	case choice == 5:
		return fmt.Sprintf("(if %s then %s else %s)", term(), term(), term())
	default:
		return fmt.Sprintf("(%s %s)", term(), term())
	}
}

// An evaluator runs a term by value, taking either branch of an if, and checks
// that each function that a term gives is in C.
type evaluator struct {
	*testing.T
	e      *cfa.Expression
	result *cfa.Result
	random *rand.Rand
	fuel   int
	seen   int
}

type closure struct {
	function cfa.Label
	scope    *binding
}

type binding struct {
	name  string
	value closure
	outer *binding
}

// evaluate gives the zero closure for a value that is not a function, and when stuck.
func (v *evaluator) evaluate(label cfa.Label, scope *binding) (value closure) {
	if v.fuel--; v.fuel < 0 {
		return closure{}
	}
	switch t := v.e.Term(label); t.Kind {
	case cfa.Variable:
		for scope.name != t.Name {
			scope = scope.outer
		}
		value = scope.value
	case cfa.Fn, cfa.Fun:
		value = closure{label, scope}
	case cfa.Let:
		value = v.evaluate(t.Parts[1], &binding{t.Name, v.evaluate(t.Parts[0], scope), scope})
	case cfa.If:
		v.evaluate(t.Parts[0], scope)
		value = v.evaluate(t.Parts[1+v.random.IntN(2)], scope)
	case cfa.Application:
		if callee, argument := v.evaluate(t.Parts[0], scope), v.evaluate(t.Parts[1], scope); callee.function != 0 {
			if slices.Contains(v.e.NeverApplied(v.result), callee.function) {
				v.Errorf("%s applies term %d, which is said never to be applied", v.e.Text, callee.function)
			}
			f := v.e.Term(callee.function)
			value = v.evaluate(f.Parts[0], &binding{f.Name, argument, &binding{f.Self, callee, callee.scope}})
		}
	}
	if value.function != 0 {
		v.seen++
		if !slices.Contains(v.result.C[label], value.function) {
			v.Errorf("in %s, term %d gave term %d, which is not in C", v.e.Text, label, value.function)
		}
	}
	return value
}

func TestRandomTerms(t *testing.T) {
	seen := 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 82))
		e := parse(t, randomTerm(random, 5, nil))
		v := evaluator{T: t, e: e, result: analyse(t, e), random: random, fuel: 300}
		agreesWithTheBooksClauses(t, e, v.result)
		v.evaluate(cfa.Label(len(e.Terms)), nil)
		seen += v.seen
	}
	if seen < 1000 {
		t.Errorf("the runs gave only %d functions", seen)
	}
}
