package search

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A run is a concrete run of a System, along a trace.
type run struct {
	*system.System
	tank  *fuel.Tank
	trace *Trace
	// dice, unless nil, extends the trace as the run goes.
	dice *dice

	node    int
	arrival *system.Edge
	steps   int
	memory  logic.Model
	// used and chosen count the elements taken from each list of the trace.
	used, chosen []int
	cycles       []cycle // by loop

	enabled []*system.Edge
	results []result
	// lost says that a value could not be computed.
	lost bool
}

// A result is the value of an update. If indexed, it is that of one entry.
type result struct {
	logic.Value
	index   int64
	indexed bool
}

func start(s *system.System, tank *fuel.Tank, t *Trace) *run {
	r := &run{System: s, tank: tank, trace: t, used: make([]int, len(s.Variables)), chosen: make([]int, len(s.Nodes))}
	r.memory.Values = make([]logic.Value, len(s.Variables))
	tank.Spend(perRun + 3*len(s.Variables) + len(s.Nodes))
	for v := range s.Nodes[0].Live.All() {
		r.memory.Values[v], r.used[v] = r.own(Nth(t.Values[v], 0)), 1
	}
	return r
}

func (r *run) own(value logic.Value) logic.Value {
	if value.Array != nil {
		r.tank.Spend(5 + len(value.Array.Set))
	}
	return own(value)
}

func (r *run) eval(t *logic.Term) logic.Value {
	value, known := evaluate(r.tank, &r.memory, t)
	r.lost = r.lost || !known
	return value
}

func (r *run) holds(f *logic.Term) bool {
	return f.Kind == logic.True || !r.eval(f).Int.IsZero() && !r.lost
}

// meets reports whether the run now meets a probe of its node. It must be asked once on each visit.
func (r *run) meets(p probe) bool {
	if p.Condition == nil {
		return r.repeats(r.HeadedBy(r.node))
	}
	lost := r.lost
	r.lost = false
	met := r.holds(p.Condition) && r.holds(p.Actual)
	r.lost = r.lost || lost
	return met
}

// step takes an edge, if one is enabled.
func (r *run) step() bool {
	r.enabled = r.enabled[:0]
	lost := r.lost
	r.lost = false
	for _, edge := range r.Nodes[r.node].Out {
		if r.improvises() && len(edge.Inputs) > 0 {
			r.dice.feed(r, edge)
		}
		for _, input := range edge.Inputs {
			r.memory.Values[input.Index] = Nth(r.trace.Values[input.Index], r.used[input.Index])
		}
		if r.holds(edge.Actual) && (r.node == 0 && plausible(r.tank, &r.memory, edge.Guard) || r.node > 0 && r.holds(edge.Guard)) {
			r.enabled = append(r.enabled, edge)
		}
	}
	if len(r.enabled) > 0 && !r.lost {
		r.take(r.choose())
	}
	taken := len(r.enabled) > 0 && !r.lost
	r.lost = r.lost || lost
	return taken
}

// improvises reports whether the run is a random one that is past the trace with which it started.
func (r *run) improvises() bool { return r.dice != nil && r.steps >= r.trace.Steps }

func (r *run) choose() *system.Edge {
	if len(r.enabled) == 1 {
		return r.enabled[0]
	}
	choices := &r.trace.Choices[r.node]
	if r.improvises() {
		*choices = setNth(*choices, r.chosen[r.node], r.dice.choose(r.enabled).Index)
	}
	index := Nth(*choices, r.chosen[r.node])
	r.chosen[r.node]++
	return r.enabled[max(0, slices.IndexFunc(r.enabled, func(e *system.Edge) bool { return e.Index == index }))]
}

func (r *run) take(edge *system.Edge) {
	r.results = r.results[:0]
	for _, update := range edge.Updates {
		if t := update.Value; t.Kind == logic.Update && t.Args[0] == update.Variable { // A copy would cost the array's length.
			index, fits := r.eval(t.Args[1]).Int.Int64()
			r.results, r.lost = append(r.results, result{r.eval(t.Args[2]), index, true}), r.lost || !fits
		} else {
			r.results = append(r.results, result{Value: r.eval(t)})
		}
	}
	for i, result := range r.results {
		value := &r.memory.Values[edge.Updates[i].Variable.Index]
		if !result.indexed {
			*value = result.Value
			continue
		}
		if value.Array == nil {
			value.Array = value.Array.Clone()
		}
		value.Array.Set[result.index] = result.Int
	}
	for _, input := range edge.Inputs {
		r.used[input.Index]++
	}
	if edge.Reads {
		clear(r.cycles)
	}
	r.node, r.arrival, r.steps = edge.To, edge, r.steps+1
	r.tank.Spend(perEdge)
}

// soFar returns the trace of the run up to here.
func (r *run) soFar() *Trace {
	t := newTrace(r.System)
	for v, values := range r.trace.Values {
		t.Values[v] = shortest(values[:min(len(values), r.used[v])], sameValue)
	}
	for q, choices := range r.trace.Choices {
		t.Choices[q] = shortest(choices[:min(len(choices), r.chosen[q])], sameChoice)
	}
	t.Steps = r.steps
	return t
}

// A cycle holds a state at the head of a loop, which is saved anew at ever longer intervals (Brent's method).
type cycle struct {
	saved  []logic.Value
	visits int
}

// repeats reports whether the run has been in this state before, and has neither read nor left the loop since.
func (r *run) repeats(loop *system.Loop) bool {
	if r.cycles == nil {
		r.cycles = make([]cycle, len(r.Loops))
	}
	c, live := &r.cycles[loop.Index], r.Nodes[loop.Head].Live
	if r.arrival == nil || r.arrival.From < loop.Head {
		*c = cycle{}
	}
	same := c.visits > 0
	for v := range live.All() {
		if r.tank.Spend(1); !same {
			break
		}
		same = r.Variables[v].Sort == logic.Array || c.saved[v].Int.Equal(r.memory.Values[v].Int)
	}
	if same && r.sameArrays(loop, c.saved) {
		return true
	}
	if c.visits++; c.visits&(c.visits-1) == 0 {
		c.saved = r.snapshot()
	}
	return false
}

func (r *run) sameArrays(loop *system.Loop, saved []logic.Value) bool {
	for v := range loop.Modified.All() {
		if now := r.memory.Values[v]; now.Array != nil && r.Nodes[loop.Head].Live.Has(v) {
			if r.tank.Spend(len(now.Array.Set)); !sameValue(now, saved[v]) {
				return false
			}
		}
	}
	return true
}

func (r *run) snapshot() []logic.Value {
	values := make([]logic.Value, len(r.memory.Values))
	r.tank.Spend(5 + len(values))
	for v := range r.Nodes[r.node].Live.All() {
		values[v] = r.own(r.memory.Values[v])
	}
	return values
}
