package search

import (
	"math/bits"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/fuel"
	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/analysis/verify/system"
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

// statesOf returns some of a run's states that were not seen, within some fuel: the first, the last, and a fair sample of the others.
func (s *Searcher) statesOf(r *run, loop *system.Loop, most, steps int, seen map[uint64]bool) (states []*logic.Model) {
	var entry []logic.Value
	var hashes []uint64
	visits, end, ahead := 0, 0, s.leadingTo(loop.Head)
	s.follow(r, steps, func() bool {
		if r.node != loop.Head {
			return ahead[r.node]
		}
		if visits == 0 {
			end = r.tank.Spent() + stateRun
		}
		if r.arrival == nil || r.arrival.From < loop.Head {
			entry = r.snapshot()
		}
		slot := len(states)
		if visits++; slot == most { // Reservoir sampling.
			if slot = 1 + r.dice.random.IntN(visits); r.leaves(loop) {
				slot = most - 1
			} else if slot >= most-1 {
				return r.tank.Spent() < end
			}
		}
		state := &logic.Model{Values: slices.Concat(r.snapshot(), entry)}
		if hash := hashOf(state); !seen[hash] && !slices.Contains(hashes, hash) {
			if slot == len(states) {
				states, hashes = append(states, nil), append(hashes, 0)
			}
			states[slot], hashes[slot] = state, hash
		}
		return r.tank.Spent() < end
	})
	for _, hash := range hashes {
		seen[hash] = true
	}
	return states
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
