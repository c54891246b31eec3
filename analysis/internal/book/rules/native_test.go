package rules_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func subjectOf(t testing.TB, s *engine.Snapshot) *rules.Subject {
	t.Helper()
	subject, err := s.Subject(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return subject
}

func solve(t testing.TB, f *rules.File, input datalog.Input) *datalog.Solution {
	t.Helper()
	if d := f.FirstError(); d != nil {
		t.Fatalf("%v in\n%s", d, f.Text)
	}
	solution, err := datalog.Solve(t.Context(), f.Program, input, datalog.BatchBudget())
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

// emitted solves the clauses that an analysis has for each edge of a program.
func emitted(t testing.TB, a rules.Analysis, s *engine.Snapshot) *datalog.Solution {
	t.Helper()
	text, err := a.Emit(subjectOf(t, s))
	if err != nil {
		t.Fatal(err)
	}
	return solve(t, rules.Parse("emitted.dl", text), nil)
}

// lines writes each tuple as "q1: x ? q▷", and sorts them.
func lines(tuples [][]string) []string {
	var all []string
	for _, tuple := range tuples {
		// The native analyses print two long chains alike, where constants must differ.
		all = append(all, tuple[0]+": "+strings.TrimSuffix(strings.Join(tuple[1:], " "), " #2"))
	}
	slices.Sort(all)
	return all
}

// native returns the facts that `pals analyze` prints, as tuples.
func native(t testing.TB, name string, s *engine.Snapshot) [][]string {
	t.Helper()
	result, err := s.Facts(t.Context(), name)
	if err != nil {
		t.Fatal(err)
	}
	var tuples [][]string
	for q := range ir.Node(s.Graph().Nodes()) {
		switch members := result.Fact(q).JSON().(type) {
		case []string:
			for _, member := range members {
				tuples = append(tuples, []string{s.Graph().Name(q), member})
			}
		case [][]string:
			for _, triple := range members {
				tuples = append(tuples, append([]string{s.Graph().Name(q)}, triple...))
			}
		case map[string]any:
			for x, signs := range members {
				for _, sign := range signs.([]string) {
					tuples = append(tuples, []string{s.Graph().Name(q), x, sign})
				}
			}
		case nil: // ⊥
		default:
			t.Fatalf("%s has facts of type %T", name, members)
		}
	}
	return tuples
}

func agreesWithNative(t *testing.T, s *engine.Snapshot, alsoEmitted bool) {
	t.Helper()
	for _, name := range rules.Names() {
		if name == "signs" { // It is slower, and has tests of its own.
			continue
		}
		a, _ := rules.Lookup(name)
		want := lines(native(t, name, s))
		if diff := cmp.Diff(want, lines(solve(t, a.File(), subjectOf(t, s).Input).Tuples(a.Result))); diff != "" {
			t.Fatalf("%s of\n%s\n(-native +rule file)\n%s", name, s.Text(), diff)
		}
		if !alsoEmitted {
			continue
		}
		if diff := cmp.Diff(want, lines(emitted(t, a, s).Tuples(a.Result))); diff != "" {
			t.Fatalf("%s of\n%s\n(-native +emitted)\n%s", name, s.Text(), diff)
		}
	}
}

func TestRandomProgramsAgreeWithNativeAnalyses(t *testing.T) {
	for seed := range uint64(200) {
		p := randprog.Generate(seed, randprog.Options{Deterministic: seed%5 == 0})
		agreesWithNative(t, engine.New(p.Text, syntax.Language(p.Language), engine.Options{}), true)
	}
}

// Rules run while the program is being typed.
func TestBrokenProgramsAgreeWithNativeAnalyses(t *testing.T) {
	for seed := range uint64(100) {
		p := randprog.Generate(seed, randprog.Options{})
		cut := rand.New(rand.NewPCG(seed, 8)).IntN(len(p.Text))
		text := p.Text[:cut] + " @ " + p.Text[cut:]
		agreesWithNative(t, engine.New(text, syntax.Language(p.Language), engine.Options{}), false)
	}
}

func TestAwkwardProgramsAgreeWithNativeAnalyses(t *testing.T) {
	sum := strings.Repeat("x + ", 110)
	for text, language := range map[string]syntax.Language{
		"": syntax.GCL,
		"u := v + w; w := u; q1 := e1; out!q1 * PRED; VAR := \"%s\\\"":      syntax.GCL,
		"//@ observe u, A\nu := -3 + -(3); A[u] := A# - san u":              syntax.GCL,
		"a := " + sum + "y + x; b := " + sum + "z + x; y := 1; c := a + b":  syntax.GCL,
		"{int u; int v} R; read R.u; R := (R.v, R.u); write R.v;":           syntax.MicroC,
		"{ int x; write x; } { int[2000000000] x; x[0] := 1; write x[1]; }": syntax.MicroC,
		"int x; while (true) { x := x + 1; continue; x := x * 2; }":         syntax.MicroC,
	} {
		agreesWithNative(t, engine.New(text, language, engine.Options{}), true)
	}
}

func TestCorpusAgreesWithNativeAnalyses(t *testing.T) {
	for _, p := range shared.Corpus(t) {
		agreesWithNative(t, engine.New(p.Text, syntax.Language(p.Language), engine.Options{}), false)
	}
}
