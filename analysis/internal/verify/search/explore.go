package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// An explorer runs a System on symbols (King, "Symbolic execution and program testing"). A run has a model of
// its path condition, and goes where that leads without a query. The other ways wait on the agenda as forks.
type explorer struct {
	*Searcher
	constraints
	// sought marks the goals that it has looked for all along.
	sought []bool
	agenda agenda
	// visited has a hash of each state that has been at the head of a loop.
	visited map[uint64]bool
	// missed says that some runs were given up.
	missed bool
	// leaping says that it does not go round a loop again and again, but leaps.
	leaping bool
}

// A fork is a state and a condition, under which it takes an edge or meets a goal. With neither it just goes on.
type fork struct {
	state
	condition *logic.Term
	edge      *system.Edge
	rivals    []*logic.Term
	goal      int
	lap       *lap // the one that the state repeats, for an Endless goal
	effort    int
}

const noGoal = -1

func newExplorer(s *Searcher, leaping bool) *explorer {
	x := &explorer{Searcher: s, constraints: constraints{prover: s.solver()}, visited: map[uint64]bool{}, leaping: leaping}
	x.suspend(x.initial())
	return x
}

func (x *explorer) initial() state {
	return state{values: x.symbols(x.Variables), model: &logic.Model{}, symbolsUsed: len(x.Variables)}
}

// The places on the agenda.
const (
	suspended = iota
	postponed
	firstGoal
)

func (x *explorer) placeOf(edge *system.Edge) int { return firstGoal + len(x.Goals) + edge.Index }

func (x *explorer) placeOfLoop(loop *system.Loop) int {
	return firstGoal + len(x.Goals) + len(x.Edges) + loop.Index
}

func (x *explorer) suspend(s state) {
	x.agenda.add(suspended, &fork{state: s, condition: x.terms.True, goal: noGoal})
}

// explore works on the agenda for about that much fuel.
func (x *explorer) explore(tank *fuel.Tank, steps int) {
	x.tank = tank
	for end := tank.Spent() + steps; tank.Spent() < end && !tank.Empty() && x.agenda.size > 0 && len(x.open) > 0; {
		before := tank.Spent()
		f, at := x.agenda.next()
		tank.Spend(perFork + len(x.agenda.places)/8)
		x.resume(f, at)
		x.agenda.places[at].spent += tank.Spent() - before
	}
}

func (x *explorer) resume(f *fork, at int) {
	if f.goal != noGoal && !x.isOpen[f.goal] || f.edge != nil && !x.useful[f.edge.To] {
		return
	}
	s := f.state
	if !plausible(x.tank, s.model, f.condition) {
		var result smt.Result
		switch s.model, result = x.solve(s.path, s.model, f.condition, max(f.effort, firstQuery)); {
		case result == smt.Unsat:
			return
		case result == smt.Sat:
		case x.tank.Empty():
			x.agenda.add(at, f)
			return
		default:
			if f.effort = max(f.effort, firstQuery) * harderQuery; f.effort <= lastQuery {
				x.agenda.add(postponed, f)
			} else {
				x.missed = true
			}
			return
		}
	}
	switch {
	case f.goal != noGoal:
		x.hit(s, f.goal, f.lap)
	case f.edge != nil:
		x.advance(x.take(s, f.edge, f.condition, f.rivals))
	default:
		x.assume(&s, f.condition)
		x.advance(s)
	}
}

// advance follows a state's model for a while.
func (x *explorer) advance(s state) {
	for range patience {
		if x.tank.Empty() {
			break
		}
		if !x.useful[s.node] || !x.arrive(&s) {
			return
		}
		var goesOn bool
		if s, goesOn = x.branch(s); !goesOn {
			return
		}
	}
	x.suspend(s)
}

// arrive looks at the goals of a state's node, and reports whether the state is a new one.
func (x *explorer) arrive(s *state) bool {
	for _, p := range x.probes[s.node] {
		switch {
		case x.found[p.goal] != nil:
		case p.Condition == nil && x.leaping:
		case p.Condition == nil:
			x.lap(s, p.goal)
		default:
			x.aim(*s, p.goal, x.condition(*s, s.values, p.Condition, p.Actual), nil)
		}
	}
	loop := x.HeadedBy(s.node)
	if loop == nil {
		return true
	}
	if x.leaping && !x.leapFrom(s, loop) {
		return false
	}
	hash := mix(0, uint64(s.node))
	if s.path != nil {
		hash = mix(hash, s.path.hash)
	}
	for v := range x.Nodes[s.node].Live.All() {
		hash = mix(hash, uint64(s.values[v].ID))
	}
	x.tank.Spend(4 + len(s.values)/2)
	isNew := !x.visited[hash]
	x.visited[hash] = true
	return isNew
}

// aim notes that a state meets a goal under a condition.
func (x *explorer) aim(s state, goal int, condition *logic.Term, repeated *lap) {
	switch {
	case condition == x.terms.False:
	case plausible(x.tank, s.model, condition):
		x.hit(s, goal, repeated)
	default:
		x.agenda.add(firstGoal+goal, &fork{state: s, condition: condition, goal: goal, lap: repeated})
	}
}

func (x *explorer) condition(s state, values []*logic.Term, formula, actual *logic.Term) *logic.Term {
	f := x.in(x.tank, values, formula)
	if actual.Kind != logic.True {
		// A proof must cover the runs that the interpreter does not make.
		f, x.missed = x.terms.And(f, x.in(x.tank, values, actual)), true
	}
	return x.simplified(s.path, f)
}

// branch takes the first edge that the state's model enables, and forks for the others.
func (x *explorer) branch(s state) (next state, goesOn bool) {
	var edges []*system.Edge
	var guards []*logic.Term
	for _, edge := range x.Nodes[s.node].Out {
		if guard := x.condition(s, x.withInputs(s, edge), edge.Guard, edge.Actual); guard != x.terms.False {
			edges, guards = append(edges, edge), append(guards, guard)
		}
	}
	for i, edge := range edges {
		var rivals []*logic.Term
		if len(edges) > 1 {
			rivals = slices.Concat(guards[:i], guards[i+1:])
		}
		switch {
		case !x.useful[edge.To]:
		case !goesOn && plausible(x.tank, s.model, guards[i]):
			next, goesOn = x.take(s, edge, guards[i], rivals), true
		default:
			x.tank.Spend(perFork)
			x.agenda.add(x.placeOf(edge), &fork{state: s, condition: guards[i], edge: edge, rivals: rivals, goal: noGoal})
		}
	}
	return next, goesOn
}
