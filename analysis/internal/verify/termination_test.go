package verify_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/internal/testkit/shared"
	"github.com/pals-lsp/pals/syntax"
)

func loopsOf(t testing.TB, s *engine.Snapshot) []*verify.Loop {
	t.Helper()
	loops, err := s.Loops(t.Context(), s.Program().Root)
	if err != nil {
		t.Fatal(err)
	}
	return loops
}

// terminationSets has the programs that always end, as safe ones, and those that need not.
func terminationSets(t testing.TB) []sampleSet {
	return []sampleSet{
		{"terminating", shared.Benchmarks(t, "termination", "terminating"), true, 66},
		{"nonterminating", shared.Benchmarks(t, "termination", "nonterminating"), false, 33},
	}
}

func TestTerminationSets(t *testing.T) {
	for _, set := range terminationSets(t) {
		t.Run(set.name, func(t *testing.T) {
			t.Parallel()
			var undecided []string
			for _, p := range set.programs {
				ends, stays := true, false
				for _, l := range loopsOf(t, snapshotOf(p)) {
					ends, stays = ends && l.Verdict == verify.Terminates, stays || l.Witness != nil
				}
				if set.safe && stays || !set.safe && ends {
					t.Errorf("%s: the verdict is wrong", p.Name)
				} else if !ends && !stays {
					undecided = append(undecided, p.Name)
				}
			}
			count := len(set.programs) - len(undecided)
			if t.Logf("%d of %d are decided, but not %s", count, len(set.programs), strings.Join(undecided, ", ")); count < set.decided {
				t.Errorf("the manual says %d", set.decided)
			}
		})
	}
}

// In the archive, "// loop VERDICT: DETAIL" is on the line of each loop. The detail is its ranking function, or the set that its witness enters.
func TestLoops(t *testing.T) {
	for _, p := range archived(t, "testdata/termination/loops.txtar") {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			a := audit{t: t, Snapshot: snapshotOf(p)}
			for _, l := range loopsOf(t, a.Snapshot) {
				detail := strings.Join(l.Ranking, "; ")
				if l.Witness != nil {
					detail = l.Witness.Set
				}
				line := a.Lines().Span(a.Lines().Index(l.Span.Start)).In(p.Text)
				_, want, _ := strings.Cut(strings.TrimSpace(line), "// loop ")
				if want != string(l.Verdict) && want != string(l.Verdict)+": "+detail {
					t.Errorf("%s: %s, but %s", l.Verdict, detail, line)
				}
			}
			if a.examine(0); len(a.faults) > 0 {
				t.Error(a.faults[0])
			}
		})
	}
}

// A slip in a program that is about termination mostly changes its verdict.
func TestTerminationOnMutants(t *testing.T) {
	sets := terminationSets(t)
	all := slices.Concat(sets[0].programs, sets[1].programs)
	verdicts, falls := map[verify.Verdict]int{}, 0
	for seed := *firstSeed; seed < *firstSeed+*mutants; seed++ {
		p := all[seed%uint64(len(all))]
		if !strings.Contains(p.Text, ":=") {
			continue
		}
		p.Text = mutate(p.Text, syntax.Language(p.Language), rand.New(rand.NewPCG(seed, 7)))
		a := audit{t: t, Snapshot: snapshotOf(p)}
		if a.examine(seed); len(a.faults) > 0 {
			t.Fatalf("seed %d: %s\n%s", seed, a.faults[0], p.Text)
		}
		for _, l := range a.loops {
			verdicts[l.Verdict]++
			falls += l.falls
		}
	}
	if t.Logf("%v, and %d iterations were seen to fall", verdicts, falls); verdicts[verify.Endless] == 0 || falls == 0 {
		t.Error("the mutants test too little")
	}
}
