// Package system translates actions into formulas. It is the one place where the
// checker says what a program means: proofs and searches see only its transition systems.
//
// A System has no names and no positions. Two slices that mean the same have the
// same [System.Key], and all that is computed from a System is a function of that key.
package system

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bitset"
)

// A System is a graph whose edges carry formulas, with some goals. Its runs start
// at node 0 with any values, and include every run of the program that comes to a goal.
//
// Nodes are numbered in reverse postorder, and the graph is reducible: an edge goes to
// a higher node, or else back to the head of a loop that holds it. Edges are sorted by From.
type System struct {
	Terms *logic.Store
	// Variables are those with the numbers from 0. Terms keeps as many again for [System.AtEntry].
	Variables []*logic.Term
	Nodes     []Node
	Edges     []*Edge
	// Loops are sorted by Head, so a loop comes before those inside it.
	Loops []*Loop
	Goals []Goal
	// Abstract says that some value is arbitrary here only because the slice leaves out its cause.
	// A run of the System need then not be one of the program.
	Abstract bool

	key string
}

// Key returns a text that only a System with the same content has.
func (s *System) Key() string { return s.key }

// AtEntry returns the variable that stands, in an invariant of a loop, for the value
// that v had when that loop was entered.
func (s *System) AtEntry(v *logic.Term) *logic.Term {
	return s.Terms.Var(len(s.Variables)+int(v.Index), v.Sort)
}

// A Node is a point between actions.
type Node struct {
	Out, In []*Edge
	// Loop is the innermost one that holds the node, or nil.
	Loop *Loop
	// Live holds the numbers of the variables whose value here may matter later.
	Live bitset.Set
	// Suggested are what the user's annotations say of this node. They may be false.
	Suggested []*logic.Term
}

// An Edge gives its Inputs any values. If Guard then holds, it makes all its Updates at once.
type Edge struct {
	Index    int // in System.Edges
	From, To int
	// Inputs are variables that occur on this edge alone.
	Inputs  []*logic.Term
	Guard   *logic.Term
	Updates []Update
	// Actual is what else holds when the interpreter takes the edge, though no proof may use
	// it: a string has its number, and text with an error is never passed. It is mostly True.
	Actual *logic.Term
	// Reads says that the action takes a value from a channel. Unless `init` gives
	// that channel, the value is Inputs[0], or there are no Inputs as it does not matter.
	Reads bool
	// Unmeasured says that the action indexes an array of unknown length, which Guard takes to be endless.
	Unmeasured bool
}

// An Update is an assignment.
type Update struct{ Variable, Value *logic.Term }

// A Loop is a natural loop.
type Loop struct {
	Index int // in System.Loops
	Head  int
	Outer *Loop
	// Modified holds the numbers of the variables that an edge inside it updates.
	Modified bitset.Set
}

// Holds reports whether inner, which may be nil, is l or lies inside it.
func (l *Loop) Holds(inner *Loop) bool {
	for inner != nil && inner != l {
		inner = inner.Outer
	}
	return inner != nil
}

// Outermost returns the loop around l that no other holds, or else l.
func (l *Loop) Outermost() *Loop {
	for l.Outer != nil {
		l = l.Outer
	}
	return l
}

// Want says what is asked about a goal.
type Want uint8

// The questions.
const (
	// Decide asks for a proof that no run meets the goal, or else for a run that does: it is a fault.
	Decide Want = iota
	// Dismiss asks for such a proof, with little effort, as runs normally do meet the goal. No run is shown.
	Dismiss
	// Endless asks for a run that stays in the loop at Head for ever, without reading.
	Endless
	// Refute is Decide for a goal whose proof matters little, and is sought as for Dismiss.
	Refute
)

// A Goal is an event that may happen in a run.
type Goal struct {
	Want Want
	// Probes are the ways in which a run meets the goal. With none, no run does.
	Probes []Probe
	// Unless is the index of a goal whose proof makes this one moot, or -1.
	Unless int
	// Head is the node at the head of the loop, for Endless. It is -1 if the loop cannot be reached.
	Head int
}

// A Probe is met by a run that comes to Node with Condition true.
type Probe struct {
	Node      int
	Condition *logic.Term
	// Actual is what else holds when the interpreter sees the event.
	Actual *logic.Term
}

// An Origin leads from a System back to the program.
type Origin struct {
	// Variables has an element for each of the System's.
	Variables []Source
	// Actions has an element for each edge, which is nil for one that no action labels.
	Actions []*ir.Action
	// Loops has the statement of each of the System's loops, or nil in a graph that was read as such.
	Loops []*ir.Region
}

// A Source says what a variable of a System stands for.
type Source struct {
	Role Role
	Var  ir.Var
	Text string // of a string
}

// Role says which aspect of a Var a variable holds.
type Role uint8

// The roles.
const (
	Value    Role = iota // a variable, an array's entries or length, or all that a given channel holds
	Initial              // the same, in the initial memory
	Consumed             // how many values have been read from a channel that `init` gives
	Supplied             // how many it holds, those included
	String               // an opaque constant
	Input                // one of an edge's Inputs, an unknown value in a probe, or a node's number
)
