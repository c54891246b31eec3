package verify

import (
	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/choose"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/contents"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/polynomial"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A generator guesses invariants. It is not trusted.
type generator struct {
	guess func(*attempt, *fuel.Tank) certify.Invariants
	// fuel is for guessing, and as much again for certifying the guesses.
	fuel int
	// dismissFuel takes its place when no fault is left to decide. With 0 the generator is then not run.
	dismissFuel int
}

// firstGenerator settles most obligations, so it runs before the search looks for a fault.
var firstGenerator = generator{(*attempt).convex, 2_000_000, 50_000}

// rangeGenerator runs before the search too: where entries matter, most obligations that are left need only their range.
var rangeGenerator = generator{arrays(contents.Ranges), 1_000_000, 0}

// laterGenerators are tried in turn, the cheapest first. Each may build on what the certifier has admitted.
var laterGenerators = []generator{
	{arrays(contents.Cases), 2_000_000, 0},
	{arrays(contents.Formulas), 3_000_000, 0},
	{cases(2, 1), 1_000_000, 0},
	{polynomials(true), 3_000_000, 0},
	{(*attempt).templates, 1_000_000, 0},
	{cases(8, 6), 2_000_000, 30_000},
	{polynomials(false), 3_000_000, 0},
}

// condemningGenerators show that a failure is certain. That only turns a warning into an error, so they get less fuel.
var condemningGenerators = []generator{
	{(*attempt).convex, 300_000, 0},
	{arrays(contents.Ranges), 300_000, 0},
	{cases(8, 6), 500_000, 0},
}

// convex proposes one polyhedron for each loop, and the user's own invariants.
func (a *attempt) convex(tank *fuel.Tank) certify.Invariants {
	guesses := linear.Guess(tank, a.System, linear.Precision{Width: 1, HeadWidth: 1})
	for i, loop := range a.Loops {
		guesses[i] = append(guesses[i], a.suggestions(loop.Head)...)
	}
	return guesses
}

// suggestions returns the conjuncts of the annotations at the head of a loop, and of those just before it.
func (a *attempt) suggestions(head int) (formulas []*logic.Term) {
	nodes := []int{head}
	for _, edge := range a.Nodes[head].In {
		nodes = append(nodes, edge.From)
	}
	for _, q := range nodes {
		for _, suggested := range a.Nodes[q].Suggested {
			formulas = append(formulas, suggested.Conjuncts()...)
		}
	}
	return formulas
}

// polynomials serves the Systems that have a product, or else the others, for which it is a last resort.
func polynomials(products bool) func(*attempt, *fuel.Tank) certify.Invariants {
	return func(a *attempt, tank *fuel.Tank) certify.Invariants {
		if polynomial.HasProduct(a.System) != products {
			return nil
		}
		return polynomial.Guess(tank, a.System, a.searcher)
	}
}

func cases(width, headWidth int) func(*attempt, *fuel.Tank) certify.Invariants {
	return func(a *attempt, tank *fuel.Tank) certify.Invariants {
		return linear.Guess(tank, a.System, linear.Precision{Width: width, HeadWidth: headWidth})
	}
}

// arrays proposes those of many guesses that the open faults need, in a System where entries matter.
func arrays(level contents.Level) func(*attempt, *fuel.Tank) certify.Invariants {
	return func(a *attempt, tank *fuel.Tank) certify.Invariants {
		if !a.guesser(tank).Suits(level) {
			return nil
		}
		return choose.Needed(tank, a.certify(), a.faults(), a.contents.Guess(tank, level))
	}
}

// templates is arrays for the other Systems, where at most the tests read an array.
func (a *attempt) templates(tank *fuel.Tank) certify.Invariants {
	if a.guesser(tank).Suits(contents.Cases) {
		return nil
	}
	return choose.Needed(tank, a.certify(), a.faults(), a.contents.Guess(tank, contents.Cases))
}

func (a *attempt) guesser(tank *fuel.Tank) *contents.Guesser {
	if a.contents == nil {
		a.contents = contents.New(tank, a.System, a.faults())
	}
	return a.contents
}

// faults returns the open goals that are to be decided.
func (a *attempt) faults() (goals []system.Goal) {
	for _, g := range a.open() {
		if a.want(g) == system.Decide {
			goals = append(goals, a.Goals[g])
		}
	}
	return goals
}
