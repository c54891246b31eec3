package system

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A Cut is a System with its loops cut open, so that one pass of symbolic execution covers all
// runs (Barnett and Leino, "Weakest-precondition of unstructured programs"). At the head of a loop
// the variables that it modifies get any values that satisfy its invariant; the rest stay as they are.
type Cut struct {
	*System
	// At has the state at each node: for a head, at the start of any one iteration.
	At []State
	// Of has an element for each of the System's Loops.
	Of []CutLoop
	// Along has the state at the end of each edge.
	Along []State
}

// A CutLoop is the states around a loop. Its invariant must hold in Entry and in Again.
type CutLoop struct {
	Entry, Again State
	// Assumed is on every path through the head. It stands for the invariant there.
	Assumed *logic.Term
}

// A State is a set of runs, and what they hold.
type State struct {
	// Path is the condition under which a run comes here.
	Path *Path
	// Values is indexed by the numbers of the System's Variables.
	Values []*logic.Term
}

// A Path is a conjunction that shares its beginning with others. Nil is true.
type Path struct {
	Last   *logic.Term
	Before *Path
	length int
}

// And returns the path with one more condition.
func (p *Path) And(condition *logic.Term) *Path {
	if condition.Kind == logic.True {
		return p
	}
	return &Path{condition, p, p.Len() + 1}
}

// Len returns the number of conditions.
func (p *Path) Len() int {
	if p == nil {
		return 0
	}
	return p.length
}

// Since returns, first to last, the conditions after a beginning of the path, which may be nil.
func (p *Path) Since(beginning *Path) []*logic.Term {
	conditions := make([]*logic.Term, p.Len()-beginning.Len())
	for i := len(conditions) - 1; i >= 0; i-- {
		conditions[i], p = p.Last, p.Before
	}
	return conditions
}

// shared returns the longest common beginning of two paths.
func shared(p, q *Path) *Path {
	for p != q {
		if p.Len() < q.Len() {
			p, q = q, p
		}
		p = p.Before
	}
	return p
}

// Initially returns the state at node 0, where each variable stands for its own first value.
func (s *System) Initially() State { return State{Values: s.Variables} }

// In returns a term over the System's variables as it is in a state.
func (s *System) In(state State, t *logic.Term) *logic.Term {
	return s.Terms.Substitution(state.Values).Rewrite(t)
}

// After returns the state at the end of an edge, with new variables for its Inputs.
// They are then among the Values, until the edge is taken again.
func (s *System) After(state State, edge *Edge) State {
	if len(edge.Inputs) > 0 {
		state.Values = slices.Clone(state.Values)
		for _, input := range edge.Inputs {
			state.Values[input.Index] = s.Terms.Fresh(input.Sort)
		}
	}
	before := s.Terms.Substitution(state.Values)
	state.Path = state.Path.And(before.Rewrite(edge.Guard))
	if len(edge.Updates) > 0 {
		state.Values = slices.Clone(state.Values)
		for _, update := range edge.Updates {
			state.Values[update.Variable.Index] = before.Rewrite(update.Value)
		}
	}
	return state
}

// Cut executes the System symbolically.
func (s *System) Cut() *Cut {
	c := &Cut{System: s, At: make([]State, len(s.Nodes)), Of: make([]CutLoop, len(s.Loops)), Along: make([]State, len(s.Edges))}
	for q, node := range s.Nodes {
		state := s.Initially()
		if q > 0 {
			state = c.join(q, func(e *Edge) bool { return e.From < q })
		}
		if loop := s.HeadedBy(q); loop != nil {
			if slices.ContainsFunc(s.Goals, func(g Goal) bool { return g.Want == Endless && g.Head == q }) {
				state = s.named(state, node.Live.Minus(loop.Modified))
			}
			c.Of[loop.Index] = CutLoop{Entry: state, Assumed: s.Terms.Fresh(logic.Bool)}
			state = State{state.Path.And(c.Of[loop.Index].Assumed), slices.Clone(state.Values)}
			for v := range loop.Modified.All() {
				state.Values[v] = s.Terms.Fresh(s.Variables[v].Sort)
			}
		}
		c.At[q] = state
		c.branch(state, node.Out)
	}
	for i, loop := range s.Loops {
		back := c.join(loop.Head, func(e *Edge) bool { return e.From >= loop.Head })
		c.Of[i].Again = State{back.Path, slices.Clone(c.At[loop.Head].Values)}
		for v := range loop.Modified.All() {
			c.Of[i].Again.Values[v] = back.Values[v]
		}
	}
	return c
}

// named returns the same state with a new variable for each of some integers,
// so that a formula about an iteration can be read as one about the System's variables.
func (s *System) named(state State, variables bitset.Set) State {
	state.Values = slices.Clone(state.Values)
	for v := range variables.All() {
		if value := state.Values[v]; value.Sort == logic.Int && value.Kind != logic.Number {
			state.Values[v] = s.Terms.Fresh(logic.Int)
			state.Path = state.Path.And(s.Terms.Eq(state.Values[v], value))
		}
	}
	return state
}

// branch follows the edges that leave a node. Where their guards may overlap a new
// variable picks one, since a join tells the runs apart by the conditions on their paths.
func (c *Cut) branch(state State, edges []*Edge) {
	t, exclusive := c.Terms, exclusive(c.Terms, edges)
	untaken := t.True
	for i, edge := range edges {
		picked := state
		if !exclusive {
			pick := t.True
			if i < len(edges)-1 {
				pick = t.Fresh(logic.Bool)
			}
			picked.Path, untaken = state.Path.And(t.And(untaken, pick)), t.And(untaken, t.Not(pick))
		}
		c.Along[edge.Index] = c.After(picked, edge)
	}
}

// exclusive reports whether the guards' form shows that no two are true at once, as with b and !b.
func exclusive(t *logic.Store, edges []*Edge) bool {
	if len(edges) != 2 {
		return len(edges) < 2
	}
	refutes := func(f, g *logic.Term) bool {
		return slices.ContainsFunc(f.Conjuncts(), func(conjunct *logic.Term) bool {
			opposite := t.Not(conjunct)
			return opposite == g || !slices.ContainsFunc(opposite.Conjuncts(), func(h *logic.Term) bool { return !slices.Contains(g.Conjuncts(), h) })
		})
	}
	return refutes(edges[0].Guard, edges[1].Guard) || refutes(edges[1].Guard, edges[0].Guard)
}

// join merges the states at the ends of some of the edges into a node.
func (c *Cut) join(node int, include func(*Edge) bool) State {
	var states []State
	for _, edge := range c.Nodes[node].In {
		if include(edge) {
			states = append(states, c.Along[edge.Index])
		}
	}
	joined := states[len(states)-1]
	if len(states) == 1 {
		return joined
	}
	t, common := c.Terms, joined.Path
	for _, state := range states {
		common = shared(common, state.Path)
	}
	ways := make([]*logic.Term, len(states))
	for i, state := range states {
		ways[i] = t.And(state.Path.Since(common)...)
	}
	joined = State{common, slices.Clone(joined.Values)}
	if len(ways) > 2 || ways[0] != t.Not(ways[1]) {
		joined.Path = common.And(t.Or(ways...))
	}
	for v := range c.Nodes[node].Live.All() {
		for i := len(states) - 2; i >= 0; i-- {
			joined.Values[v] = t.Ite(ways[i], states[i].Values[v], joined.Values[v])
		}
	}
	return joined
}

// Invariant returns a formula about a loop as it is in a state at the loop's head.
// The formula may speak of the System's variables, and of their values AtEntry.
func (c *Cut) Invariant(loop *Loop, state State) *logic.Rewriter {
	return c.Terms.Substitution(slices.Concat(state.Values, c.Of[loop.Index].Entry.Values))
}
