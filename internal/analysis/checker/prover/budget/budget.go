// Package budget holds every limit on the prover's work. Limits count steps,
// never time, and apply to one loop or one goal, never to the file.
package budget

import "github.com/pals-lsp/pals/internal/analysis/solver"

// Limits of the interval stage.
const (
	// ThresholdRounds is how often a loop's bounds stop at thresholds before they go to infinity.
	ThresholdRounds = 5
	// ThresholdActions is how many of a loop's actions are searched for thresholds.
	ThresholdActions = 200
	// RefinedDepth and RefinedTerms bound the part of an expression through
	// which a test narrows variables.
	RefinedDepth = 3
	RefinedTerms = 8
	// CounterEdges is the largest loop that is searched for a counter.
	CounterEdges = 400
)

// IntervalLoops bounds the interval stage's work on each loop.
func IntervalLoops() solver.NestingLimits {
	return solver.NestingLimits{Rounds: 16, Narrowings: 2, Height: 3, NestRounds: 4000}
}

// Limits of the relational stage.
const (
	// SliceWeight is the most actions, operators and operands in the slice of one goal.
	SliceWeight = 1500
	// BriefWeight is how much of that may come before the goal's own statement, for a guard or a loop.
	BriefWeight = 150
	// SliceReach is how many earlier statements are searched for those that matter.
	SliceReach = 120
	// SliceDepth is how many enclosing regions are searched for guards that matter.
	SliceDepth = 16
	// Variables is the most variables that are related, and Dimensions the most
	// of those and of terms such as A[i], x / 2 and i * n.
	Variables  = 12
	Dimensions = 28
	// Monomials and Degree bound a polynomial.
	Monomials = 16
	Degree    = 3
	// LiteralBits is the largest number that is not left to the intervals.
	LiteralBits = 128
	// KeptSolutions is how many solved slices a statement remembers.
	KeptSolutions = 24
)

// RelationalLoops bounds the relational stage's work on each loop.
func RelationalLoops() solver.NestingLimits {
	return solver.NestingLimits{Rounds: 40, Narrowings: 1, Height: 1, NestRounds: 400}
}

// An Attempt is one run of the relational stage on a goal.
type Attempt struct {
	// Width is the most cases that are kept apart, and HeadWidth the most at a loop's head.
	Width, HeadWidth int
	// Products says that invariants may speak of products, such as k = i * n + j.
	Products bool
	// Steps counts operations on vectors.
	Steps int
}

// Attempts lists the runs that are tried in turn until one settles the goal.
func Attempts() []Attempt {
	return []Attempt{
		{Width: 2, HeadWidth: 1, Steps: 500_000},
		{Width: 2, HeadWidth: 1, Products: true, Steps: 500_000},
		{Width: 8, HeadWidth: 6, Steps: 1_000_000},
	}
}

// BriefAttempts is Attempts for guards and loops, where there is seldom anything to prove.
func BriefAttempts() []Attempt {
	return []Attempt{
		{Width: 2, HeadWidth: 1, Steps: 60_000},
		{Width: 8, HeadWidth: 6, Steps: 60_000},
	}
}
