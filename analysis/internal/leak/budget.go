package leak

// All limits on deciding flows.
const (
	// fileFuel caps the checker's work on all products of one file, in its steps.
	fileFuel = 200_000_000
	// Beside that, each action of a product costs fuelToBuild, and fuelPerAction at each question. Each step of a replay costs fuelPerStep.
	fuelToBuild   = 2_000
	fuelPerAction = 300
	fuelPerStep   = 10

	// A product grows with the square of a choice's guards, and of the depth of secret loops.
	// It may have spareActions, and mostGrowth for each edge of the program, up to mostActions.
	spareActions = 5_000
	mostGrowth   = 8
	mostActions  = 80_000
	// Past largeProduct, its assertions are asked a few at a time.
	largeProduct = 300
	largestBatch = 256
	// mostAlternatives bounds the initial memories of a program, whose product has the square of that.
	mostAlternatives = 16
	// longestCopied is the length up to which an array is copied entry by entry, which needs no quantifier.
	longestCopied = 32

	// mostSteps and mostWork end the replay of one run.
	mostSteps = 200_000
	mostWork  = 20 * mostSteps
	// mostPadding bounds the values that are added to a channel so that both runs terminate.
	mostPadding = 256
	// mostShrinks bounds the simpler pairs that are tried.
	mostShrinks = 64
)
