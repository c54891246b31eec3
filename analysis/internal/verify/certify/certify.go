// Package certify is the only stage after intervals that may say "proved". It takes guesses at the
// invariants of loops from anywhere, keeps those that are inductive together (Flanagan and Leino's
// Houdini), and then shows that they rule a goal out. A wrong guess costs time, never soundness.
package certify

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// Invariants has some formulas for each of a System's Loops. They speak of its
// Variables at the loop's head, and of their values AtEntry.
type Invariants [][]*logic.Term

// A Certifier holds the invariants of one System that are proved so far.
type Certifier struct {
	*system.Cut
	Solver *smt.Solver
	facts  [][]*fact // for each loop
}

// A fact is a candidate for an invariant, as it reads in the three states that matter.
type fact struct {
	formula *logic.Term
	// premise says that it holds at the head, on the paths that come there.
	premise      *logic.Term
	entry, again *logic.Term
}

// New returns a certifier that knows no invariant yet.
func New(s *system.System) *Certifier {
	return &Certifier{Cut: s.Cut(), Solver: smt.New(s.Terms), facts: make([][]*fact, len(s.Loops))}
}

// Invariants returns all that is proved.
func (c *Certifier) Invariants() Invariants {
	all := make(Invariants, len(c.facts))
	for i, facts := range c.facts {
		for _, f := range facts {
			all[i] = append(all[i], f.formula)
		}
	}
	return all
}

// Admit adds the candidates that hold on entry and are kept by every iteration, given each other.
// It reports whether there was any. If the tank runs dry, those of the remaining loops are lost.
func (c *Certifier) Admit(tank *fuel.Tank, candidates Invariants) (gained bool) {
	for _, loop := range c.Loops {
		if loop.Outer == nil {
			gained = c.admitToNest(tank, loop, candidates) || gained
		}
	}
	return gained
}

// admitToNest is Admit for a loop and those inside it, whose invariants depend on each other.
func (c *Certifier) admitToNest(tank *fuel.Tank, nest *system.Loop, candidates Invariants) (gained bool) {
	loops := slices.DeleteFunc(slices.Clone(c.Loops), func(l *system.Loop) bool { return !nest.Holds(l) })
	proved := make([]int, len(c.Loops))
	for _, loop := range loops {
		proved[loop.Index] = len(c.facts[loop.Index])
		if loop.Index < len(candidates) {
			c.propose(tank, loop, candidates[loop.Index])
		}
	}
	// Each loop has two conditions. They are checked in turn until all have held since the last loss.
	for turn, held := 0, 0; held < 2*len(loops) && !tank.Empty(); turn++ {
		loop := loops[turn/2%len(loops)]
		if held++; c.weed(tank, loop, proved[loop.Index], turn%2 == 0) {
			held = 0
		}
	}
	for _, loop := range loops {
		if tank.Empty() {
			c.facts[loop.Index] = c.facts[loop.Index][:proved[loop.Index]]
		}
		gained = gained || len(c.facts[loop.Index]) > proved[loop.Index]
	}
	return gained
}

func (c *Certifier) propose(tank *fuel.Tank, loop *system.Loop, candidates []*logic.Term) {
	of, known := c.Of[loop.Index], map[*logic.Term]bool{c.Terms.True: true}
	for _, f := range c.facts[loop.Index] {
		known[f.formula] = true
	}
	head, entry, again := c.Invariant(loop, c.At[loop.Head]), c.Invariant(loop, of.Entry), c.Invariant(loop, of.Again)
	for _, formula := range candidates {
		// Any other variable would belong to the Cut, and might differ between iterations.
		foreign := formula.Mentions(func(v *logic.Term) bool { return int(v.Index) >= 2*len(c.Variables) })
		if !known[formula] && !foreign && formula.Ground() && tank.Spend(20*min(formula.Size(), 1000)) {
			known[formula] = true
			premise := c.Terms.Implies(of.Assumed, head.Rewrite(formula))
			c.facts[loop.Index] = append(c.facts[loop.Index], &fact{formula, premise, entry.Rewrite(formula), again.Rewrite(formula)})
		}
	}
}

// weed drops a loop's candidates, which follow its proved facts, that cannot be shown to hold
// on entry or else after an iteration. It reports whether there was any.
func (c *Certifier) weed(tank *fuel.Tank, loop *system.Loop, proved int, onEntry bool) (lost bool) {
	state, claim := c.Of[loop.Index].Again, func(f *fact) *logic.Term { return f.again }
	if onEntry {
		state, claim = c.Of[loop.Index].Entry, func(f *fact) *logic.Term { return f.entry }
	}
	facts := &c.facts[loop.Index]
	given := c.Given(state)
	for i := proved; i < len(*facts) && !tank.Empty(); {
		f := (*facts)[i]
		result := smt.Unsat
		if claim(f) != c.Terms.True {
			result = c.Solver.Refute(tank.Part(perCondition), append(given, c.Terms.Not(claim(f)))...)
		}
		if result == smt.Unsat {
			i++
			continue
		}
		// The counterexample to one candidate mostly refutes others too. A mere candidate model says nothing of arrays or products.
		counterexample := c.Solver.Model()
		rest := slices.DeleteFunc((*facts)[i:], func(g *fact) bool {
			telling := result == smt.Sat || counterexample != nil && claim(g).Features&^(logic.HasIte|logic.HasDivision) == 0
			return g == f || telling && isFalse(counterexample, claim(g))
		})
		*facts, lost = (*facts)[:i+len(rest)], true
		given = c.Given(state)
	}
	return lost
}

// perCondition is the fuel for one candidate in one state, so that a hard one does not starve the rest.
const perCondition = 400_000

func isFalse(m *logic.Model, f *logic.Term) bool {
	holds, known := m.Holds(f)
	return known && !holds
}

// Given returns all that is known of the runs in a state of the Cut: their path, and the invariants of the loops on it.
func (c *Certifier) Given(state system.State) []*logic.Term {
	given := state.Path.Since(nil)
	passed := map[*logic.Term]bool{}
	for _, condition := range given {
		condition.Walk(func(t *logic.Term) bool {
			if t.Kind == logic.Variable && t.Sort == logic.Bool {
				passed[t] = true
			}
			return t.Kind == logic.And || t.Kind == logic.Or
		})
	}
	for i, facts := range c.facts {
		if passed[c.Of[i].Assumed] {
			for _, f := range facts {
				given = append(given, f.premise)
			}
		}
	}
	return given
}

// Refutes reports whether some formulas are shown never to hold together.
func (c *Certifier) Refutes(tank *fuel.Tank, formulas ...*logic.Term) bool {
	return c.Solver.Refute(tank, formulas...) == smt.Unsat
}

// Excludes reports whether the invariants show that no run meets a goal.
func (c *Certifier) Excludes(tank *fuel.Tank, goal system.Goal) bool {
	return !slices.ContainsFunc(goal.Probes, func(p system.Probe) bool { return !c.Refutes(tank, c.meets(p)...) })
}

// meets returns the formulas that hold of a run that meets a probe.
func (c *Certifier) meets(p system.Probe) []*logic.Term {
	return append(c.Given(c.At[p.Node]), c.In(c.At[p.Node], p.Condition))
}
