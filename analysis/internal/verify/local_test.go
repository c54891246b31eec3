package verify_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/internal/testkit/algorithms"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// A change rewrites a MicroC program without touching what its operations depend on.
// It returns how many operations it has put before them, and after.
type change func(text string, random *rand.Rand) (changed string, before, after int)

var (
	statementLine = regexp.MustCompile(`(?m)^ *[^ /].*;$`)
	assignment    = regexp.MustCompile(`(?m)^( *\w+ := )([^;(,]*);$`)
	name          = regexp.MustCompile(`\b(x|y|z|n|i|j|k|A|B|lo|hi)\b`)
)

// passable is unrelated code that reads input, assumes something of it, and loops. It has two operations.
func passable(suffix string) string {
	return strings.ReplaceAll(`int p@, q@; int[5] P@;
read p@; assume p@ >= 3 && p@ <= 5;
for (q@ := 0; q@ < p@; q@++) { read P@[q@]; }
write P@[p@ - 1];
`, "@", suffix)
}

var changes = map[string]change{
	"padding": func(text string, random *rand.Rand) (string, int, int) {
		return statementLine.ReplaceAllStringFunc(text, func(line string) string {
			return line + strings.Repeat(" skip;", random.IntN(2)*random.IntN(200)) + " // padding"
		}), 0, 0
	},
	"renaming": func(text string, _ *rand.Rand) (string, int, int) {
		return name.ReplaceAllStringFunc(text, func(old string) string { return fmt.Sprintf("%c_%s", 'z'-old[0]%26, old) }), 0, 0
	},
	"adding 0": func(text string, _ *rand.Rand) (string, int, int) {
		return assignment.ReplaceAllString(text, "$1$2 + 0;"), 0, 0
	},
	"braces": func(text string, _ *rand.Rand) (string, int, int) {
		return "{\n" + passable("_a") + "{\n" + text + "}\n}\n", 2, 0
	},
	"unrelated code": func(text string, _ *rand.Rand) (string, int, int) {
		return passable("_a") + passable("_b") + text + passable("_c"), 4, 2
	},
}

func verdictsOf(t *testing.T, text string) []verify.Verdict {
	s := engine.New(text, syntax.MicroC, engine.Options{})
	if s.Program().Root.HasGap {
		t.Fatalf("%v in\n%s", s.Problems(), text)
	}
	return verdictsIn(t, s)
}

func TestVerdictsAreLocal(t *testing.T) {
	var texts []string
	for i, a := range algorithms.All(7) {
		texts = append(texts, []string{a.Text(), a.WithSlip().Text()}[i%2])
	}
	for seed := *firstSeed; seed < *firstSeed+*programs/8; seed++ {
		text := randprog.Generate(seed, randprog.Options{Language: randprog.MicroC, NoDirectives: true}).Text
		if strings.HasPrefix(text, "int") && !regexp.MustCompile(`(?m)(\)|else|do|try)\n`).MatchString(text) {
			texts = append(texts, text)
		}
	}
	for i, text := range texts {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			want := verdictsOf(t, text)
			for kind, change := range changes {
				changed, before, after := change(text, rand.New(rand.NewPCG(uint64(i), 8)))
				if got := verdictsOf(t, changed); !slices.Equal(got[before:len(got)-after], want) {
					t.Errorf("%s turns %v into %v:\n%s", kind, want, got[before:len(got)-after], text)
				}
			}
		})
	}
}

func TestAnEditSolvesOnlyWhatItChanges(t *testing.T) {
	parts := algorithms.Sequence(300)
	text, middle := algorithms.Join(parts), parts[len(parts)/2]
	opened := engine.New(text, syntax.MicroC, engine.Options{})
	all := reportOf(t, opened).Work
	slipped := slices.Clone(parts)
	slipped[len(parts)/2] = middle.WithSlip()
	for _, edit := range []struct {
		name, text     string
		sliced, solved int // at most
	}{
		{"a line at the top", "\n" + text, 0, 0},
		{"a comment inside a loop", strings.Replace(text, middle.Lines[middle.SlipAt], middle.Lines[middle.SlipAt]+" /* why */", 1), all.Sliced / 4, 0},
		{"new names", strings.ReplaceAll(text, "i_", "index_"), all.Sliced, 0},
		{"an unrelated statement", strings.Replace(text, middle.Lines[0], "int fresh; fresh := 7;", 1), all.Sliced / 10, 0},
		{"a slip", algorithms.Join(slipped), all.Sliced / 3, all.Solved / 3},
	} {
		reportOf(t, opened.WithText(text))
		edited := opened.WithText(edit.text)
		if work := reportOf(t, edited).Work; work.Sliced > edit.sliced || work.Solved > edit.solved {
			t.Errorf("%s takes %+v, and opening %+v", edit.name, work, all)
		}
		if difference := cmp.Diff(verdictsOf(t, edit.text), verdictsIn(t, edited)); difference != "" {
			t.Errorf("after %s the result depends on history:\n%s", edit.name, difference)
		}
	}
}

func verdictsIn(t *testing.T, s *engine.Snapshot) (verdicts []verify.Verdict) {
	for _, check := range checksOf(t, s) {
		verdicts = append(verdicts, check.Verdict)
	}
	return verdicts
}

// In a loop or a choice too large to be solved as one, a result is kept only if its slices would be cut as they were.
func TestEditsInsideLargeStatementsEqualScratch(t *testing.T) {
	statements := []string{
		"x := x + y;", "y := y - 1;", "read y;", "z := x;", "k := 5;", "k := -5;", "write x;", "write u;", "u := u * 2;", "A[0] := x;", "assume x > y;",
		"if (x + k < x) write 1;", "if (A[0] > z) { u := 0; }", "if (u > 9) { write y; break; }", "if (z > y) { write 2; assume false; }",
		strings.Repeat("x := x + 1; ", 25), strings.Repeat("y := y + z; ", 25),
	}
	padding, kept := strings.Repeat("w := 0; ", 400), 0
	for seed := range *programs / 30 {
		random := rand.New(rand.NewPCG(seed, 10))
		form := []string{"while (n > 0) {\n%s\n%s read n; }", "while (true) { read n; if (n > 0) {\n%s\n} else { %s } }"}[seed%2] + " if (x > z) write 3;"
		lines := make([]string, 14)
		s := engine.New("", syntax.MicroC, engine.Options{})
		for step := range 12 {
			for range 1 + 30*max(0, 1-step) {
				lines[random.IntN(len(lines))] = statements[random.IntN(len(statements))]
			}
			s = s.WithText(fmt.Sprintf(form, strings.Join(lines, "\n"), padding))
			got, want := reportOf(t, s), reportOf(t, engine.New(s.Text(), syntax.MicroC, engine.Options{}))
			if kept += want.Work.Sliced - got.Work.Sliced; !cmp.Equal(got.Keys(), want.Keys()) {
				t.Fatalf("seed %d, step %d: other slices than from scratch:\n%s", seed, step, s.Text())
			}
		}
	}
	if t.Logf("%d slices were spared", kept); kept == 0 {
		t.Error("no edit spared a slice")
	}
}

// An earlier statement that is added, changed or removed reaches exactly as far as it does in a file that is opened.
func TestEditsOfWholeStatementsEqualScratch(t *testing.T) {
	statements := []string{
		"x := y + 1", "y := 0", "in?y", "assume x > y", "A[0] := x", "A[1] := 0", "out!1 / (x - y)", "out!1 / A[0]", "out!A[A# - 1] / A[1]",
		"z := x", "if z > x -> out!1 [] z <= x -> skip fi", "i := 0; do i < y -> i := i + 1 od", "out!1 / (i - y)", "x := x", "c!0", "c?x; out!1 / x",
	}
	for seed := range *programs / 10 {
		random := rand.New(rand.NewPCG(seed, 9))
		lines := []string{[]string{"", "//@ init A in [1, 9], c in [1, 9]\n", "//@ init c = [1, 2]\n"}[seed%3] + "skip"}
		s := engine.New("", syntax.GCL, engine.Options{})
		for step := range 14 {
			at := 1 + random.IntN(len(lines))
			if lines = slices.Insert(lines, at, statements[random.IntN(len(statements))]); step > 6 && random.IntN(2) == 0 {
				gone := 1 + random.IntN(len(lines)-1)
				lines = slices.Delete(lines, gone, gone+1)
			}
			s = s.WithText(strings.Join(lines, ";\n"))
			got, _ := s.Diagnostics(t.Context())
			want, _ := engine.New(s.Text(), syntax.GCL, engine.Options{}).Diagnostics(t.Context())
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("seed %d, step %d:\n%s\n got %v\nwant %v", seed, step, s.Text(), got, want)
			}
		}
	}
}

func TestTryingAFixCostsTheNextEditNothing(t *testing.T) {
	text := "int n;\n" + algorithms.Join(algorithms.Sequence(100)) + "write 1 / n;\n"
	s := engine.New(text, syntax.MicroC, engine.Options{})
	found, err := s.Diagnostics(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	fixes, _ := s.Fixes(t.Context(), found[len(found)-1])
	if !slices.ContainsFunc(fixes, func(f diagnostic.Fix) bool { return strings.Contains(f.Apply(text), "//@ init n") }) {
		t.Fatalf("no fix adds an `init`: %v", fixes)
	}
	if work := reportOf(t, s.WithText("\n"+text)).Work; work.Sliced > 0 {
		t.Errorf("a new line takes %+v", work)
	}
}
