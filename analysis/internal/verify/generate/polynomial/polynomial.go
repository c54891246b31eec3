// Package polynomial guesses the invariants that are not linear: equalities that hold in some runs,
// what the goals need, and powers that bound a growing variable. Nothing here is trusted: the certifier checks each guess.
package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

const (
	nonlinear = logic.HasProduct | logic.HasFunction
	// maxSamples bounds the samples of one loop, and so the monomials among which an equality is sought.
	maxSamples   = 160
	samplingFuel = 300_000
)

// A guesser collects the candidates for one loop.
type guesser struct {
	*system.System
	tank     *fuel.Tank
	loop     *system.Loop
	products bool // of the System
	// samples are states at the loop's head, with the values AtEntry.
	samples    []*logic.Model
	candidates []*logic.Term
}

// Guess returns candidates for each loop. It returns none, at once, unless the System has a product or a variable that may grow like one.
func Guess(tank *fuel.Tank, s *system.System, searcher *search.Searcher) certify.Invariants {
	if len(s.Loops) == 0 || !HasProduct(s) && !slices.ContainsFunc(s.Loops, func(l *system.Loop) bool { return accumulates(s, l) }) {
		return nil
	}
	needs := needed(tank, s)
	guesses := make(certify.Invariants, len(s.Loops))
	for i, loop := range s.Loops {
		g := &guesser{System: s, tank: tank, loop: loop, products: HasProduct(s), samples: searcher.States(tank.Part(samplingFuel), loop, maxSamples)}
		g.signs()
		g.lastTests()
		g.equalities()
		g.countLimits()
		g.sumLimits()
		g.copiedTests()
		g.powers()
		g.multiples()
		g.functions()
		for _, f := range needs[i] {
			g.offer(f)
		}
		guesses[i] = g.candidates
	}
	return guesses
}

// offer makes a formula a candidate, unless a sample refutes it. It reports whether it is one.
func (g *guesser) offer(f *logic.Term) bool {
	if f.Kind == logic.True || slices.Contains(g.candidates, f) {
		return true
	}
	for _, m := range g.samples {
		if holds, known := m.Holds(f); known && !holds || !g.tank.Spend(min(f.Size(), 1000)) {
			return false
		}
	}
	g.candidates = append(g.candidates, f)
	return true
}

// integers returns the integer variables that are live at the loop's head.
func (g *guesser) integers() (variables []*logic.Term) {
	for v := range g.Nodes[g.loop.Head].Live.All() {
		if g.Variables[v].Sort == logic.Int {
			variables = append(variables, g.Variables[v])
		}
	}
	return variables
}

func (g *guesser) modifies(v *logic.Term) bool { return g.loop.Modified.Has(int(v.Index)) }

// changing returns those that the loop modifies.
func (g *guesser) changing() []*logic.Term {
	return slices.DeleteFunc(g.integers(), func(v *logic.Term) bool { return !g.modifies(v) })
}

// terms calls visit on each formula and each assigned value of a System.
func terms(s *system.System, visit func(*logic.Term)) {
	for _, edge := range s.Edges {
		visit(edge.Guard)
		for _, update := range edge.Updates {
			visit(update.Value)
		}
	}
	for _, goal := range s.Goals {
		for _, probe := range goal.Probes {
			visit(probe.Condition)
		}
	}
}

// HasProduct reports whether a System has a product or a function.
func HasProduct(s *system.System) (found bool) {
	terms(s, func(t *logic.Term) { found = found || t.Features&nonlinear != 0 })
	return found
}

// updates calls visit on each assignment to an integer inside a loop.
func updates(s *system.System, loop *system.Loop, visit func(*system.Edge, system.Update)) {
	for _, edge := range s.Edges {
		if loop.Holds(s.Nodes[edge.From].Loop) && loop.Holds(s.Nodes[edge.To].Loop) {
			for _, update := range edge.Updates {
				if update.Variable.Sort == logic.Int {
					visit(edge, update)
				}
			}
		}
	}
}

func accumulates(s *system.System, loop *system.Loop) bool {
	summed, counted := growth(s, loop)
	return len(summed)+len(counted) > 0
}

// growth returns the variables that a loop scales or adds others to, and those in which it counts the iterations of inner loops.
func growth(s *system.System, loop *system.Loop) (summed, counted []*logic.Term) {
	var reset []*logic.Term
	updates(s, loop, func(edge *system.Edge, u system.Update) {
		switch {
		case !u.Value.Mentions(func(v *logic.Term) bool { return v == u.Variable }):
			reset = append(reset, u.Variable)
		case s.Terms.Sub(u.Value, u.Variable).Kind != logic.Number:
			if u.Value.Features&logic.HasArray == 0 {
				summed = append(summed, u.Variable)
			}
		case s.Nodes[edge.From].Loop != loop:
			counted = append(counted, u.Variable)
		}
	})
	return summed, slices.DeleteFunc(counted, func(v *logic.Term) bool { return slices.Contains(reset, v) })
}
