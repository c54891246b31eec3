package prover

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/testkit/randrun"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
)

var (
	programs  = flag.Int("programs", 300, "how many random programs to try")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first")
)

// TestSoundness holds every goal's strengthened finding, and every range, against real runs.
func TestSoundness(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+uint64(*programs); seed++ {
		sample := randprog.Generate(seed, randprog.Options{})
		if seed%3 == 0 {
			sample = randprog.Program{Language: "gcl", Text: arithmeticProgram(rand.New(rand.NewPCG(seed, 0)))}
		}
		if err := contradiction(t, build(sample.Text, sample.Language), seed); err != nil {
			t.Fatalf("seed %d: %v\n%s", seed, err, sample.Text)
		}
	}
}

// An audit compares the runs of one program with what was proved.
type audit struct {
	proof    *Proof
	findings map[goal.ID]Finding
	err      error
}

func contradiction(t *testing.T, p *ir.Program, seed uint64) error {
	a := audit{proof: analyse(t, p), findings: map[goal.ID]Finding{}}
	for _, id := range goals(p) {
		a.findings[id] = strengthen(t, a.proof, a.proof.Find(id))
	}
	random := rand.New(rand.NewPCG(seed, 1))
	for run := range uint64(30) {
		memory := randrun.Memory(random, p)
		if !interp.Admits(p, memory) {
			continue
		}
		result := interp.Run(t.Context(), p.Graph(), interp.Input{Memory: memory}, interp.Options{
			Seed: run, Steps: 150, Work: 5000, Observe: a.observe,
			Passed: func(c *ir.Check) { a.saw(goal.OfCheck(c), goal.Holds) },
		})
		for _, failure := range result.Failed {
			a.saw(goal.OfCheck(failure.Check), goal.Fails)
			if f := a.findings[goal.OfCheck(failure.Check)]; f.Check != nil && f.Check.Kind != ir.AssertionCheck && !f.Operand.Contains(failure.Value) {
				a.err = fmt.Errorf("%v, outside %v", failure, f.Operand)
			}
		}
		if result.Status == interp.Stuck && len(result.Failed) == 0 && result.Blocked != nil {
			a.saw(goal.ID{Kind: goal.Choice, Region: result.Blocked[0].Edge.Action.Owner}, goal.Fails)
		}
	}
	return a.err
}

func (a *audit) saw(id goal.ID, status goal.Status) {
	if f, isGoal := a.findings[id]; isGoal && f.Status&status == 0 && a.err == nil {
		a.err = fmt.Errorf("goal of kind %d at offset %d: proved %q by %q, but a run says %q", id.Kind, f.Start, f.Status, f.Fact, status)
	}
}

func (a *audit) observe(c interp.Configuration) bool {
	for _, claim := range c.Claims() {
		if holds, defined := c.Holds(claim); defined {
			a.saw(goal.ID{Kind: goal.Claim, Region: claim.Owner}, goal.StatusOf(holds, !holds))
		}
	}
	if c.Edge == nil {
		return true
	}
	action := c.Edge.Action
	a.saw(goal.ID{Kind: goal.Guard, Region: action.Owner, Action: action}, goal.Holds)
	if action == action.Owner.Exit {
		a.saw(goal.ID{Kind: goal.Loop, Region: action.Owner}, goal.Holds)
	}
	_, after := a.proof.Across(action)
	for v, value := range c.Memory.Variables {
		if !after.Of(v).Contains(value) && a.err == nil {
			a.err = fmt.Errorf("after %v, %v is %v, outside %v", action, v, value, after.Of(v))
		}
	}
	return a.err == nil
}

// arithmeticProgram writes Guarded Commands that are dense in what the relational
// stage reasons about: few variables, repeated terms, and assertions that are often true.
func arithmeticProgram(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	name := func() string { return pick("x", "y", "z") }
	simple := func() string { return pick(name(), name(), name(), fmt.Sprint(r.IntN(6)-2)) }
	terms := []string{"A[" + simple() + "]"}
	for range 3 {
		terms = append(terms, fmt.Sprintf(pick("(%s * %s)", "(%s / %s)", "(%s %% %s)", "(%s - %s)", "A[%s + %s]", "(A[%s] * %s)"), simple(), simple()))
	}
	operand := func() string { return pick(simple(), simple(), pick(terms...), pick(terms...), pick("A#", "1")) }
	value := func() string { return pick(operand(), operand()+pick(" + ", " - ", " + ", " * ")+operand()) }
	compare := func() string { return value() + pick(" < ", " <= ", " = ", " != ", " >= ") + operand() }
	var block func(depth int) string
	block = func(depth int) string {
		v, b := name(), pick(compare(), compare(), compare()+pick(" & ", " && ", " | ", " || ")+compare())
		command := pick(v+" := "+value(), v+" := "+v+pick(" + 1", " - 1", " + 2", " * 2"), "A["+simple()+"] := "+value(),
			"if "+b+" -> skip [] !("+b+") -> skip fi")
		switch r.IntN(3 + 4*depth) {
		case 0:
			command = "if " + b + " -> " + block(depth+1) + " [] " + pick("!("+b+")", "true") + " -> " + block(depth+1) + " fi"
		case 1:
			command = "do " + v + pick(" < ", " != ") + operand() + " -> " + block(depth+1) + "; " + v + " := " + v + pick(" + 1", " + 2") + " od"
		}
		if r.IntN(3+depth*2) < 2 {
			return command + ";\n" + block(depth+r.IntN(2))
		}
		return command
	}
	return "assume " + compare() + ";\n" + block(0) + ";\n" + block(0)
}
