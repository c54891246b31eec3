package ranges

import "github.com/pals-lsp/pals/analysis/internal/solver"

// Limits of the interval stage.
const (
	// thresholdRounds is how often a loop's bounds stop at thresholds before they go to infinity.
	thresholdRounds = 5
	// thresholdActions is how many of a loop's actions are searched for thresholds.
	thresholdActions = 200
	// refinedDepth and refinedTerms bound the part of an expression through
	// which a test narrows variables.
	refinedDepth = 3
	refinedTerms = 8
	// counterEdges is the largest loop that is searched for a counter.
	counterEdges = 400
)

// intervalLoops bounds the interval stage's work on each loop.
func intervalLoops() solver.NestingLimits {
	return solver.NestingLimits{Rounds: 16, Narrowings: 2, Height: 3, NestRounds: 4000}
}
