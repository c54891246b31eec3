package verify

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/contents"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A solution is what is known of the goals of a System. It is immutable, and a function of the System's key.
type solution struct {
	outcomes []outcome
	fuel     int
}

// An outcome has a certificate if the goal is proved never to be met, a trace if
// some run of the System meets it, and otherwise says what was lacking.
type outcome struct {
	certificate *certify.Certificate
	trace       *search.Trace
	// loop is the index of the loop whose invariant was too weak, or -1 if the solver could not decide the conditions.
	loop int
	// fate is for an Endless goal.
	fate *fate
}

// An attempt is the work on one System.
type attempt struct {
	*system.System
	tank      *fuel.Tank
	searcher  *search.Searcher
	certifier *certify.Certifier // made when it is first needed
	contents  *contents.Guesser  // likewise
	outcomes  []outcome
	// dismissed says that dismiss has had its turn, exhausted likewise, and overtaxed that some generator has run dry.
	dismissed, exhausted, overtaxed bool
	// condemning says that condemn is at work.
	condemning bool
}

// solve tries ever dearer means on the goals of a System until all are settled.
// Unless thorough, it stops early, as a fuller slice is to follow.
func solve(ctx context.Context, s *system.System, thorough bool) *solution {
	if len(s.Goals) == 1 && s.Goals[0].Want == system.Endless {
		return seekEndless(ctx, s)
	}
	a := &attempt{System: s, tank: fuel.New(ctx, attemptFuel), searcher: search.New(s), outcomes: make([]outcome, len(s.Goals))}
	stages := []func(){a.sample, func() { a.generate(firstGenerator) }}
	if thorough {
		stages = []func(){a.sample, a.dismiss, func() { a.generate(firstGenerator) }, a.dismiss, func() { a.generate(rangeGenerator) }, func() { a.refute(briefFuel) }, a.exhaust}
		for _, g := range laterGenerators {
			stages = append(stages, func() { a.generate(g) })
		}
		stages = append(stages, func() { a.refute(thoroughFuel) }, a.exhaust, a.condemn)
	}
	for _, stage := range stages {
		if len(a.open()) > 0 && !a.tank.Empty() {
			stage()
		}
	}
	for g, goal := range s.Goals {
		if a.outcomes[g].loop = -1; a.isOpen(g) && goal.Want == system.Decide {
			a.outcomes[g].loop = a.weakLoop(goal)
		}
	}
	return &solution{a.outcomes, a.tank.Spent()}
}

// part returns the fuel for one stage. While there is a fault to decide, it grows with the slice.
func (a *attempt) part(steps int) *fuel.Tank {
	if a.outcomes != nil && !a.wants(system.Decide) {
		return a.tank.Part(steps)
	}
	return a.tank.Part(steps * min(max(1, len(a.Edges)/usualEdges), mostShares))
}

// open lists the goals that are neither met, nor proved, nor moot.
func (a *attempt) open() (goals []int) {
	for g := range a.Goals {
		if a.isOpen(g) {
			goals = append(goals, g)
		}
	}
	return goals
}

func (a *attempt) isOpen(g int) bool {
	goal := a.Goals[g]
	moot := goal.Unless >= 0 && a.outcomes[goal.Unless].certificate != nil || goal.Want == system.Endless && goal.Head < 0
	return !moot && a.outcomes[g].certificate == nil && a.outcomes[g].trace == nil
}

func (a *attempt) wants(want system.Want) bool {
	for g := range a.Goals {
		if a.want(g) == want && a.isOpen(g) {
			return true
		}
	}
	return false
}

func (a *attempt) want(g int) system.Want {
	if other := a.Goals[g].Unless; a.condemning && other >= 0 && a.outcomes[other].trace != nil {
		return system.Decide
	}
	return a.Goals[g].Want
}

// condemn tries in earnest to prove that an operation always fails, if it was seen to fail and never to succeed.
func (a *attempt) condemn() {
	if a.wants(system.Decide) {
		return
	}
	a.condemning = true
	for _, g := range condemningGenerators {
		if a.refute(briefFuel / 4); a.wants(system.Decide) {
			a.generate(g)
		}
	}
	a.refute(3 * briefFuel)
	a.exhaust()
}

func (a *attempt) sample() {
	for g, goal := range a.Goals {
		if len(goal.Probes) == 0 && goal.Want != system.Endless {
			a.outcomes[g].certificate = &certify.Certificate{}
		}
	}
	if len(a.open()) > 0 {
		a.searcher.Sample(a.part(samplingFuel))
		a.collectTraces()
	}
}

func (a *attempt) collectTraces() {
	for _, g := range a.open() {
		if a.outcomes[g].trace = a.searcher.Trace(g); a.outcomes[g].trace != nil && a.Goals[g].Want == system.Dismiss {
			a.outcomes[g].trace = &search.Trace{} // Nobody replays it, and solutions are kept.
		}
	}
}

// dismiss looks, once no fault is left to decide, for runs that meet the other goals. There normally are some.
func (a *attempt) dismiss() {
	if !a.wants(system.Decide) && !a.dismissed {
		a.dismissed = true
		if a.wants(system.Endless) {
			a.explore(endlessFuel)
		} else {
			a.explore(dismissSearchFuel)
		}
	}
}

func (a *attempt) refute(steps int) {
	if a.wants(system.Decide) || a.wants(system.Refute) && steps == briefFuel {
		a.explore(steps)
	}
}

func (a *attempt) explore(steps int) {
	a.searcher.Explore(a.part(steps), a.open())
	a.collectTraces()
}

// exhaust has the certifier follow all runs again, once the search has seen them, to prove what they lack.
func (a *attempt) exhaust() {
	if goals := a.provable(); len(goals) > 0 && !a.exhausted && a.searcher.Exhausted() {
		a.exhausted = true
		for _, g := range a.certify().Exhaust(a.part(exhaustFuel), goals, nil) {
			a.outcomes[g].certificate = &certify.Certificate{Exhaustive: true}
		}
	}
}

// provable lists the open goals that invariants can exclude.
func (a *attempt) provable() []int {
	return slices.DeleteFunc(a.open(), func(g int) bool { return a.Goals[g].Want == system.Endless })
}

func (a *attempt) certify() *certify.Certifier {
	if a.certifier == nil {
		a.certifier = certify.New(a.System)
	}
	return a.certifier
}

// generate certifies a generator's guesses, and tries the open goals again if that gains anything.
func (a *attempt) generate(g generator) {
	steps, first := g.fuel, a.certifier == nil
	if !a.wants(system.Decide) {
		if steps = g.dismissFuel; a.overtaxed {
			return
		}
	}
	if steps == 0 || len(a.provable()) == 0 {
		return
	}
	c, guessing := a.certify(), a.part(steps)
	gained := len(a.Loops) > 0 && c.Admit(a.part(steps), g.guess(a, guessing))
	a.overtaxed = a.overtaxed || guessing.Empty()
	if !gained && !first {
		return
	}
	certificate := &certify.Certificate{Invariants: c.Invariants()}
	for _, i := range a.provable() {
		steps := goalFuel
		if a.want(i) == system.Dismiss {
			steps = dismissFuel
		}
		if a.isOpen(i) && a.tank.Spend(len(a.Edges)+len(a.Goals)) && c.Excludes(a.part(steps), a.Goals[i]) {
			a.outcomes[i].certificate = certificate
		}
	}
}

// weakLoop returns the last loop on whose results the condition of a goal depends, or else the last on the way to it.
func (a *attempt) weakLoop(goal system.Goal) int {
	if a.certifier == nil || len(goal.Probes) == 0 {
		return -1
	}
	c, probe := a.certifier, goal.Probes[0]
	condition, last := c.In(c.At[probe.Node], probe.Condition), -1
	for i, loop := range slices.Backward(a.Loops) {
		if loop.Head > probe.Node {
			continue
		}
		last = max(last, i)
		for v := range loop.Modified.All() {
			if condition.Mentions(func(w *logic.Term) bool { return w == c.At[loop.Head].Values[v] }) {
				return i
			}
		}
	}
	return last
}
