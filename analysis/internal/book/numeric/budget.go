package numeric

import "github.com/pals-lsp/pals/analysis/internal/ir"

// The budgets of an Analysis. A step is the evaluation of one operator or operand.
const (
	// maxSteps stops the analysis.
	maxSteps = 1 << 25

	// Past these a test follows the simple rule.
	maxTestSteps     = 1 << 17 // each time it is split into basic memories
	triesPerVariable = 32      // more evaluations for a test with many variables
	maxBasicSteps    = 1 << 26 // for all tests together

	// maxEntries is the length up to which an array can have a cell for each entry.
	maxEntries = 1024
)

// The budgets of a Relational analysis, in bytes of memories. Past them it stops.
const (
	maxRelationalSize = 1 << 22 // of all distinct memories
	maxRelationalWork = 1 << 26 // of all that were computed, and a byte for each step
	memoryOverhead    = 16      // what any memory costs

	// maxListed bounds the initial values of one entry, and the entries of one array.
	maxListed = 1 << 16
)

// stepsOf returns the steps that one evaluation of an action takes.
func stepsOf(action *ir.Action) (steps int) {
	action.Exprs(func(e *ir.Expr) {
		e.Walk(func(*ir.Expr) bool {
			steps++
			return true
		})
	})
	return steps
}
