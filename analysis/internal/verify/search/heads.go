package search

import (
	"math/bits"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// States returns up to n different states that runs have at the head of a loop. Each has the
// variables that are Live there, and their values AtEntry. The first come from different runs.
func (s *Searcher) States(tank *fuel.Tank, loop *system.Loop, n int) []*logic.Model {
	if s.probes == nil {
		s.seek(nil)
	}
	var runs [][]*logic.Model
	seen, total := map[uint64]bool{}, 0
	// While runs bring nothing new they grow bolder: larger numbers, more steps, and more states from each.
	for idle, since := 0, tank.Spent(); total < n && !tank.Empty() && (idle < fruitlessRuns || tank.Spent()-since < stateRun/2); idle++ {
		size := modest
		if idle%2 == 1 && (total > 0 || idle > fruitlessRuns/2) {
			size = mixed
		}
		r := s.randomRun(tank, size)
		states := s.statesOf(r, loop, min(max(n/8, 4)<<min(idle/3, 8), max(n, 4)), stateRun<<min(idle*idle, 8), seen)
		if len(states) > 0 {
			runs, total, idle, since = append(runs, states), total+len(states), -1, tank.Spent()
		}
	}
	var states []*logic.Model
	for i := 0; len(states) < total; i++ {
		for _, some := range runs {
			if i < len(some) {
				states = append(states, some[i])
			}
		}
	}
	return states[:min(n, total)]
}

// statesOf returns some of a run's states that were not seen, within some fuel.
func (s *Searcher) statesOf(r *run, loop *system.Loop, most, steps int, seen map[uint64]bool) []*logic.Model {
	kept, end, ahead := reservoir{loop: loop, most: most, seen: seen}, 0, s.leadingTo(loop.Head)
	s.follow(r, steps, func() bool {
		if r.node != loop.Head {
			return ahead[r.node]
		}
		if kept.visits == 0 {
			end = r.tank.Spent() + stateRun
		}
		kept.visit(r)
		return r.tank.Spent() < end
	})
	return kept.close()
}

// surveyStyles are those of the input to loops, in a survey. Erratic input shows what a table or a tree can hold, and sorted input its extremes.
var surveyStyles = []style{{kind: erratic}, {rising, bigint.New(-1)}, {kind: erratic}, {falling, bigint.New(9)}, {kind: erratic}, {}, {}}

// Survey is States for all loops at once, from at most so many short runs. A loop may get a few more than n.
func (s *Searcher) Survey(tank *fuel.Tank, runs, n int) [][]*logic.Model {
	const perRun = 4
	if s.probes == nil {
		s.seek(nil)
	}
	states, seen := make([][]*logic.Model, len(s.Loops)), make([]map[uint64]bool, len(s.Loops))
	for i := range seen {
		seen[i] = map[uint64]bool{}
	}
	lacks := func(some []*logic.Model) bool { return len(some) < n }
	for i := 0; i < runs && !tank.Empty() && slices.ContainsFunc(states, lacks); i++ {
		size := modest
		if i >= runs/2 && i%2 == 1 {
			size = mixed
		} else if len(s.sampler.codes) > 0 && i%len(surveyStyles)%2 == 0 {
			size = coded
		}
		for _, first := range s.Nodes[0].Out {
			if b := s.sampler.blocks[first]; b != nil {
				b.good = nil // Lengths that are tied to each other would mostly stay as they were.
			}
		}
		r, kept := s.randomRun(tank, size), make([]reservoir, len(s.Loops))
		for _, edge := range s.Edges {
			for _, input := range edge.Inputs {
				if s.Nodes[edge.From].Loop != nil {
					r.dice.styles[input.Index] = surveyStyles[i%len(surveyStyles)]
				}
			}
		}
		for j, loop := range s.Loops {
			kept[j] = reservoir{loop: loop, most: perRun, seen: seen[j]}
		}
		s.follow(r, stateRun/2, func() bool {
			if loop := s.HeadedBy(r.node); loop != nil && lacks(states[loop.Index]) {
				kept[loop.Index].visit(r)
			}
			return true
		})
		for j := range kept {
			states[j] = append(states[j], kept[j].close()...)
		}
	}
	return states
}

// A reservoir keeps some of one run's states at the head of a loop: the first, the last, and a fair sample of the others.
type reservoir struct {
	loop         *system.Loop
	most, visits int
	seen         map[uint64]bool // in earlier runs
	entry        []logic.Value
	states       []*logic.Model
	hashes       []uint64
}

func (k *reservoir) visit(r *run) {
	if r.arrival == nil || r.arrival.From < k.loop.Head {
		k.entry = r.snapshot()
	}
	slot := len(k.states)
	if k.visits++; slot == k.most {
		if slot = 1 + r.dice.random.IntN(k.visits); r.leaves(k.loop) {
			slot = k.most - 1
		} else if slot >= k.most-1 {
			return
		}
	}
	state := &logic.Model{Values: slices.Concat(r.snapshot(), k.entry)}
	if hash := hashOf(state); !k.seen[hash] && !slices.Contains(k.hashes, hash) {
		if slot == len(k.states) {
			k.states, k.hashes = append(k.states, nil), append(k.hashes, 0)
		}
		k.states[slot], k.hashes[slot] = state, hash
	}
}

// close returns the states, which then count as seen.
func (k *reservoir) close() []*logic.Model {
	for _, hash := range k.hashes {
		k.seen[hash] = true
	}
	return k.states
}

// leaves reports whether no edge that stays in the loop is enabled at its head.
func (r *run) leaves(loop *system.Loop) bool {
	return !slices.ContainsFunc(r.Nodes[loop.Head].Out, func(e *system.Edge) bool {
		return loop.Holds(r.Nodes[e.To].Loop) && r.holds(e.Guard)
	})
}

func hashOf(m *logic.Model) (hash uint64) {
	for _, value := range m.Values {
		n, _ := value.Int.Int64()
		hash = mix(mix(hash, uint64(n)), uint64(value.Int.BitLen()))
		if value.Array != nil {
			for i, entry := range value.Array.Set { // A sum does not depend on the order.
				n, _ := entry.Int64()
				hash += mix(mix(1, uint64(i)), uint64(n))
			}
		}
	}
	return hash
}

func mix(hash, word uint64) uint64 { return bits.RotateLeft64((hash^word+1)*0x9e3779b97f4a7c15, 29) }
