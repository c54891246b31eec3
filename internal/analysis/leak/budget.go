package leak

// All limits on deciding flows.
const (
	// fileFuel caps the checker's work on all products of one file, in its steps. To that each
	// question adds fuelPerAction for each action of its product, and each replay fuelPerStep for each step.
	fileFuel      = 200_000_000
	fuelPerAction = 500
	fuelPerStep   = 10

	// mostActions bounds a product, which grows with the square of a choice's guards. Past largeProduct its assertions are asked one by one.
	mostActions  = 100_000
	largeProduct = 300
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
