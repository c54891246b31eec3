package verify_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/dot"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var (
	programs  = flag.Uint64("programs", 400, "how many random programs TestSoundness checks")
	mutants   = flag.Uint64("mutants", 80, "how many changed classics TestSoundnessOnMutants checks")
	firstSeed = flag.Uint64("seed", 0, "the seed of the first")
)

// No run contradicts a verdict, and every witness replays.
func TestSoundness(t *testing.T) {
	verdicts, tried, runs, faulty := map[verify.Verdict]int{}, map[string]int{}, 0, 0
	for seed := *firstSeed; seed < *firstSeed+*programs && faulty < 5; seed++ {
		p := randomProgram(seed)
		a := audit{t: t, Snapshot: engine.New(p.Text, syntax.Language(p.Language), engine.Options{})}
		a.examine(seed)
		a.tally(tried)
		for _, check := range a.checks {
			verdicts[check.Verdict]++
		}
		if runs += a.runs; len(a.faults) > 0 {
			faulty++
			t.Errorf("seed %d: %s\n%s", seed, a.faults[0], p.Text)
		}
	}
	t.Logf("%d programs, %d runs, verdicts %v, proofs that runs have tried %v", *programs, runs, verdicts, tried)
	if *programs < 400 {
		return
	}
	if len(verdicts) < 6 {
		t.Errorf("the programs do not bring out every verdict: %v", verdicts)
	}
	for _, kind := range proofKinds {
		if tried[kind] < 4 {
			t.Errorf("only %d proofs of the kind %q were tried", tried[kind], kind)
		}
	}
}

// randomProgram takes turns among the generators. Their number is odd, so that each writes both languages if it can.
func randomProgram(seed uint64) randprog.Program {
	general := func(seed uint64) randprog.Program {
		return randprog.Generate(seed, randprog.Options{Size: 3 + int(seed/2%12)})
	}
	generators := []func(uint64) randprog.Program{general, general, general, randprog.Arithmetic, randprog.Corners, randprog.Loop, randprog.Claims}
	return generators[seed%uint64(len(generators))](seed)
}

func TestSoundnessOnGraphs(t *testing.T) {
	verdicts := map[verify.Verdict]int{}
	for seed := *firstSeed; seed < *firstSeed+*programs/4; seed++ {
		text := randprog.Graph(seed)
		a := audit{t: t, Snapshot: engine.FromDrawing(dot.Read(text), engine.Options{})}
		if a.examine(seed); len(a.faults) > 0 {
			t.Fatalf("seed %d: %s\n%s", seed, a.faults[0], text)
		}
		for _, check := range a.checks {
			verdicts[check.Verdict]++
		}
	}
	if t.Log(verdicts); verdicts[verify.Safe] == 0 || verdicts[verify.CanFail] == 0 {
		t.Error("the graphs test too little")
	}
}

// Random programs seldom need relations. A classic with a slip or two nearly always does.
func TestSoundnessOnMutants(t *testing.T) {
	all := slices.Concat(classics(t), archived(t, "testdata/contents.txtar"), archived(t, "testdata/entries.txtar"))
	for seed := *firstSeed; seed < *firstSeed+*mutants; seed++ {
		p, random := all[seed%uint64(len(all))], rand.New(rand.NewPCG(seed, 6))
		for range 1 + random.IntN(2) {
			p.Text = mutate(p.Text, syntax.Language(p.Language), random)
		}
		a := audit{t: t, Snapshot: snapshotOf(p)}
		if a.examine(seed); len(a.faults) > 0 {
			t.Fatalf("seed %d: %s\n%s", seed, a.faults[0], p.Text)
		}
	}
}

// mutate swaps an operator, number or variable for another of the same sort.
func mutate(text string, language syntax.Language, random *rand.Rand) string {
	sorts := [][]string{{"<", "<=", ">", ">=", "!="}, {"+", "-", "*"}, {"0", "1", "2", "3"}, nil}
	tokens := slices.Collect(scan.Tokens(text))
	for i, token := range tokens[1:] {
		if token.Kind == scan.Becomes && tokens[i].Kind == scan.Word {
			sorts[3] = append(sorts[3], tokens[i].Text)
		}
	}
	for {
		token, sort := tokens[random.IntN(len(tokens))], sorts[random.IntN(len(sorts))]
		if !slices.Contains(sort, token.Text) {
			continue
		}
		changed := syntax.Edit{Span: token.Span, Text: sort[random.IntN(len(sort))]}.Apply(text)
		if !syntax.Parse(changed, language).HasErrors() {
			return changed
		}
	}
}

// An audit holds one program's findings against the interpreter.
type audit struct {
	t *testing.T
	*engine.Snapshot
	loops         []*watchedLoop
	report        *verify.Report
	checks        []verify.Check
	verdicts      map[*ir.Check]verify.Verdict
	tried         map[obligation.ID]bool // the checks that some run has passed, and the claims that one has made true
	runs          int
	faults        []string
	lastClaimHeld bool
}

func (a *audit) faultf(place ir.Place, format string, args ...any) {
	at := a.Lines().Position(a.Program().Span(place).Start)
	a.faults = append(a.faults, fmt.Sprintf("%d:%d: ", at.Line, at.Column)+fmt.Sprintf(format, args...))
}

func (a *audit) examine(seed uint64) {
	if _, err := a.Diagnostics(a.t.Context()); err != nil {
		a.t.Fatal(err)
	}
	a.report, _ = a.Report(a.t.Context())
	a.checks, _ = a.Checks(a.t.Context())
	a.verdicts, a.tried = map[*ir.Check]verify.Verdict{}, map[obligation.ID]bool{}
	for i, check := range a.Program().Checks() {
		a.verdicts[check] = a.checks[i].Verdict
	}
	for i, check := range a.Program().Checks() {
		if witness := a.checks[i].Witness; witness != nil {
			a.replay(check, witness)
		} else if a.checks[i].Verdict == verify.CanFail {
			a.faultf(check.Place, "no witness")
		}
	}
	for _, f := range a.report.Findings {
		if f.Witness != nil && f.Kind != obligation.Check {
			a.run(f.Witness.Input, 0)
		}
	}
	a.examineLoops()
	random := rand.New(rand.NewPCG(seed, 5))
	for range 30 {
		if memory := randrun.Memory(random, a.Program()); interp.Admits(a.Program(), memory) {
			a.run(interp.Input{Memory: memory}, random.Uint64())
		}
	}
}

// replay takes a witness through JSON, as pals run --input does.
func (a *audit) replay(check *ir.Check, witness *interp.Input) {
	text, _ := json.Marshal(witness)
	input, err := interp.ParseWitness(a.Program(), string(text))
	if err != nil || !interp.Admits(a.Program(), input.Memory) {
		a.faultf(check.Place, "witness %s is not an initial memory: %v", text, err)
		return
	}
	result := interp.Run(a.t.Context(), a.Graph(), input, interp.Options{Seed: 99})
	stoppedThere := slices.ContainsFunc(result.Blocked, func(o interp.Obstacle) bool { return o.Check == check })
	if !stoppedThere || result.Status != interp.Stuck || !slices.Equal(result.Choices, input.Choices) || len(result.Defaulted) > 0 {
		a.faultf(check.Place, "witness %s does not replay: %s", text, result.Explain(a.Lines()))
	}
	a.run(input, 0) // Witnesses go where random inputs do not.
}

func (a *audit) run(input interp.Input, seed uint64) {
	before := len(a.faults)
	a.runs++
	a.lastClaimHeld = true // The precondition is.
	result := interp.Run(a.t.Context(), a.Graph(), input, interp.Options{Seed: seed, Steps: 1000, Work: 50_000, Observe: a.observe, Passed: a.passed})
	for _, failure := range result.Failed {
		verdict := a.verdicts[failure.Check]
		pastUnknownEnd := failure.Check.Kind == ir.IndexCheck && failure.Value.Sign() >= 0 && a.report.LengthUnknown(failure.Check.Array)
		if verdict == verify.Unreachable || verdict == verify.Safe || verdict == verify.Assumed && !pastUnknownEnd {
			a.faultf(failure.Check.Place, "%s, but %s", verdict, failure.Explain(a.Program()))
		}
	}
	if result.Status == interp.Stuck && len(result.Blocked) > 0 && !slices.ContainsFunc(result.Blocked, func(o interp.Obstacle) bool { return o.Check != nil }) {
		if guard := result.Blocked[0].Edge.Action; guard.Owner.Kind == ir.Choice && a.status(obligation.ID{Kind: obligation.Choice, Region: guard.Owner}).Proved() {
			a.faultf(guard.Place, "never stuck, but it is")
		}
	}
	if len(a.faults) > before {
		text, _ := json.Marshal(result.Replay())
		a.faults[before] += " on " + string(text)
	}
}

func (a *audit) status(id obligation.ID) obligation.Status {
	f, _ := a.Finding(a.t.Context(), id)
	return f.Status
}

func (a *audit) follows(claim *ir.Claim) bool {
	return slices.ContainsFunc(a.report.Annotations, func(n verify.Annotation) bool { return n.Claim == claim && n.Worst().Verdict == verify.Follows })
}

func (a *audit) passed(check *ir.Check) {
	a.tried[obligation.OfCheck(check)] = true
	if verdict := a.verdicts[check]; verdict == verify.Fails || verdict == verify.Unreachable {
		a.faultf(check.Place, "%s, but a run passes it", verdict)
	}
}

// observeClaim holds the verdict on an annotation or a lemma against its value.
func (a *audit) observeClaim(c interp.Configuration, id obligation.ID, claim *ir.Claim) (holds, defined bool) {
	holds, defined = c.Holds(claim)
	if status := a.status(id); defined && status&obligation.StatusOf(holds, !holds) == 0 {
		a.faultf(claim.Place, "the claim is said to be %s, but is %t", status, holds)
	}
	a.tried[id] = a.tried[id] || defined && holds
	return holds, defined
}

func (a *audit) observe(c interp.Configuration) bool {
	for _, claim := range c.Claims() {
		holds, defined := a.observeClaim(c, obligation.ID{Kind: obligation.Claim, Region: claim.Owner}, claim)
		if a.lastClaimHeld && defined && !holds && a.follows(claim) {
			a.faultf(claim.Place, "the annotation is said to follow, but is false after one that is true")
		}
		a.lastClaimHeld = defined && holds
	}
	if a.observeLoops(c); c.Edge == nil {
		return true
	}
	action := c.Edge.Action
	if a.report.IsDead(a.Program().Span(action.Place).Start) {
		a.faultf(action.Place, "unreachable, but a run takes %s", action)
	}
	if loop := a.report.Listed(obligation.ID{Kind: obligation.Loop, Region: action.Owner}); loop != nil && action == action.Owner.Exit && loop.Status == obligation.Fails {
		a.faultf(action.Place, "the loop is never left, but a run leaves it")
	}
	return len(a.faults) == 0
}
