// Package witness searches for runs that show something: an operation that fails,
// an `if` that is stuck, a loop that repeats itself, an annotation that is false.
//
// It runs the program on unknown inputs. Each run follows one concrete solution
// of the constraints met so far, and notes the turns that it did not take; the
// solver in package arith then finds inputs for those. What it finds counts only
// once the interpreter has replayed it. If no turn is left, all runs have been
// seen, and that proves that the remaining goals never happen.
package witness

import (
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// An Event is something that may happen in a run.
type Event uint8

// The events. Those up to Repeats need a witness; the others need only be seen.
const (
	Fails   Event = iota // Check fails
	Refuted              // Claim is false
	Sticks               // every guard of the choice Region is false
	Repeats              // a configuration comes again within the loop Region, with no input read between
	Passes               // Check succeeds, or Claim is true
	Takes                // the edge of Action is taken
	Leaves               // Action, the exit of a loop, is taken after an iteration
)

// A Goal is an event at one place, which the event's field names.
type Goal struct {
	Event  Event
	Check  *ir.Check
	Claim  *ir.Claim
	Region *ir.Region
	Action *ir.Action
}

// NeedsWitness reports whether the goal is a finding, which a replay must confirm.
func (g Goal) NeedsWitness() bool { return g.Event <= Repeats }

// A Target is a goal and the offset in the file of the region that holds it.
type Target struct {
	Goal
	Offset int
}

// A Witness is an input on which the interpreter saw a goal happen.
type Witness struct {
	// Input lacks the names that the run does not use.
	Input interp.Input
	// Relevant lists the inputs that matter, the most direct first.
	Relevant []ir.Var
	// Failure is how the operation fails, for that event.
	Failure interp.Failure
	// Steps is the length of the run up to the event.
	Steps int
	// Values holds, at the event, the variables that its place reads.
	Values *interp.Memory
}

// An Outcome is what a search found out about a goal.
type Outcome struct {
	Happens bool
	Witness *Witness // if it happens and needs one
	Never   bool     // all runs were seen, and it is in none
	// Unvisited says that no run that was seen came to the goal's place.
	Unvisited bool
	// Unsought is set if the budget was spent before the search came to it.
	Unsought bool
}

// Lengths holds the arrays whose length the file states or mentions. No witness
// indexes past the end of another array: it is made as long as the run needs.
type Lengths = ir.VarSet

// Complete returns the witness's input with a value for every input of the
// program, the unused ones too.
func (w *Witness) Complete(p *ir.Program, inputs []ir.Var) interp.Input {
	complete := w.Input
	complete.Memory = w.Input.Memory.Clone()
	init, _ := complete.Memory.Alternative(p)
	complete.Memory.SupplyLengths(p, init)
	for _, v := range inputs {
		complete.Memory.Supply(v, init)
	}
	return complete
}
