// Package obligation names the things that the checker decides, and says how the
// solution of an abstract [Domain] answers them.
package obligation

import (
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Kind says which condition an obligation is about.
type Kind uint8

// The kinds of obligation, each with the condition that it asks about.
const (
	Check  Kind = iota // the operation Check is defined, or the assertion true
	Guard              // the guard, or the assumption, Action is true
	Choice             // some guard of the choice is true
	Loop               // the loop is left, by its exit or by a jump
	Claim              // the annotation, or the loop's invariant, is true
	Code               // the region is reached, given that the one around it is
)

// ID identifies an obligation. Region is the one that holds the check, guard or claim.
type ID struct {
	Kind   Kind
	Region *ir.Region
	Check  *ir.Check
	Action *ir.Action
	// Lemma is set for a Claim that is one of the loop's Lemmas, and not the region's own Claim.
	Lemma *ir.Claim
}

// Status is what has not been ruled out about an obligation's condition. As a set of
// two bits, | joins the statuses on several edges and & combines two proofs.
type Status uint8

// The statuses.
const (
	Unreachable Status = iota // no run comes to it
	Holds                     // it is true whenever a run comes to it
	Fails                     // it is false whenever a run comes to it
	Open                      // it may be either
)

// StatusOf returns the status of a condition that may hold, and may fail.
func StatusOf(mayHold, mayFail bool) Status {
	status := Unreachable
	if mayHold {
		status |= Holds
	}
	if mayFail {
		status |= Fails
	}
	return status
}

// Proved reports whether the condition is never false.
func (s Status) Proved() bool { return s&Fails == 0 }

// String returns the status in lower case.
func (s Status) String() string { return [...]string{"unreachable", "holds", "fails", "open"}[s] }

// Finding is what a stage knows about an obligation. For a Guard, a Loop and Code, it
// only asks whether the condition can hold, so the Status is not Holds.
type Finding struct {
	ID
	Status Status

	// For an index: NonNegative is the status of its lower bound alone.
	NonNegative Status
	// For a Check that is no assertion: the values of its operand, and of the array's length.
	Operand, Length numeric.Interval

	// For a Loop: Repeats says that an iteration may come to its end, and Traps
	// that after one has, the loop is never left.
	Repeats, Traps bool
}

// join adds what was found at another occurrence of the same check.
func (f *Finding) join(other Finding) {
	f.Status |= other.Status
	f.NonNegative |= other.NonNegative
	f.Operand, f.Length = f.Operand.Join(other.Operand), f.Length.Join(other.Length)
}

// Meet returns the finding that follows from both f and other.
func (f Finding) Meet(other Finding) Finding {
	f.Status &= other.Status
	f.NonNegative &= other.NonNegative
	f.Operand, f.Length = f.Operand.Meet(other.Operand), f.Length.Meet(other.Length)
	f.Repeats, f.Traps = f.Repeats && other.Repeats, f.Traps || other.Traps
	return f
}

// Unreached returns the finding for an obligation that no run comes to.
func Unreached(id ID) Finding {
	return Finding{ID: id, Operand: numeric.Empty(), Length: numeric.Empty()}
}

// OfCheck returns the ID of a check's obligation.
func OfCheck(c *ir.Check) ID { return ID{Kind: Check, Region: c.Owner, Check: c} }
