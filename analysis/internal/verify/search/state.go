package search

import (
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A state is a set of runs that have taken the same edges.
type state struct {
	node   int
	values []*logic.Term
	path   *path
	model  *logic.Model
	// symbolsUsed is above the number of every symbol that the runs have met.
	symbolsUsed int
	steps       int
	history     *event
	laps        *lap
	// leapt is the number of steps that leaps add, or nil. After some, guessed says that the runs may be none.
	leapt   *logic.Term
	guessed bool
}

// An event is an edge that had Inputs, or that was one of several.
type event struct {
	edge   *system.Edge
	inputs []*logic.Term
	// rivals are the guards of the other edges that may have been enabled.
	rivals []*logic.Term
	// count, for a leap, is how often the events after since are repeated. It has no edge.
	count  *logic.Term
	since  *event
	before *event
}

// withInputs returns a state's values with new symbols for the Inputs of an edge.
func (x *explorer) withInputs(s state, edge *system.Edge) []*logic.Term {
	if len(edge.Inputs) == 0 {
		return s.values
	}
	values := x.copied(x.tank, s.values)
	for i, input := range edge.Inputs {
		values[input.Index] = x.symbol(s.symbolsUsed+i, input.Sort)
	}
	return values
}

// take returns the state after an edge, whose guard the state's model satisfies.
func (x *explorer) take(s state, edge *system.Edge, guard *logic.Term, rivals []*logic.Term) state {
	values := x.withInputs(s, edge)
	if len(edge.Inputs) > 0 || rivals != nil || x.leaping {
		s.history = &event{edge: edge, rivals: rivals, before: s.history}
		for _, input := range edge.Inputs {
			s.history.inputs = append(s.history.inputs, values[input.Index])
		}
	}
	s.values = x.updated(x.tank, values, edge)
	s.node, s.steps, s.symbolsUsed = edge.To, s.steps+1, s.symbolsUsed+len(edge.Inputs)
	s.laps = x.lapsAfter(s.laps, edge)
	x.tank.Spend(perEdge)
	x.assume(&s, guard)
	for _, update := range edge.Updates {
		if v := update.Variable.Index; s.values[v].Sort == logic.Int && s.values[v].Size() > largestTerm {
			x.concretise(&s, int(v))
		}
	}
	return s
}

// assume adds to a state's path a condition that its model satisfies. A symbol that is left with one value is replaced by it.
func (x *explorer) assume(s *state, condition *logic.Term) {
	before := s.path
	s.path = x.and(s.path, condition)
	for p := s.path; p != before; p = p.before {
		if p.subject == nil || p.subject.Kind != logic.Variable {
			continue
		}
		if known := x.rangeOf(s.path, p.subject); known.single() {
			s.values = x.copied(x.tank, s.values)
			for v := range x.Nodes[s.node].Live.All() {
				if value := s.values[v]; value.Kind != logic.Number && value.Size() <= largestTerm {
					x.tank.Spend(2 * value.Size())
					s.values[v] = x.terms.Replace(value, p.subject, x.terms.Number(*known.low))
				}
			}
		}
	}
}

// concretise gives up the runs in which a variable has another value than in the model.
func (x *explorer) concretise(s *state, v int) {
	value, _ := evaluate(x.tank, s.model, s.values[v])
	number := x.terms.Number(value.Int)
	s.path, s.values[v], x.missed = x.and(s.path, x.terms.Eq(s.values[v], number)), number, true
}
