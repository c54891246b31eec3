package certify

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A Recurrence shows that a run which comes to the head of a loop with Set true can stay in the loop
// for ever (Gupta et al., "Proving non-termination", POPL 2008): it can always take an edge that
// stays, and whichever of those it takes, Set is true again at the head.
type Recurrence struct {
	// Set speaks of the variables that are live at the head.
	Set *logic.Term
	// Avoided has the numbers of edges that the run does not choose.
	Avoided bitset.Set
	// Reads says that the run may read. Fed then has, by their numbers, the values of some
	// Inputs, as terms like Set over the start of the iteration. The others may have any.
	Reads bool
	Fed   map[int]*logic.Term
}

// Stays reports whether the run may take an edge. It takes none that the interpreter
// might refuse: with a gap, or with an index into an array that must end somewhere.
func (c *Certifier) Stays(loop *system.Loop, r Recurrence, e *system.Edge) bool {
	exact := e.Actual.Kind == logic.True && !e.Unmeasured && (len(e.Inputs) == 0 || e.Reads && len(e.Inputs) == 1)
	return exact && loop.Holds(c.Nodes[e.To].Loop) && !r.Avoided.Has(e.Index) && (r.Reads || !e.Reads)
}

// Taken returns the condition under which an iteration of a loop takes one of its edges.
func (c *Certifier) Taken(loop *system.Loop, e *system.Edge) *logic.Term {
	return c.Terms.And(c.Along[e.Index].Path.Since(c.At[loop.Head].Path)...)
}

// Escapes returns the ways in which a Recurrence could be none: the run comes to a node at which no edge
// that stays is enabled, or, last, it comes back outside the set. The last formula of each says which.
func (c *Certifier) Escapes(loop *system.Loop, r Recurrence) (ways [][]*logic.Term) {
	t, head := c.Terms, c.At[loop.Head]
	steered := []*logic.Term{c.In(head, r.Set)} // what the run has done up to node q
	for q := loop.Head; q < len(c.Nodes); q++ {
		if !loop.Holds(c.Nodes[q].Loop) {
			continue
		}
		var enabled, avoided []*logic.Term
		for _, e := range c.Nodes[q].Out {
			if !c.Stays(loop, r, e) {
				avoided = append(avoided, t.Not(c.Taken(loop, e)))
				continue
			}
			values := slices.Clone(c.At[q].Values)
			for _, input := range e.Inputs {
				values[input.Index] = c.Along[e.Index].Values[input.Index]
				if fed := r.Fed[int(input.Index)]; fed != nil {
					steered = append(steered, t.Eq(values[input.Index], c.In(head, fed)))
				}
			}
			enabled = append(enabled, c.In(system.State{Values: values}, e.Guard))
		}
		if stuck := t.Not(t.Or(enabled...)); stuck != t.False {
			ways = append(ways, slices.Concat(c.Given(c.At[q]), steered, []*logic.Term{stuck}))
		}
		steered = append(steered, avoided...)
	}
	again := c.Of[loop.Index].Again
	return append(ways, slices.Concat(c.Given(again), steered, []*logic.Term{t.Not(c.In(again, r.Set))}))
}

// Recurs reports whether a Recurrence is shown to be one. It does not say that a run comes to its set.
func (c *Certifier) Recurs(tank *fuel.Tank, loop *system.Loop, r Recurrence) bool {
	return c.areLive(loop, append(slices.Collect(maps.Values(r.Fed)), r.Set)...) &&
		!slices.ContainsFunc(c.Escapes(loop, r), func(way []*logic.Term) bool { return !c.Refutes(tank, way...) })
}
