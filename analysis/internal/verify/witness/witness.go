// Package witness turns a run of a slice into a run of the whole program, which the interpreter makes.
//
// The slice's run says what each of its own reads and choices yields: that is a plan. All else gets the simplest
// value. Where that blocks the run, the search is asked for a way through the statement, and the plan grows.
// The program is run one top-level statement at a time, with a checkpoint after each, so that the way
// to a place is found once for all faults behind it, and outlasts edits to other code.
package witness

import (
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Witness is an input on which the interpreter saw an event happen.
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
	// Recurs says, for an endless loop, that the event is to enter a recurrent set, not to repeat a state. Set is then
	// its formula, unless it has every state, and Steered says that the run may have to choose its guards to stay.
	Recurs, Steered bool
	Set             string
}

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

// An Obstacle says why a run of a slice gave no witness. The zero Obstacle is none.
type Obstacle struct {
	Kind ObstacleKind
	// Region is the statement that no run was found to pass, if there is one.
	Region *ir.Region

	// leftOut says that the slice lacks that statement.
	leftOut bool
}

// ObstacleKind is a reason for having no witness.
type ObstacleKind uint8

// The reasons.
const (
	None ObstacleKind = iota
	// Related: the program does not do what the slice did, because of code that shares
	// values with it and was left out. A broader slice may yet give a witness.
	Related
	// Unrelated: no run was found through a statement that has nothing to do with the slice.
	Unrelated
	// Gap: the run comes to text with an error.
	Gap
	// Budget: the run is too long, or was cancelled.
	Budget
)

// String returns the kind in lower case.
func (k ObstacleKind) String() string {
	return [...]string{"none", "related", "unrelated", "gap", "budget"}[k]
}
