// Package polynomial guesses the invariants that are not linear: equalities that hold in some runs,
// what the goals need, and powers that bound a growing variable. Nothing here is trusted: the certifier checks each guess.
package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/fuel"
	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/analysis/verify/certify"
	"github.com/pals-lsp/pals/internal/analysis/verify/system"
)

const nonlinear = logic.HasProduct | logic.HasFunction

// A guesser collects the candidates for one loop.
type guesser struct {
	*system.System
	tank *fuel.Tank
	loop *system.Loop
	// samples are states at the loop's head, with the values AtEntry.
	samples    []*logic.Model
	candidates []*logic.Term
}

// Guess returns candidates for each loop. It returns none, at once, unless the System has a product or a variable that may grow like one.
func Guess(tank *fuel.Tank, s *system.System) certify.Invariants {
	if len(s.Loops) == 0 || !hasProduct(s) && !slices.ContainsFunc(s.Loops, func(l *system.Loop) bool { return accumulates(s, l) }) {
		return nil
	}
	samples, needs := sample(tank, s), needed(tank, s)
	guesses := make(certify.Invariants, len(s.Loops))
	for i, loop := range s.Loops {
		g := &guesser{System: s, tank: tank, loop: loop, samples: samples[i]}
		g.signs()
		g.equalities()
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

// changing returns those that the loop modifies.
func (g *guesser) changing() []*logic.Term {
	return slices.DeleteFunc(g.integers(), func(v *logic.Term) bool { return !g.loop.Modified.Has(int(v.Index)) })
}

// signs offers the signs of variables, which a product keeps where a linear analysis loses them.
func (g *guesser) signs() {
	t := g.Terms
	for _, v := range g.changing() {
		g.offer(t.Le(t.Zero, v))
		g.offer(t.Le(t.One, v))
	}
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

func hasProduct(s *system.System) (found bool) {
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

// accumulates reports whether a loop scales a variable, adds others to it, or counts the iterations of inner loops in it.
func accumulates(s *system.System, loop *system.Loop) (found bool) {
	var counted, reset []*logic.Term
	updates(s, loop, func(edge *system.Edge, u system.Update) {
		switch {
		case !u.Value.Mentions(func(v *logic.Term) bool { return v == u.Variable }):
			reset = append(reset, u.Variable)
		case s.Terms.Sub(u.Value, u.Variable).Kind != logic.Number:
			found = found || u.Value.Features&logic.HasArray == 0
		case s.Nodes[edge.From].Loop != loop:
			counted = append(counted, u.Variable)
		}
	})
	return found || slices.ContainsFunc(counted, func(v *logic.Term) bool { return !slices.Contains(reset, v) })
}
