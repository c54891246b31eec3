package verify

import (
	"context"
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/termination"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// The fuel for one loop. What decides `endless-loop` is spent at each edit, and the rest only when someone asks for the verdict.
const (
	distanceFuel   = 8_000 // for one ranking function that a guard suggests
	driftFuel      = 30_000
	rankFuel       = 25_000
	cycleFuel      = 15_000
	recurrenceFuel = 60_000 // for guessing sets, and as much again for runs into them

	askedFuel = 1_500_000 // for each stage of the rest
	// longestStride is the most iterations that are unrolled to show that a loop makes fewer.
	longestStride = 16
)

// A fate is the certificate for the loop of an Endless goal: that its own iterations come to
// an end, by a Ranking or as all runs were followed, or else a Recurrence. It is immutable.
type fate struct {
	certify.Certificate
	ranking    *certify.Ranking
	recurrence *certify.Recurrence
	// steered says that a run in the recurrent set stays only if it chooses the right guards.
	steered bool
}

// A trial is the work on a System whose one goal is Endless.
type trial struct {
	*attempt
	termination.Subject
	*outcome
}

// try runs stages on the loop of a System until one settles it.
func try(ctx context.Context, s *system.System, stages ...func(trial)) *solution {
	a := &attempt{System: s, tank: fuel.New(ctx, math.MaxInt), searcher: search.New(s), outcomes: []outcome{{loop: -1}}}
	head := s.Goals[0].Head
	if head < 0 || s.HeadedBy(head) == nil {
		return &solution{outcomes: []outcome{{loop: -1, fate: &fate{}}}}
	}
	t := trial{a, termination.Subject{Certifier: a.certify(), Loop: s.HeadedBy(head)}, &a.outcomes[0]}
	for _, stage := range stages {
		if t.fate == nil && t.trace == nil && !a.tank.Empty() {
			stage(t)
		}
	}
	return &solution{a.outcomes, a.tank.Spent()}
}

// seekEndless looks for a run that stays in a loop without reading. A ranking function that is quickly found spares that.
func seekEndless(ctx context.Context, s *system.System) *solution {
	return try(ctx, s, trial.distances, trial.sample,
		invariants(firstGenerator, driftFuel), trial.distances, rank(rankFuel, 1, false),
		trial.cycle, recur(recurrenceFuel, false))
}

// seekEnd goes on where that has found no run: it looks for a ranking function, the plainest first, or for a run that stays by reading.
func seekEnd(ctx context.Context, s *system.System) *solution {
	stages := []func(trial){
		trial.distances, invariants(firstGenerator, askedFuel), trial.distances, rank(askedFuel, 1, false), rank(askedFuel, 1, true),
		recur(askedFuel/4, true), rank(askedFuel, 2, false), rank(askedFuel, 3, false),
	}
	for _, g := range laterGenerators {
		stages = append(stages, func(t trial) {
			if t.admit(g, askedFuel) {
				rank(askedFuel, 1, false)(t)
			}
		})
	}
	return try(ctx, s, append(stages, trial.unroll, trial.exhaust)...)
}

func invariants(g generator, steps int) func(trial) {
	return func(t trial) {
		t.admit(g, steps)
		t.Admit(t.tank.Part(steps), t.Drifts())
	}
}

func (t trial) admit(g generator, steps int) (gained bool) {
	return t.Admit(t.tank.Part(steps), g.guess(t.attempt, t.tank.Part(steps)))
}

// offer settles the trial if the certifier accepts a ranking function.
func (t trial) offer(tank *fuel.Tank, guess certify.Ranking) {
	if t.fate == nil && t.Ranks(tank, t.Loop, guess) {
		t.fate = &fate{Certificate: certify.Certificate{Invariants: t.Invariants()}, ranking: &guess}
	}
}

func (t trial) distances() {
	for _, guess := range t.Distances() {
		t.offer(t.tank.Part(distanceFuel), guess)
	}
}

func rank(steps, stride int, piecewise bool) func(trial) {
	return func(t trial) {
		if guess, found := t.Rank(t.tank.Part(steps), termination.Template{Stride: stride, Piecewise: piecewise}); found {
			t.offer(t.tank.Part(steps), guess)
		}
	}
}

// unroll shows that a loop makes only a few iterations.
func (t trial) unroll() {
	tank := t.tank.Part(askedFuel)
	for stride := 4; stride <= longestStride && !tank.Empty(); stride += stride / 2 {
		t.offer(tank, certify.Ranking{Stride: stride})
	}
}

// exhaust follows all runs, if the search finds them few.
func (t trial) exhaust() {
	t.searcher.Explore(t.tank.Part(askedFuel/4), []int{0})
	if t.searcher.Exhausted() && len(t.Exhaust(t.tank.Part(exhaustFuel), []int{0}, nil)) > 0 {
		t.fate = &fate{Certificate: certify.Certificate{Exhaustive: true}}
	}
}

// cycle looks for a run that comes to the same state twice.
func (t trial) cycle() {
	t.searcher.Explore(t.tank.Part(cycleFuel), []int{0})
	t.collectTraces()
}

// recur looks for a recurrent set, and for a run into it.
func recur(steps int, reads bool) func(trial) {
	return func(t trial) {
		if reads && !t.Reads() {
			return
		}
		reaching := t.tank.Part(steps)
		for guess := range t.Recurrences(t.tank.Part(steps), reads) {
			if !t.Recurs(t.tank.Part(steps), t.Loop, guess) {
				continue
			}
			if t.trace = search.Into(reaching.Part(steps/2), t.System, t.Loop, guess.Set); t.trace != nil {
				t.fate = &fate{Certificate: certify.Certificate{Invariants: t.Invariants()}, recurrence: &guess, steered: t.isSteered(guess)}
			}
			if t.trace != nil || reaching.Empty() {
				return
			}
		}
	}
}

// isSteered reports whether a run in a recurrent set may come to an edge that it must not take, and find it enabled.
func (t trial) isSteered(r certify.Recurrence) bool {
	s := t.Subject
	return slices.ContainsFunc(s.Edges, func(e *system.Edge) bool {
		return s.Loop.Holds(s.Nodes[e.From].Loop) && !s.Stays(s.Loop, r, e) &&
			!s.Refutes(t.tank.Part(distanceFuel), append(s.Given(s.Along[e.Index]), s.In(s.At[s.Loop.Head], r.Set))...)
	})
}
