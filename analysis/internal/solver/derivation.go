package solver

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A Derivation is the solution of a [Nesting] for one region: the state at each
// of its nodes, as a tree that mirrors the region's. It is immutable once returned.
type Derivation[S any] struct {
	Region *ir.Region
	Entry  S
	Outcomes[S]
	// Inside is nil when Entry is ⊥. It may have been derived from another entry
	// that agrees on the region's Vars, so it speaks of those Vars only.
	*Inside[S]
}

// Outcomes are the states in which control leaves a region, by each way out.
type Outcomes[S any] struct {
	Normal, Break, Continue S
	Throws                  []Thrown[S]
}

// Thrown is the state in which an exception leaves a region.
type Thrown[S any] struct {
	Exception string
	State     S
}

// Inside is the states within a region.
type Inside[S any] struct {
	// Parts derive the region's Children, in their order.
	Parts []*Derivation[S]
	// Guards has an element for each of its Branches.
	Guards []Tested[S]
	// Cycle is set for a loop.
	Cycle *Cycle[S]
	// Memo keeps what is concluded from these states, for as long as they are reused.
	Memo memo.Table
}

// Tested is the states before and after a guard.
type Tested[S any] struct{ Before, After S }

// Cycle is the states around a loop.
type Cycle[S any] struct {
	Head   S    // the invariant
	Back   S    // at the end of an iteration
	Breaks bool // a break can be reached
	GaveUp bool // a limit was met, and cost precision
}
