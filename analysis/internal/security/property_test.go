package security

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

// diamond is the smallest lattice that is not a chain.
const diamond = "lattice low < left < high, low < right < high"

var diamondLevels = []string{"low", "left", "right", "high"}

// analyse reads a program under more directives, which must be free of errors.
func analyse(t testing.TB, file *syntax.File, directives ...string) *Analysis {
	t.Helper()
	var outside []syntax.Directive
	for _, text := range directives {
		outside = append(outside, syntax.OutsideDirective(text, "a test"))
	}
	a := get(New(t.Context(), lower.Build(file, outside)))
	if a.Policy.Problems != nil {
		t.Fatalf("%v in\n%s", a.Policy.Problems, file.Text)
	}
	return a
}

func get[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func generate(seed uint64, options randprog.Options) *syntax.File {
	p := randprog.Generate(seed, options)
	return syntax.Parse(p.Text, syntax.Language(p.Language))
}

// nameable lists the containers that a directive can name.
func nameable(file *syntax.File) []string {
	program := lower.Build(file, nil)
	var names []string
	for _, v := range program.Vars() {
		if slices.Contains(program.Lookup(v.String()), v) {
			if names = append(names, policy.Name(v)); v.Kind() == ir.Array {
				names = append(names, policy.Name(v.Length()))
			}
		}
	}
	return names
}

// randomPolicy labels about the given percentage of the containers. Most get
// one level, so that a fair share of programs is secure.
func randomPolicy(r *rand.Rand, file *syntax.File, percent int) []string {
	directives, usual := []string{diamond}, diamondLevels[r.IntN(4)]
	for _, name := range nameable(file) {
		level := usual
		if r.IntN(4) == 0 {
			level = diamondLevels[r.IntN(4)]
		}
		if r.IntN(100) < percent {
			directives = append(directives, "level "+level+": "+name)
		}
	}
	return directives
}

func worstOffence(relation *Relation) Kind {
	worst := None
	for _, from := range relation.Containers {
		for _, entry := range relation.Out(from) {
			if entry.Offending {
				worst = max(worst, entry.Kind)
			}
		}
	}
	return worst
}

// TestTypeSystemsAgree is teaser 7.56.
func TestTypeSystemsAgree(t *testing.T) {
	var seen [Explicit + 1]int
	for seed := range uint64(1500) {
		file, r := generate(seed, randprog.Options{Size: 2 + int(seed%9), NoShadowing: true}), rand.New(rand.NewPCG(seed, 1))
		for range 3 {
			directives := randomPolicy(r, file, 100)
			a := analyse(t, file, directives...)
			worst, derivation := worstOffence(get(a.Relation(t.Context()))), get(a.Derive(t.Context()))
			if derivation.Typable() != (worst <= Sanitised) {
				t.Fatalf("seed %d: typable is %v at level %s, under %q\n%s", seed, derivation.Typable(), worst, directives, file.Text)
			}
			seen[worst]++
			if derivation.Levels != nil {
				checkBounds(t, a, derivation)
			}
		}
	}
	if slices.Contains(seen[:], 0) {
		t.Errorf("some level of offence never came up: %v", seen)
	}
}

// checkBounds is exercise 7.55: ℓ1 and ℓ2 are the meet and the join of the levels of mod⟦C⟧.
func checkBounds(t *testing.T, a *Analysis, derivation *Derivation) {
	domain := a.Policy.Domain
	for _, j := range derivation.Judgements {
		lower, _ := domain.Top()
		upper, _ := domain.Bottom()
		for _, v := range j.Modified {
			level, _ := a.Policy.Level(v)
			lower, _ = domain.Meet(lower, level)
			upper, _ = domain.Join(upper, level)
		}
		if got, want := fmt.Sprint(j.Lower, j.Upper), fmt.Sprint(lower, upper); got != want {
			t.Fatalf("the type of a command that modifies %v is %s, want %s", j.Modified, got, want)
		}
	}
}

// TestCheckAgreesWithMatrix compares the search for leaks with section 7.4, with temporaries.
func TestCheckAgreesWithMatrix(t *testing.T) {
	for seed := range uint64(1500) {
		file, r := generate(seed, randprog.Options{Size: 4 + int(seed%20)}), rand.New(rand.NewPCG(seed, 2))
		for _, percent := range []int{30, 60, 100} {
			directives := randomPolicy(r, file, percent)
			a := analyse(t, file, directives...)
			relation, report := get(a.Relation(t.Context())), get(a.Check(t.Context()))
			context := fmt.Sprintf("seed %d, under %q\n%s", seed, directives, file.Text)
			if worst := worstOffence(relation); report.Level != worst || (worst > Sanitised) != (report.Leaks != nil) {
				t.Fatalf("level %s with %d leaks, but the matrix says %s; %s", report.Level, len(report.Leaks), worst, context)
			}
			if report.Leaks != nil && get(a.Derive(t.Context())).Typable() {
				t.Fatalf("typable in spite of a leak; %s", context)
			}
			for _, leak := range report.Leaks {
				if entry := relation.At(leak.Source(), leak.Sink()); !entry.Offending || entry.Kind < leak.Kind || !isPath(a, leak) {
					t.Fatalf("bad leak %s, where the matrix has %v; %s", describe(a, leak), entry, context)
				}
			}
		}
	}
}

// isPath reports whether a leak's flows join up, pass only temporaries, and give its kind.
func isPath(a *Analysis, leak Leak) bool {
	path, _ := leak.Path(1000)
	at, kind := Container{Var: leak.Source()}, Explicit
	for i, flow := range path {
		if _, labelled := a.Policy.Level(at.Var); flow.From != at || labelled != (i == 0) {
			return false
		}
		at, kind = flow.To, min(kind, flow.Kind)
	}
	return at.Var == leak.Sink() && kind == leak.Kind
}

func describe(a *Analysis, leak Leak) string {
	path, _ := leak.Path(1000)
	steps := []string{leak.Kind.String()}
	for _, flow := range path {
		steps = append(steps, fmt.Sprint(flow.Action, a.program.Span(flow.Action.Place), flow.Cause))
	}
	return strings.Join(steps, "; ")
}

// TestClosure compares the squaring of proposition 7.59 with the sum of powers of proposition 7.57.
func TestClosure(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 3))
		n := 1 + r.IntN(12)
		f, plain := matrix{}, map[[2]int]Kind{}
		for range r.IntN(2 * n) {
			from, to, kind := r.IntN(n), r.IntN(n), Kind(r.IntN(6))
			f.column(to).record(from, kind)
			plain[[2]int{from, to}] = max(plain[[2]int{from, to}], kind)
		}
		sum, power := map[[2]int]Kind{}, plain
		for range n {
			next := map[[2]int]Kind{}
			for first, kind := range power {
				sum[first] = max(sum[first], kind)
				for to := range n {
					pair := [2]int{first[0], to}
					next[pair] = max(next[pair], min(kind, plain[[2]int{first[1], to}]))
				}
			}
			power = next
		}
		f.close(t.Context())
		for i := range n * n {
			if got, want := f.at(i/n, i%n), sum[[2]int{i / n, i % n}]; got != want {
				t.Fatalf("seed %d: the flow from %d to %d is %s, want %s", seed, i/n, i%n, got, want)
			}
		}
	}
}
