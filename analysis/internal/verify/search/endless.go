package search

import (
	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A lap is a visit to the head of a loop that a symbolic run has not left since, nor read anything.
type lap struct {
	loop    *system.Loop
	number  int // how many there were before it
	values  []*logic.Term
	steps   int
	history *event
	before  *lap
	route   uint64 // for leaps: a hash of the edges that led here, which number counts
}

// lapsAfter returns the laps that still count after an edge.
func (x *explorer) lapsAfter(l *lap, edge *system.Edge) *lap {
	for l != nil && (edge.Reads && !x.leaping || !l.loop.Holds(x.Nodes[edge.To].Loop)) {
		l = l.before
	}
	return l
}

// lap looks for values with which a state at the head of a loop is an earlier one, as that after x := x - y is when y is 0.
func (x *explorer) lap(s *state, goal int) {
	const remembered = 64
	now := &lap{loop: x.HeadedBy(s.node), values: s.values, steps: s.steps, history: s.history, before: s.laps}
	if s.laps != nil && s.laps.loop == now.loop {
		now.number = s.laps.number + 1
	}
	for l := s.laps; l != nil && l.loop == now.loop && now.number-l.number <= remembered && x.found[goal] == nil; l = l.before {
		x.aim(*s, goal, x.unchanged(*s, l, now.number <= repeatProbes), l)
	}
	s.laps = now
}

// unchanged returns the condition that a state has the values of a lap. Unless the solver is to be asked, it is true or false.
func (x *explorer) unchanged(s state, l *lap, ask bool) *logic.Term {
	t, same := x.terms, x.terms.True
	for v := range x.Nodes[s.node].Live.All() {
		x.tank.Spend(1)
		now, then := s.values[v], l.values[v]
		if now != then && !ask {
			return t.False
		}
		if now.Sort == logic.Int && now != then {
			x.tank.Spend(3 * perTermMade)
			same = t.And(same, t.Eq(now, then))
		}
		for array := now; array != then && now.Sort == logic.Array; array = array.Args[0] {
			if array.Kind != logic.Update {
				return t.False
			}
			x.tank.Spend(5 * perTermMade)
			same = t.And(same, t.Eq(t.Select(now, array.Args[1]), t.Select(then, array.Args[1])))
		}
	}
	return same
}

// Into looks for a run that comes to the head of a loop with a condition true, and returns nil if it finds none.
func Into(tank *fuel.Tank, s *system.System, loop *system.Loop, set *logic.Term) *Trace {
	other := *s
	other.Goals = []system.Goal{{Want: system.Decide, Probes: []system.Probe{{Node: loop.Head, Condition: set, Actual: s.Terms.True}}, Unless: -1, Head: -1}}
	searcher := New(&other)
	searcher.Sample(tank.Part(turn))
	searcher.Explore(tank, []int{0})
	found := searcher.Trace(0)
	if found == nil {
		return nil
	}
	entering := *found
	entering.Enters = set
	return &entering
}
