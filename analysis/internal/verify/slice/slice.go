// Package slice cuts from a program the statements on which some obligations depend, and hands them to
// package system. It goes by dependence, never by distance: what is unrelated leaves no trace.
//
// Which statements it keeps is a matter of precision alone. In the place of the others it puts
// an edge that gives any value to all that they may change, so every slice has all the program's runs.
package slice

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// Breadth says which dependences a slice follows.
type Breadth uint8

// The breadths, each of which includes the one before.
const (
	// Scalars follows assignments to variables, the guards over them, and tests of them that stop runs.
	Scalars Breadth = iota
	// Contents also follows what is stored in arrays.
	Contents
	// Obstacles also keeps all that shares a value with those, and may stop a run before it gets there.
	Obstacles
)

// Event is what a Question asks about an obligation.
type Event uint8

// The events.
const (
	// Violated: the check fails, the annotation is false, or the choice is stuck.
	Violated Event = iota
	// Satisfied: the check succeeds, the annotation or some guard is true, or the loop is left.
	// For obligation.Code: the region is run to its end.
	Satisfied
	// Endless: a run stays in the loop for ever.
	Endless
	// Completed is Satisfied for obligation.Code, with all that the region holds in the slice.
	Completed
	// Reached: a run comes to the guard or the loop.
	Reached
	// Observed: a run comes to the head of the loop, where all of the loop's variables matter.
	Observed
)

// A Question asks whether an event can happen. It becomes one goal of the System.
type Question struct {
	obligation.ID
	Event Event
	// Claim is the annotation, or one of the loop's lemmas, for obligation.Claim.
	Claim *ir.Claim
	Want  system.Want
}

// A Request asks for the slice of some questions about one statement and its parts.
type Request struct {
	// Path leads from the root to that statement. Each region has its offset in the file.
	Path      []ir.Part
	Questions []Question
	Breadth   Breadth
	// Most is how many statements are kept outside the last of Path. The nearest go first.
	Most int
	// Ranges is what intervals prove before the last of Path. It stands in for the statements past Most.
	Ranges Ranges
}

// Ranges gives the bounds of a name at some point, with nil for none.
type Ranges func(ir.Var) (low, high *bigint.Int)

// A Slice is a System with its way back to the program. Its goals are the request's questions, in order.
type Slice struct {
	*system.System
	*system.Origin
	Footprint
}

// Of returns the slice for a request.
func Of(context *system.Context, request Request) *Slice {
	e, footprint := emitter{Builder: system.NewBuilder(context), request: request}, &Footprint{}
	if context.Program.IsFlat() {
		e.graph(context.Program.Graph())
	} else {
		e.marker = mark(context, request)
		e.program()
		footprint = &e.footprint
	}
	s, origin := e.Finish()
	return &Slice{s, origin, footprint.complete(s, origin)}
}
