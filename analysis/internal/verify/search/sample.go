package search

import (
	"math"
	"math/bits"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A sampler is what the random runs of a System share.
type sampler struct {
	trials int
	credit int // the fuel that short runs are owed
	// literals are the numbers in the System, ascending.
	literals []bigint.Int
	// codes are the numbers that guards test for, as for a character, and that a modest run would not draw.
	codes  []bigint.Int
	blocks map[*system.Edge]*block
	// failures counts, at each node, the rescues that have failed since one succeeded.
	failures []int
	// marathon is a run that is not cut off, but goes on at each turn.
	marathon  *run
	marathons int
	// sawAll says that a run came to its end and had no choice, so there is no other.
	sawAll bool
}

// fuzz spends about that much fuel on each kind of random run: one that is as long as can be, and many short ones.
func (s *Searcher) fuzz(tank *fuel.Tank, steps int) {
	m := &s.sampler
	goesOn := func(end int) bool { return tank.Spent() < end && !tank.Empty() && len(s.open) > 0 && !m.sawAll }
	for end := tank.Spent() + 2*steps; goesOn(end); {
		if m.marathon == nil {
			m.marathon = s.randomRun(tank, extreme)
		}
		m.marathon.tank = tank
		if !s.follow(m.marathon, end-tank.Spent(), nil) || m.marathon.dice.cast && m.marathon.steps > firstMarathon*(1+m.marathons/len(plainSeries)) {
			if m.marathon = nil; m.marathons >= len(plainSeries) {
				break
			}
		}
	}
	for m.credit += steps; m.credit > 0 && goesOn(math.MaxInt); {
		before := tank.Spent()
		// Nobody knows how long a run must be, so each length gets a like share (Luby, Sinclair and Zuckerman).
		s.sample(tank, shortRun<<bits.TrailingZeros(uint(m.trials+1)))
		m.credit -= tank.Spent() - before
	}
}

func (s *Searcher) sample(tank *fuel.Tank, steps int) {
	size := mixed
	if s.sampler.trials < 2 {
		size = modest
	}
	// A run that is cut off before it comes to any goal is wasted, so until then it has more fuel.
	r, end, arrived := s.randomRun(tank, size), tank.Spent()+steps, false
	s.follow(r, max(steps, longestApproach), func() bool {
		if !arrived && s.probes[r.node] != nil {
			arrived, end = true, tank.Spent()+steps
		}
		return s.useful[r.node] && (!arrived || tank.Spent() < end)
	})
}

// randomRun starts a run from a first state that `init` allows, if it finds one.
func (s *Searcher) randomRun(tank *fuel.Tank, size magnitude) *run {
	m := &s.sampler
	if m.blocks == nil {
		m.blocks, m.literals, m.failures = map[*system.Edge]*block{}, literalsOf(s.System), make([]int, len(s.Nodes))
		m.codes = codesOf(s.System)
	}
	m.trials++
	r := start(s.System, tank, newTrace(s.System))
	r.dice = newDice(s, size)
	if size == extreme {
		if m.marathons < len(plainSeries) {
			r.dice.series = plainSeries[m.marathons]
		}
		m.marathons++
	}
	if first := s.Nodes[0].Out; len(first) > 0 {
		r.dice.fill(r, first[m.trials%len(first)])
	}
	return r
}

// follow goes on with a run for some fuel, notes the goals that it meets, and reports whether it can go further.
// It stops where wanted says so, which by default is where no open goal is ahead.
func (s *Searcher) follow(r *run, steps int, wanted func() bool) bool {
	for end := r.tank.Spent() + steps; r.tank.Spent() < end && !r.tank.Empty(); {
		if s.notice(r); wanted == nil && !s.useful[r.node] || wanted != nil && !wanted() {
			return false
		}
		if r.steps == longestRun {
			return false
		}
		if !r.step() {
			s.sampler.sawAll = s.sampler.sawAll || !r.lost && !r.dice.cast
			if !s.revive(r) {
				return false
			}
		}
	}
	return true
}

// notice closes the goals that a run meets where it is.
func (s *Searcher) notice(r *run) {
	for _, p := range s.probes[r.node] {
		if s.found[p.goal] == nil && r.meets(p) {
			s.meet(r.tank, p.goal, r.soFar())
		}
	}
}

// revive replaces a stuck run by its rescue. That is dear, so a node earns it less often the more often runs get stuck there in vain.
func (s *Searcher) revive(r *run) bool {
	if len(s.Nodes[r.node].Out) == 0 || !r.dice.cast || r.lost || r.steps > longestRescue || r.steps < r.trace.Steps {
		return false
	}
	failures := &s.sampler.failures[r.node]
	if *failures > 0 && r.dice.random.IntN(1<<min(*failures, 16)) > 0 {
		return false
	}
	again := s.rescue(r)
	if again == nil {
		*failures++
		return false
	}
	*r, *failures = *again, 0
	return true
}

func literalsOf(s *system.System) (literals []bigint.Int) {
	note := func(t *logic.Term) bool {
		if n := t.Value.Abs(); n.BitLen() > 1 && len(literals) < mostLiterals && !slices.ContainsFunc(literals, n.Equal) {
			literals = append(literals, n)
		}
		return len(literals) < mostLiterals
	}
	for _, goal := range s.Goals {
		for _, p := range goal.Probes {
			p.Condition.Walk(note)
		}
	}
	for _, edge := range s.Edges {
		edge.Guard.Walk(note)
		for _, update := range edge.Updates {
			update.Value.Walk(note)
		}
	}
	slices.SortFunc(literals, bigint.Int.Cmp)
	return literals
}

func codesOf(s *system.System) (codes []bigint.Int) {
	const modestBits = 3
	for _, edge := range s.Edges {
		edge.Guard.Walk(func(t *logic.Term) bool {
			if t.Kind == logic.IsZero && len(t.Args[0].Args) == 1 && len(codes) < mostLiterals {
				if n := t.Args[0].Value.Abs(); n.BitLen() > modestBits && !slices.ContainsFunc(codes, n.Equal) {
					codes = append(codes, n)
				}
			}
			return true
		})
	}
	return codes
}
