package witness

import "github.com/pals-lsp/pals/analysis/internal/interp"

const (
	// quickSteps is how long a statement may run before a shorter way through it is sought.
	quickSteps = 5_000
	// stepsPerPlanned is how many more steps it gets for each of a slice's, which leaves statements out.
	stepsPerPlanned = 10
	// longestRun is what `pals run` allows by default.
	longestRun = interp.DefaultSteps

	// The interpreter's work for one witness or for passing one statement, and for the way through a whole file.
	workPerAttempt = 30_000_000
	workPerFile    = 200_000_000
	// workPerDetour is what a way through a statement counts for, whether or not it was known.
	workPerDetour = 100_000

	detourFuel       = 400_000 // for finding a way through a statement
	detourStatements = 200     // in its slice
	mostBlockers     = 4       // that are added to a slice
	detoursKept      = 4096    // traces, for later versions
)
