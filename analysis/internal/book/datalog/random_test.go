package datalog_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/testkit/mangle"
)

// randomProgram returns a stratified program and entries for its predicates of
// rank 0. For an odd seed, some of its variables range over the universe.
func randomProgram(seed uint64) (string, map[string][][]string) {
	random := rand.New(rand.NewPCG(seed, 8))
	pick := func(words string) string { return string(words[random.IntN(len(words))]) }
	type predicate struct{ arity, rank int }
	predicates := make([]predicate, 3+random.IntN(4))
	input := map[string][][]string{}
	var text strings.Builder
	text.WriteString("PRED")
	for i := range predicates {
		p := predicate{1 + random.IntN(3), random.IntN(min(i, 4) + 1)}
		predicates[i] = p
		fmt.Fprintf(&text, " P%d(%d)/%d", i, p.arity, p.rank)
		for range random.IntN(4 * p.arity) {
			entry := make([]string, p.arity)
			for column := range entry {
				entry[column] = pick("abcd")
			}
			input[fmt.Sprint("P", i)] = append(input[fmt.Sprint("P", i)], entry) // ignored unless the rank is 0
		}
	}
	text.WriteString("\nVAR u v w x\n")

	identifiers := []string{"uuvvwxab", "uuuvvvwwa", "uvwabe"}[random.IntN(3)]
	atom := func(i int, identifiers string) string {
		args := make([]string, predicates[i].arity)
		for column := range args {
			args[column] = pick(identifiers)
		}
		return fmt.Sprintf("P%d(%s)", i, strings.Join(args, ", "))
	}
	for range 2 + random.IntN(12) {
		head := random.IntN(len(predicates))
		var body []string
		bound := "ab"
		for range random.IntN(5) {
			if q := random.IntN(len(predicates)); predicates[q].rank <= predicates[head].rank {
				body = append(body, atom(q, identifiers))
				bound += strings.NewReplacer(", ", "", ")", "").Replace(body[len(body)-1][len("P0("):])
			}
		}
		if seed%2 == 1 && random.IntN(3) == 0 {
			bound = identifiers
		}
		for range random.IntN(3) {
			if q := random.IntN(len(predicates)); predicates[q].rank < predicates[head].rank {
				body = append(body, "!"+atom(q, bound))
			} else if len(body) > 0 {
				body = append(body, pick(bound)+[]string{" = ", " != ", " != "}[random.IntN(3)]+pick(bound))
			}
		}
		random.Shuffle(len(body), func(i, j int) { body[i], body[j] = body[j], body[i] })
		fmt.Fprintf(&text, "%s <- %s\n", atom(head, bound), strings.Join(body, ", "))
	}
	return text.String(), input
}

func valuationOf(program *datalog.Program, tuples func(predicate string) [][]string) valuation {
	rho := valuation{}
	for _, p := range program.Predicates {
		rho[p.Name] = map[string]bool{}
		for _, tuple := range tuples(p.Name) {
			rho[p.Name][strings.Join(tuple, separator)] = true
		}
	}
	return rho
}

func TestEqualsChaoticIteration(t *testing.T) {
	for seed := range uint64(2000) {
		text, input := randomProgram(seed)
		program := parse(t, text)
		got := valuationOf(program, solve(t, program, input).Tuples)
		if diff := cmp.Diff(chaoticIteration(program, input), got); diff != "" {
			t.Fatalf("seed %d, input %v:\n%s\n(-figure 8.4 +engine)\n%s", seed, input, text, diff)
		}
	}
}

func TestEqualsMangle(t *testing.T) {
	const seeds = 1500
	accepted := 0
	for seed := range uint64(seeds) {
		text, input := randomProgram(seed)
		program := parse(t, text)
		translated, err := mangle.Translate(program)
		if err != nil {
			continue
		}
		accepted++
		theirs, err := translated.Solve(inputOf(input))
		if err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, text)
		}
		got := valuationOf(program, solve(t, program, input).Tuples)
		if diff := cmp.Diff(valuationOf(program, theirs.Tuples), got); diff != "" {
			t.Fatalf("seed %d, input %v:\n%s\n(-Mangle +engine)\n%s", seed, input, text, diff)
		}
	}
	t.Logf("Mangle accepted %d of %d programs", accepted, seeds)
	if accepted < seeds/2 {
		t.Errorf("Mangle accepted only %d of %d programs", accepted, seeds)
	}
}
