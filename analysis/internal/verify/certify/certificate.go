package certify

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Certificate is the evidence that no run of a System meets a goal. It is immutable,
// and fits every System with the same key.
type Certificate struct {
	Invariants Invariants
	// Exhaustive says that the evidence is the list of all runs instead: see [Certifier.Exhaust].
	Exhaustive bool
}

// Restore returns a certifier that has a certificate's invariants without checking them,
// to explain the proof or to state its conditions.
func Restore(tank *fuel.Tank, s *system.System, certificate *Certificate) *Certifier {
	c, importer := New(s), s.Terms.Importer(nil)
	for i, formulas := range certificate.Invariants {
		own := make([]*logic.Term, len(formulas))
		for j, formula := range formulas {
			own[j] = importer.Rewrite(formula)
		}
		c.propose(tank, s.Loops[i], own)
	}
	return c
}

// Needed returns invariants that suffice to exclude a goal and are inductive by themselves.
// It follows the solver's unsatisfiable cores back from the goal.
func (c *Certifier) Needed(tank *fuel.Tank, goal system.Goal) Invariants {
	type place struct{ loop, index int }
	places, needed := map[*logic.Term][]place{}, map[place]bool{}
	for i, facts := range c.facts {
		for j, f := range facts {
			places[f.premise] = append(places[f.premise], place{i, j})
		}
	}
	var pending [][]*logic.Term
	for _, probe := range goal.Probes {
		pending = append(pending, c.meets(probe))
	}
	for ; len(pending) > 0; pending = pending[1:] {
		isNew := func(premise *logic.Term) bool { return places[premise] != nil && !needed[places[premise][0]] }
		for _, premise := range c.minimal(tank, pending[0], isNew) {
			if isNew(premise) {
				at := places[premise][0]
				needed[at] = true
				pending = append(pending, c.conditionsOf(at.loop, c.facts[at.loop][at.index])...)
			}
		}
	}
	all := make(Invariants, len(c.facts))
	for i, facts := range c.facts {
		for j, f := range facts {
			if needed[place{i, j}] {
				all[i] = append(all[i], f.formula)
			}
		}
	}
	return all
}

// NeededConditions returns the conditions on the paths to a goal without which the invariants do not exclude it.
func (c *Certifier) NeededConditions(tank *fuel.Tank, goal system.Goal) (needed []*logic.Term) {
	for _, probe := range goal.Probes {
		path := slices.DeleteFunc(c.At[probe.Node].Path.Since(nil), func(f *logic.Term) bool { return f.Kind == logic.Variable })
		onPath := func(f *logic.Term) bool { return slices.Contains(path, f) }
		formulas := c.meets(probe)
		// The goal's own condition is last, and may be the same formula as one on the path.
		kept := c.minimal(tank, formulas, func(f *logic.Term) bool { return onPath(f) && f != formulas[len(formulas)-1] })
		needed = append(needed, slices.DeleteFunc(kept[:len(kept)-1], func(f *logic.Term) bool { return !onPath(f) })...)
	}
	return needed
}

// NeedsConjunction reports whether a goal that is excluded has a condition of which no one conjunct is.
// That of an operation has one for its failure, and others for how its statement comes to it.
func (c *Certifier) NeedsConjunction(tank *fuel.Tank, goal system.Goal) bool {
	return slices.ContainsFunc(goal.Probes, func(p system.Probe) bool {
		return p.Condition.Kind == logic.And && !slices.ContainsFunc(p.Condition.Args, func(conjunct *logic.Term) bool {
			return c.Refutes(tank.Part(perCondition), c.meets(system.Probe{Node: p.Node, Condition: conjunct})...)
		})
	})
}

// minimal leaves out of some contradictory formulas the optional ones that the contradiction
// does not need. The largest go first, as the simplest reason is the best.
func (c *Certifier) minimal(tank *fuel.Tank, formulas []*logic.Term, optional func(*logic.Term) bool) []*logic.Term {
	if c.Refutes(tank.Part(perCondition), formulas...) && len(formulas) > manyFormulas {
		core := c.Solver.Core()
		formulas = slices.DeleteFunc(slices.Clone(formulas), func(f *logic.Term) bool { return optional(f) && !slices.Contains(core, f) })
	}
	spare := slices.DeleteFunc(slices.Clone(formulas), func(f *logic.Term) bool { return !optional(f) })
	slices.SortStableFunc(spare, func(a, b *logic.Term) int { return b.Size() - a.Size() })
	for _, f := range spare {
		without := slices.DeleteFunc(slices.Clone(formulas), func(g *logic.Term) bool { return g == f })
		if c.Refutes(tank.Part(perCondition), without...) {
			formulas = without
		}
	}
	return formulas
}

// manyFormulas is the number from which it pays to start with the solver's core, though that is not always the simplest.
const manyFormulas = 40

// conditionsOf returns the two contradictions that make a fact an invariant.
func (c *Certifier) conditionsOf(loop int, f *fact) [][]*logic.Term {
	return [][]*logic.Term{
		append(c.Given(c.Of[loop].Entry), c.Terms.Not(f.entry)),
		append(c.Given(c.Of[loop].Again), c.Terms.Not(f.again)),
	}
}

// Induction returns the conditions that make the invariants inductive. Each is unsatisfiable.
func (c *Certifier) Induction() (queries []smt.Query) {
	for i, facts := range c.facts {
		var entry, again []*logic.Term
		for _, f := range facts {
			entry, again = append(entry, f.entry), append(again, f.again)
		}
		if len(facts) > 0 {
			t := c.Terms
			queries = append(queries,
				smt.Query{Comment: "a loop's invariant holds on entry", Formulas: append(c.Given(c.Of[i].Entry), t.Not(t.And(entry...)))},
				smt.Query{Comment: "an iteration keeps it", Formulas: append(c.Given(c.Of[i].Again), t.Not(t.And(again...)))})
		}
	}
	return queries
}

// Exclusion returns the conditions by which the invariants exclude a goal. Each is unsatisfiable.
func (c *Certifier) Exclusion(goal system.Goal) (conditions [][]*logic.Term) {
	for _, probe := range goal.Probes {
		conditions = append(conditions, c.meets(probe))
	}
	return conditions
}
