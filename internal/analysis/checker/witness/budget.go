package witness

// An Effort is the budget of a search, in steps of roughly equal cost: an operator
// evaluated on unknowns, or a constraint handled by the solver.
type Effort struct {
	perStretch int // for a stretch with goals, and as much again for every goalsPerShare of them
	perSolve   int
	sampling   int // for trying boundary values
}

// The efforts.
var (
	// Brief finds the shallow witnesses, before anyone tries to prove them impossible.
	Brief = Effort{perStretch: 8_000, perSolve: 1_500}
	// Moderate is for findings other than checks: there, finding nothing is the normal case.
	Moderate = Effort{perStretch: 50_000, perSolve: 5_000}
	// Thorough is the last resort before a verdict is unknown.
	Thorough = Effort{perStretch: 600_000, perSolve: 20_000, sampling: 400_000}
)

const (
	stretchEdges   = 300       // a longer program is searched a stretch at a time
	goalsPerShare  = 8         //
	mostShares     = 3         //
	passagePerEdge = 1_000     // for getting to the goals of a long stretch, or through one
	perFile        = 5_000_000 // for all stretches together
	frontierSize   = 8         // runs handed from a stretch to the next
	keptHistories  = 6         // two for each effort, so that undoing an edit is free

	patience     = 300 // edges that a run may take without a new one before others get a turn
	turnCost     = 8   // a place that had a turn waits as if it were this many edges further from a goal
	repeatProbes = 4   // iterations in which the solver is asked whether a loop can stand still

	// Past these a term is replaced by its value, and its other values become a turn not taken.
	widestTerm        = 24
	deepestTerm       = 6
	largestFactor     = 512 // bits
	highestPower      = 4
	longestQuantifier = 256

	replaysPerStep = 12      // the interpreter does this much work in the time of one step
	shrinking      = 150_000 // interpreter work for making one witness small
	mostRelevant   = 6       // inputs that are considered for a message
)
