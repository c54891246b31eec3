package certify_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/lower"
	"github.com/pals-lsp/pals/analysis/internal/testkit/randrun"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/testkit/randprog"
	"github.com/pals-lsp/pals/syntax"
)

var programs = flag.Uint64("programs", 2000, "how many random programs to try")

// What the interpreter sees happen is never excluded: on any slice, however little it keeps, and
// whatever a generator guesses. This holds slicing, the conditions and the certifier to the semantics.
func TestWhatHappensIsNeverExcluded(t *testing.T) {
	asked := 0
	for seed := range *programs {
		sample, random := randprog.Generate(seed, randprog.Options{Size: 3 + int(seed/2%10)}), rand.New(rand.NewPCG(seed, 7))
		switch seed % 5 {
		case 0:
			sample = randprog.Arithmetic(seed)
		case 1, 2, 3:
			sample = randprog.Corners(seed)
		}
		p, input := pinned(t, sample, random)
		events := eventsOf(t, p, input)
		for i, q := range events {
			if i >= len(events)-2 || random.IntN(len(events)) < 3 {
				asked++
				if how := excluded(t, p, q, random); how != "" {
					t.Fatalf("seed %d: event %d of kind %d at offset %d happens, but is excluded %s\n%s", seed, q.Event, q.Kind, p.Start(q.Region), how, sample.Text)
				}
			}
		}
	}
	if asked < 2*int(*programs) {
		t.Errorf("only %d events were tried", asked)
	}
}

// pinned returns a program with one of its inputs. The program ends in an assertion that just
// that run breaks and mostly starts from just that input, so that a wrong value anywhere shows.
func pinned(t *testing.T, sample randprog.Program, random *rand.Rand) (*ir.Program, interp.Input) {
	build := func(text string, outside ...syntax.Directive) *ir.Program {
		return lower.Build(syntax.Parse(text, syntax.Language(sample.Language)), outside)
	}
	p := build(sample.Text)
	input := interp.Input{Memory: randrun.Memory(random, p)}
	if !interp.Admits(p, input.Memory) {
		return p, interp.Input{}
	}
	run := interp.Run(t.Context(), p.Graph(), input, interp.Options{Steps: 200, Work: 5000})
	final, initial := []string{"true"}, []string{}
	for _, v := range slices.SortedFunc(maps.Keys(run.Memory.Variables), ir.Var.Compare) {
		if slices.Contains(sample.Variables, v.String()) || sample.Variables == nil {
			final = append(final, fmt.Sprintf("%s == %s", v, run.Memory.Variables[v]))
		}
	}
	for _, v := range interp.Inputs(p) {
		if input.Memory.Has(v) && random.IntN(8) > 0 {
			initial = append(initial, fmt.Sprintf("%s = %s", v, input.Memory.Format(v, 1000)))
		}
	}
	text := strings.TrimSpace(sample.Text) + map[string]string{randprog.GCL: ";\nassert !(%s)", randprog.MicroC: "\nassert !(%s);"}[sample.Language]
	text = strings.Replace(text, "!(%s)", "!("+strings.Join(final, " && ")+")", 1)
	candidates := []*ir.Program{build(text)}
	if len(initial) > 0 && random.IntN(3) > 0 {
		candidates = slices.Insert(candidates, 0, build(text, syntax.OutsideDirective("init "+strings.Join(initial, ", "), "the test")))
	}
	for _, q := range candidates {
		if len(q.Problems) == 0 && !q.Root.HasGap && interp.Admits(q, input.Memory) {
			return q, input
		}
	}
	return p, input
}

// eventsOf lists what happens in a run, each once, in the order in which it last does.
func eventsOf(t *testing.T, p *ir.Program, input interp.Input) (events []slice.Question) {
	if input.Memory == nil {
		return nil
	}
	saw := func(id obligation.ID, event slice.Event, claim *ir.Claim) {
		q := slice.Question{ID: id, Event: event, Claim: claim}
		events = append(slices.DeleteFunc(events, func(old slice.Question) bool { return old == q }), q)
	}
	observe := func(c interp.Configuration) bool {
		for _, claim := range c.Claims() {
			if holds, defined := c.Holds(claim); defined {
				saw(obligation.ID{Kind: obligation.Claim, Region: claim.Owner}, map[bool]slice.Event{true: slice.Satisfied, false: slice.Violated}[holds], claim)
			}
		}
		if c.Edge != nil && c.Edge.Action.Kind == ir.Test {
			a := c.Edge.Action
			if saw(obligation.ID{Kind: obligation.Guard, Region: a.Owner, Action: a}, slice.Satisfied, nil); a == a.Owner.Exit {
				saw(obligation.ID{Kind: obligation.Loop, Region: a.Owner}, slice.Satisfied, nil)
			}
		}
		return true
	}
	run := interp.Run(t.Context(), p.Graph(), input, interp.Options{
		Steps: 201, Work: 6000, Observe: observe, Passed: func(c *ir.Check) { saw(obligation.OfCheck(c), slice.Satisfied, nil) },
	})
	context := system.NewContext(p)
	for _, failure := range run.Failed {
		if failure.Check.Kind != ir.IndexCheck || failure.Value.Sign() < 0 || context.Measured(failure.Check.Array) {
			saw(obligation.OfCheck(failure.Check), slice.Violated, nil)
		}
	}
	if run.Status == interp.Stuck && len(run.Failed) == 0 && run.Blocked[0].Edge.Action.Owner.Kind == ir.Choice {
		saw(obligation.ID{Kind: obligation.Choice, Region: run.Blocked[0].Edge.Action.Owner}, slice.Violated, nil)
	}
	return events
}

// excluded tries to prove that an event never happens, and says how if it succeeds.
func excluded(t *testing.T, p *ir.Program, q slice.Question, random *rand.Rand) string {
	proof, err := intervals.Analyse(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	f := proof.Find(q.ID)
	path, before := f.PathTo(f.Unit([]int{0, 1000}[random.IntN(2)]))
	request := slice.Request{Path: path, Questions: []slice.Question{q}, Breadth: slice.Breadth(random.IntN(3)), Most: []int{0, 1, 2, 3, 4, 6, 100, 100}[random.IntN(8)]}
	request.Ranges = before
	s, tank := slice.Of(system.NewContext(p), request).System, fuel.New(t.Context(), 1<<40)
	c := certify.New(s)
	guesses := linear.Guess(tank.Part(50_000), s, linear.Precision{Width: 1, HeadWidth: 1})
	for i := range guesses {
		guesses[i] = append(guesses[i], wildGuesses(s, c.Cut, random)...)
	}
	switch c.Admit(tank.Part(random.IntN(300_000)), guesses); {
	case c.Excludes(tank.Part(50_000), s.Goals[0]):
		return fmt.Sprintf("by invariants, keeping %d at breadth %d", request.Most, request.Breadth)
	case len(c.Exhaust(tank.Part(20_000), []int{0}, nil)) > 0:
		return fmt.Sprintf("by exhaustion, keeping %d at breadth %d", request.Most, request.Breadth)
	}
	return ""
}

// wildGuesses is a faulty generator: nearly all that it says is false, or speaks of what it must not.
func wildGuesses(s *system.System, cut *system.Cut, random *rand.Rand) []*logic.Term {
	t := s.Terms
	operands := []*logic.Term{t.Zero, t.One}
	for _, v := range s.Variables {
		if v.Sort == logic.Int {
			operands = append(operands, v, v, s.AtEntry(v), cut.At[random.IntN(len(cut.At))].Values[v.Index])
		}
	}
	pick := func() *logic.Term { return operands[random.IntN(len(operands))] }
	guesses := []*logic.Term{t.False}
	for _, probe := range s.Goals[0].Probes {
		guesses = append(guesses, t.Not(probe.Condition))
	}
	for range 8 {
		guesses = append(guesses, t.Le(pick(), t.Plus(pick(), random.Int64N(3)-1)), t.Eq(pick(), pick()))
	}
	return guesses
}
