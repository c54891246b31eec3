package witness

// An Effort is the budget of a search, in steps of roughly equal cost: an operator
// evaluated on unknowns, or a constraint handled by the solver.
type Effort struct {
	// The share of a stretch in which a check is open, and of one with other goals
	// only. For those, finding nothing is the normal case.
	forChecks, forOthers int
	enumeration          int  // for a program without input
	wholeFile            bool // or only its first stretch
	perSolve             int
	sampling             int // for trying boundary values
}

// Brief finds the shallow witnesses, before anyone tries to prove them impossible.
// Far down a long file it is the other way round: getting there costs more than a proof.
func Brief() Effort { return Effort{forChecks: 4_000, forOthers: 4_000, perSolve: 1_500} }

// Thorough is the last resort before a goal stays undecided.
func Thorough() Effort {
	return Effort{forChecks: 300_000, forOthers: 15_000, enumeration: 150_000, perSolve: 15_000, sampling: 300_000, wholeFile: true}
}

const (
	stretchEdges   = 300       // a longer program is searched a stretch at a time
	goalsPerShare  = 8         // a stretch gets a share for so many witnesses that it needs
	mostShares     = 3         // up to this many
	passagePerEdge = 1_000     // for getting to the goals of a long stretch, or through one
	perFile        = 5_000_000 // for all stretches together
	frontierSize   = 8         // runs handed from a stretch to the next
	keptHistories  = 4         // two for each effort, so that undoing an edit is free

	patience       = 300 // edges that a run may take without a new one before others get a turn
	turnCost       = 8   // a place that had a turn waits as if it were this many edges further from a goal
	promisingTurns = 4   // for which a run is favoured after it has made a new value
	repeatProbes   = 4   // iterations in which the solver is asked whether a loop can stand still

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
