package witness

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// An event is what the interpreter must see for a question to have a witness.
type event struct {
	slice.Question
	// state has, for an endless loop, the names that decide what it does.
	state []ir.Var
	// set, unless nil, is what a run must enter there, rather than repeat a state.
	set *recurrentSet

	graph *ir.Graph
	seen  bool
}

func newEvent(s *slice.Slice, q slice.Question, t *search.Trace) *event {
	e := &event{Question: q}
	if t.Enters != nil {
		e.set = &recurrentSet{t.Enters, s.Origin.Variables}
	}
	if i := slices.Index(s.Origin.Loops, q.Region); i >= 0 && q.Event == slice.Endless {
		for v := range s.Nodes[s.System.Loops[i].Head].Live.All() {
			if source := s.Origin.Variables[v]; source.Role == system.Value {
				e.state = append(e.state, source.Var)
			}
		}
	} else if q.Event == slice.Endless {
		e.state = q.Region.Vars()
	}
	return e
}

// watch returns the options with which a run of the event's statement, from a checkpoint, stops when it happens.
func (e *event) watch(g *ir.Graph, from *checkpoint) interp.Options {
	e.graph, e.seen = g, false
	var sees func(interp.Configuration) bool
	switch {
	case e.set != nil:
		l := loopOf(g, e.Region)
		sees = func(c interp.Configuration) bool { return l.startsAt(c) && e.set.contains(c) }
	case e.Event == slice.Endless:
		sees = (&cycleFinder{loop: loopOf(g, e.Region), state: e.state, from: from}).repeats
	case e.Kind == obligation.Claim && e.Region.Kind == ir.Loop:
		l := loopOf(g, e.Region)
		sees = func(c interp.Configuration) bool { return l.startsAt(c) && refutes(c, e.Claim) }
	case e.Kind == obligation.Claim:
		sees = func(c interp.Configuration) bool { return slices.Contains(c.Claims(), e.Claim) && refutes(c, e.Claim) }
	default:
		return interp.Options{StopAt: e.Check}
	}
	return interp.Options{Observe: func(c interp.Configuration) bool {
		e.seen = sees(c)
		return !e.seen
	}}
}

func refutes(c interp.Configuration, claim *ir.Claim) bool {
	holds, defined := c.Holds(claim)
	return defined && !holds
}

// happened reports whether the run that was last watched saw the event.
func (e *event) happened(run interp.Result) bool {
	switch e.Kind {
	case obligation.Check:
		return slices.ContainsFunc(run.Failed, func(f interp.Failure) bool {
			return f.Check == e.Check && (f.Length != endless || f.Value.Sign() < 0)
		})
	case obligation.Choice:
		entry, _ := e.graph.Ends(e.Region)
		return run.Status == interp.Stuck && run.Node == entry && !slices.ContainsFunc(run.Blocked, func(o interp.Obstacle) bool { return o.Check != nil })
	default:
		return e.seen
	}
}

// values picks from the memory at the event the variables that its place reads.
func (e *event) values(at *checkpoint) *interp.Memory {
	values := interp.NewMemory()
	keep := func(v ir.Var) {
		if c, found := at.memory.Get(v); found && v.Kind() == ir.Scalar {
			values.Variables[v] = c.now.number
		}
	}
	for _, x := range e.expressions() {
		x.Uses(keep)
	}
	return values
}

// expressions returns what is evaluated at the event's place.
func (e *event) expressions() (all []*ir.Expr) {
	switch {
	case e.Check != nil:
		return []*ir.Expr{e.Check.Operand}
	case e.Claim != nil:
		return []*ir.Expr{e.Claim.Condition}
	}
	for _, branch := range e.Region.Branches {
		all = append(all, branch.Guard.Value)
	}
	return all
}

// A loop is a Loop region's place in a graph.
type loop struct {
	head    ir.Node
	regions map[*ir.Region]bool
	// inner has the regions of the loops that open a do … while, and so share its head.
	inner map[*ir.Region]bool
}

func loopOf(g *ir.Graph, region *ir.Region) loop {
	l := loop{regions: map[*ir.Region]bool{}, inner: map[*ir.Region]bool{}}
	l.head, _ = g.Ends(region)
	region.Walk(0, func(r *ir.Region, _ int) bool {
		l.regions[r] = true
		if r.Kind != ir.Loop || r == region {
			return true
		}
		if head, _ := g.Ends(r); head == l.head {
			r.Walk(0, func(r *ir.Region, _ int) bool {
				l.inner[r] = true
				return true
			})
		}
		return true
	})
	return l
}

// startsAt reports whether a run is about to start the loop, or to start it again.
func (l loop) startsAt(c interp.Configuration) bool {
	return c.Node == l.head && (c.Edge == nil || !l.inner[c.Edge.Action.Owner])
}

// A cycleFinder compares each configuration at the head of a loop with one that it saves at
// ever longer intervals (Brent's method). Output does not count, nor do faint variables.
type cycleFinder struct {
	loop
	state  []ir.Var
	from   *checkpoint
	saved  *interp.Memory
	visits int
}

func (f *cycleFinder) repeats(c interp.Configuration) bool {
	if e := c.Edge; e == nil || !f.regions[e.Action.Owner] || e.Action.Kind == ir.Read || e.Action.Kind == ir.ReadElement {
		f.visits = 0
	}
	if !f.startsAt(c) {
		return false
	}
	if f.visits > 0 && !slices.ContainsFunc(f.state, func(v ir.Var) bool { return !f.same(v, c.Memory) }) {
		return true
	}
	if f.visits++; f.visits&(f.visits-1) == 0 {
		f.saved = c.Memory.Clone()
	}
	return false
}

// same reports whether a name is as it was saved. A memory lacks the names that the statement has not used yet.
func (f *cycleFinder) same(v ir.Var, now *interp.Memory) bool {
	if !now.Has(v) || v.Kind() == ir.Channel {
		return true
	}
	if c, known := f.from.memory.Get(v); known && !f.saved.Has(v) {
		c.now.put(f.saved, v)
	}
	if v.Kind() == ir.Array {
		return f.saved.Has(v) && f.saved.Arrays[v].Equal(now.Arrays[v])
	}
	return f.saved.Has(v) && f.saved.Variables[v].Equal(now.Variables[v])
}
