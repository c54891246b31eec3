package search

// Budgets, in steps of fuel.
const (
	turn            = 4_000  // for one kind of run, before the other has its turn
	shortRun        = 2_000  // the shortest random run that is cut off
	longestApproach = 12_000 // for it to come to a goal at all
	stateRun        = 30_000 // for a run whose states are taken

	firstQuery = 6_000 // a query that needs more is put back, and later gets harderQuery times as much
	lastQuery  = 400_000
	drawQuery  = 10_000 // for input that gets a random run past an assumption

	shrinking = 150_000 // for making one trace small
	weighing  = 100_000 // for finding which of its values matter
)

// Other limits.
const (
	firstSamples       = 4
	fruitlessRuns      = 12 // after which no more states are sought
	harderQuery        = 8
	longestRun         = 1_000_000 // edges, as for the interpreter
	firstMarathon      = 40_000    // edges after which one of the first long random runs makes way for the next
	patience           = 100       // edges that a symbolic run takes before the others get a turn
	largestTerm        = 400       // a larger one is replaced by its value
	longestBlock       = 24        // edges that a random run looks ahead when it draws input
	longestRescue      = 200       // edges of a stuck run that are followed again symbolically
	longestLeap        = 48        // edges in an iteration that is repeated at one go
	drawnEntries       = 12        // of an array, unless a run is to fill it
	mostEntries        = 128
	plausibleInstances = 200 // of a Forall, after which it is taken to hold
	nearby             = 8   // how far a random run strays from a value that the solver gave
	mostLiterals       = 64
	mostRelevant       = 6 // values that are considered for a message
	repeatProbes       = 4 // iterations in which the solver is asked whether a loop can stand still
)

// What work costs.
const (
	perEdge     = 2  // in a concrete run, besides its terms
	perRun      = 40 // likewise
	perTermMade = 6
	perFork     = 15
)
