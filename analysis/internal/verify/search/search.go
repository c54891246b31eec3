// Package search looks for runs of a transition system that meet its goals. It takes turns
// between random runs, which are cheap and go deep, and symbolic ones, which find the rare value.
//
// Nothing here is trusted: package witness has the interpreter repeat a run before it is shown,
// and the certifier follows all runs by itself. Each result is a function of the System and the fuel.
package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Searcher remembers what runs of one System have shown. It only reads the System, and serves one goroutine.
type Searcher struct {
	*system.System
	// open lists the goals that are sought, and probes their probes at each node.
	open   []int
	isOpen []bool
	probes [][]probe
	// useful marks the nodes from which an open goal can be reached.
	useful []bool
	found  []*Trace // by goal
	tidied []bool

	prover   *prover
	sampler  sampler
	explorer *explorer
	leaper   *explorer
}

// A probe is a way to meet a goal. That of an Endless goal has no Condition.
type probe struct {
	system.Probe
	goal int
}

// New returns a searcher that has seen no run yet.
func New(s *system.System) *Searcher {
	return &Searcher{System: s, found: make([]*Trace, len(s.Goals)), tidied: make([]bool, len(s.Goals))}
}

// Sample makes a few short random runs, and notes the goals that they meet.
func (s *Searcher) Sample(tank *fuel.Tank) {
	all := make([]int, len(s.Goals))
	for goal := range all {
		all[goal] = goal
	}
	s.seek(all)
	for i := 0; i < firstSamples && len(s.open) > 0 && !tank.Empty() && !s.sampler.sawAll; i++ {
		s.sample(tank, shortRun)
	}
}

// Explore looks for runs that meet the goals, until all are met, all runs
// are seen or the fuel is spent. A later call goes on where this one stopped.
func (s *Searcher) Explore(tank *fuel.Tank, goals []int) {
	s.seek(goals)
	if len(s.open) == 0 {
		return
	}
	if s.explorer == nil || slices.ContainsFunc(s.open, func(goal int) bool { return !s.explorer.sought[goal] }) {
		s.explorer, s.leaper = newExplorer(s, false), newExplorer(s, true)
	}
	s.explorer.sought = s.isOpen
	goesOn := func() bool { return len(s.open) > 0 && !tank.Empty() && !s.Exhausted() }
	for goesOn() {
		if s.explorer.explore(tank, turn); goesOn() {
			s.fuzz(tank, turn)
		}
		// A run that leaps is not asked whether it repeats itself.
		if goesOn() && len(s.Loops) > 0 && slices.ContainsFunc(s.open, func(goal int) bool { return s.Goals[goal].Head < 0 }) {
			s.leaper.explore(tank, turn/2)
		}
	}
}

// Exhausted reports whether all runs were seen that might meet a goal of the last Explore.
func (s *Searcher) Exhausted() bool {
	return s.sampler.sawAll || s.explorer != nil && s.explorer.agenda.size == 0 && !s.explorer.missed
}

// Trace returns a run that meets a goal, or nil if none was seen. Unless
// the goal is only to be dismissed, the first call makes the run small.
func (s *Searcher) Trace(goal int) *Trace {
	if s.found[goal] != nil && !s.tidied[goal] && s.Goals[goal].Want != system.Dismiss {
		s.found[goal], s.tidied[goal] = tidy(s.System, goal, s.found[goal]), true
	}
	return s.found[goal]
}

// seek opens those of the goals that can be met and have not been, and no others.
func (s *Searcher) seek(goals []int) {
	s.open = slices.DeleteFunc(slices.Clone(goals), func(goal int) bool {
		return s.found[goal] != nil || len(s.Goals[goal].Probes) == 0 && s.Goals[goal].Head < 0
	})
	s.probes, s.isOpen = probesAt(s.System, s.open), make([]bool, len(s.Goals))
	for _, goal := range s.open {
		s.isOpen[goal] = true
	}
	var ends []int
	for q, probes := range s.probes {
		if probes != nil {
			ends = append(ends, q)
		}
	}
	s.useful = s.leadingTo(ends...)
}

// leadingTo marks the nodes from which one of some nodes can be reached.
func (s *Searcher) leadingTo(pending ...int) []bool {
	leads := make([]bool, len(s.Nodes))
	for len(pending) > 0 {
		q := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; !leads[q] {
			leads[q] = true
			for _, edge := range s.Nodes[q].In {
				pending = append(pending, edge.From)
			}
		}
	}
	return leads
}

func probesAt(s *system.System, goals []int) [][]probe {
	probes := make([][]probe, len(s.Nodes))
	for _, goal := range goals {
		for _, p := range s.Goals[goal].Probes {
			probes[p.Node] = append(probes[p.Node], probe{p, goal})
		}
		if head := s.Goals[goal].Head; head >= 0 {
			probes[head] = append(probes[head], probe{system.Probe{Node: head}, goal})
		}
	}
	return probes
}

// meet closes a goal.
func (s *Searcher) meet(tank *fuel.Tank, goal int, t *Trace) {
	s.found[goal] = t
	tank.Spend(len(s.Variables) + 2*len(s.Edges) + 4*len(s.open))
	s.seek(s.open)
	if s.Goals[goal].Want == system.Decide {
		clear(s.sampler.blocks)
	}
}

func (s *Searcher) solver() *prover {
	if s.prover == nil {
		s.prover = newProver()
	}
	return s.prover
}
