package verify

import "github.com/pals-lsp/pals/analysis/internal/verify/intervals"

// All limits on the stages after intervals. Fuel counts steps of about 20 ns. But for fileFuel, each
// limit belongs to one obligation or to the obligations of one loop, so they do not compete.
const (
	// sharedEdges is the size of the largest loop whose obligations are solved together.
	sharedEdges = 400

	// How many statements outside its own a slice keeps: at first, in the end, and for a goal that is only to be dismissed.
	nearStatements    = 60
	mostStatements    = 3000
	dismissStatements = 40
	// dismissBranches is the most branches of a choice whose guards are looked at, since each depends on all the others.
	dismissBranches = 100
	// mostChecks is the most operations of one statement that are looked at, since each depends on all before it.
	mostChecks = intervals.FewChecks

	// The fuel of each stage, for a slice of up to usualEdges edges. A larger one gets more in proportion, up to mostShares times.
	usualEdges        = 60
	mostShares        = 5
	samplingFuel      = 6_000
	dismissSearchFuel = 15_000
	endlessFuel       = 60_000
	briefFuel         = 100_000
	thoroughFuel      = 3_000_000
	exhaustFuel       = 3_000_000
	// goalFuel is for excluding one goal by the invariants, and dismissFuel likewise for a goal that is only to be dismissed.
	goalFuel    = 500_000
	dismissFuel = 15_000
	// attemptFuel is for all stages on one slice together, which matters only if it has hundreds of goals.
	attemptFuel = 60_000_000
	// edgeFuel is what it costs to cut out an edge of a slice, and replayFuel to take one in a witness.
	edgeFuel   = 300
	replayFuel = 5
	// explainFuel is for finding which invariants a proof needs, when someone asks.
	explainFuel = 20_000_000

	// fileFuel caps all work on one file. 10,000 lines of algorithms take about a tenth of it.
	fileFuel = 2_000_000_000
)
