package verify

// All limits on the stages after intervals. Fuel counts steps of about 20 ns. But for fileFuel, each
// limit belongs to one obligation or to the obligations of one loop, so they do not compete.
const (
	// sharedEdges is the size of the largest loop whose obligations are solved together.
	sharedEdges = 400

	// How many statements outside its own a slice keeps: at first, in the end, and for a goal that is only to be dismissed.
	nearStatements    = 60
	mostStatements    = 3000
	dismissStatements = 40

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
	// stepFuel is charged for each edge in a step of a Hoare proof, to bound a file with very many long ones.
	stepFuel = 10_000
	// explainFuel is for finding which invariants a proof needs, when someone asks.
	explainFuel = 20_000_000

	// fileFuel caps all work on one file. 10,000 lines of algorithms take about a twentieth of it.
	fileFuel = 5_000_000_000
)
