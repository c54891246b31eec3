package intervals

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals/ranges"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

var (
	programs  = flag.Int("programs", 300, "how many random programs to try")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first")
)

// TestSoundness holds every obligation's finding, and every range, against real runs.
func TestSoundness(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+uint64(*programs); seed++ {
		sample := randprog.Generate(seed, randprog.Options{})
		if seed%3 == 0 {
			sample = randprog.Arithmetic(seed)
		}
		if err := contradiction(t, build(sample.Text, sample.Language), seed); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, sample.Text)
		}
	}
}

// A counter cannot have far to go when no input is above a few thousand.
func TestALoopThatPlainlyEndsDoes(t *testing.T) {
	ending := 0
	for seed := range uint64(10 * *programs) {
		sample, random := randprog.Loop(seed), rand.New(rand.NewPCG(seed, 2))
		p := build(sample.Text, sample.Language)
		if !ranges.Ends(p.Root.Parts[0].Region) {
			continue
		}
		ending++
		for range 20 {
			memory := randrun.Memory(random, p)
			if result := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memory}, interp.Options{Steps: 50_000}); result.Status == interp.OutOfSteps {
				t.Fatalf("seed %d: it goes on from %v\n%s", seed, memory.Variables, sample.Text)
			}
		}
	}
	if ending < *programs/3 {
		t.Errorf("only %d loops plainly end", ending)
	}
}

// An audit compares the runs of one program with what was proved.
type audit struct {
	proof    *Proof
	findings map[obligation.ID]Finding
	err      error
}

func contradiction(t *testing.T, p *ir.Program, seed uint64) error {
	a := audit{proof: analyse(t, p), findings: map[obligation.ID]Finding{}}
	for _, id := range goals(p) {
		a.findings[id] = a.proof.Find(id)
	}
	random := rand.New(rand.NewPCG(seed, 1))
	for run := range uint64(30) {
		memory := randrun.Memory(random, p)
		if !interp.Admits(p, memory) {
			continue
		}
		result := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memory}, interp.Options{
			Seed: run, Steps: 150, Work: 5000, Observe: a.observe,
			Passed: func(c *ir.Check) { a.saw(obligation.OfCheck(c), obligation.Holds) },
		})
		for _, failure := range result.Failed {
			a.saw(obligation.OfCheck(failure.Check), obligation.Fails)
			if f := a.findings[obligation.OfCheck(failure.Check)]; f.Check != nil && f.Check.Kind != ir.AssertionCheck && !f.Operand.Contains(failure.Value) {
				a.err = fmt.Errorf("%v, outside %v", failure, f.Operand)
			}
		}
		if result.Status == interp.Stuck && len(result.Failed) == 0 && result.Blocked != nil {
			a.saw(obligation.ID{Kind: obligation.Choice, Region: result.Blocked[0].Edge.Action.Owner}, obligation.Fails)
		}
	}
	return a.err
}

func (a *audit) saw(id obligation.ID, status obligation.Status) {
	if f, isGoal := a.findings[id]; isGoal && f.Status&status == 0 && a.err == nil {
		a.err = fmt.Errorf("goal of kind %d at offset %d: proved %q, but a run says %q", id.Kind, f.Start, f.Status, status)
	}
}

func (a *audit) observe(c interp.Configuration) bool {
	for _, claim := range c.Claims() {
		if holds, defined := c.Holds(claim); defined {
			a.saw(obligation.ID{Kind: obligation.Claim, Region: claim.Owner}, obligation.StatusOf(holds, !holds))
		}
	}
	if c.Edge == nil {
		return true
	}
	action := c.Edge.Action
	a.saw(obligation.ID{Kind: obligation.Guard, Region: action.Owner, Action: action}, obligation.Holds)
	if action == action.Owner.Exit {
		a.saw(obligation.ID{Kind: obligation.Loop, Region: action.Owner}, obligation.Holds)
	}
	_, after := a.proof.Across(action)
	for v, value := range c.Memory.Variables {
		if !after.Of(v).Contains(value) && a.err == nil {
			a.err = fmt.Errorf("after %v, %v is %v, outside %v", action, v, value, after.Of(v))
		}
	}
	return a.err == nil
}
