package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// pushBack finds what the goals ask of the state at each node. It carries their conditions back
// through the assignments to scalars, and once round each loop. It ignores most guards.
func (g *Guesser) pushBack() {
	g.needs = make([][]*logic.Term, len(g.Nodes))
	for _, goal := range g.goals {
		for _, probe := range goal.Probes {
			g.need(probe.Node, g.Terms.Not(probe.Condition))
		}
	}
	for _, edge := range slices.Backward(g.Edges) {
		if edge.From < edge.To {
			g.push(edge)
		}
	}
	direct := slices.Clone(g.needs)
	for _, edge := range slices.Backward(g.Edges) {
		g.push(edge)
	}
	g.needs = direct // The second round serves only to see which entries the values come from.
}

func (g *Guesser) push(edge *system.Edge) {
	t, values := g.Terms, make([]*logic.Term, len(g.Variables))
	for _, update := range edge.Updates {
		if update.Variable.Sort != logic.Array {
			values[update.Variable.Index] = update.Value
		}
	}
	before, isInput := t.Substitution(values), func(v *logic.Term) bool { return slices.Contains(edge.Inputs, v) }
	for _, f := range g.needs[edge.To] {
		if !g.tank.Spend(4 + f.Size()) {
			return
		}
		// An entry may have to be right only if it passes a test, and all entries only if a flag is set.
		premise := t.And(slices.DeleteFunc(slices.Clone(edge.Guard.Conjuncts()), func(test *logic.Term) bool {
			return !readsArray(f) || f.Ground() != readsArray(test) || !f.Ground() && !g.isFlag(test)
		})...)
		f = before.Rewrite(f)
		for _, need := range include([]*logic.Term{f}, t.Implies(premise, f)) {
			if !need.Mentions(isInput) {
				g.need(edge.From, need)
			}
		}
	}
}

// isFlag reports whether a test is of one variable, which is set to numbers and never counts.
func (g *Guesser) isFlag(test *logic.Term) bool {
	variables := sources(test)
	return len(variables) == 1 && !g.counters[variables[0]] && len(g.marks[variables[0]]) > 1
}

func (g *Guesser) need(node int, formula *logic.Term) {
	const perNode, largest = 16, 80
	for _, f := range formula.Conjuncts() {
		if f.Kind == logic.False || f.Size() > largest || len(g.needs[node]) == perNode || slices.Contains(g.needs[node], f) {
			continue
		}
		g.needs[node] = append(g.needs[node], f)
		if f.Ground() {
			g.generalise(node, f)
		} else if len(g.entryNeeds) < perNode && readsArray(f) {
			g.entryNeeds = include(g.entryNeeds, f)
		}
	}
}

// generalise turns a need about some entry into one about the entry at k.
func (g *Guesser) generalise(node int, f *logic.Term) {
	if f.Kind == logic.Forall && f.Index == g.k.Index {
		g.need(node, g.withoutRange(f.Args[0]))
	}
	if f.Features&logic.HasQuantifier != 0 {
		return
	}
	var indices []*logic.Term
	f.Walk(func(read *logic.Term) bool {
		if read.Kind != logic.Select {
			return true
		}
		if index := read.Args[1]; index.Kind == logic.Sum && len(index.Args) == 1 {
			indices = include(indices, index.Args[0])
		} else if index.Kind != logic.Number {
			indices = include(indices, index)
		}
		return false
	})
	for _, index := range indices {
		if body := g.withoutRange(g.Terms.Replace(f, index, g.k)); !body.Ground() {
			g.need(node, body)
		}
	}
}

// withoutRange leaves out the limits that a formula sets on k, as a segment takes their place.
func (g *Guesser) withoutRange(f *logic.Term) *logic.Term {
	t := g.Terms
	var either []*logic.Term
	switch {
	case f.Kind == logic.Or:
		either = f.Args
	case f.Kind == logic.Not && f.Args[0].Kind == logic.And:
		for _, arg := range f.Args[0].Args {
			either = append(either, t.Not(arg))
		}
	case f.Kind == logic.AtMostZero && !f.Ground() && !readsArray(f):
		return t.False
	default:
		return f
	}
	rest := t.False
	for _, disjunct := range either {
		rest = t.Or(rest, g.withoutRange(disjunct))
	}
	return rest
}

// goalConditions offers what the goals ask.
func (h *head) goalConditions() {
	for _, f := range h.needs[h.loop.Head] {
		if f.Ground() && h.knows(f) && h.changes(f) {
			h.suppose(h.states, f, h.scalarCases())
		}
	}
	for _, body := range those(h.entryNeeds, len(h.entryNeeds), h.knows) {
		h.suppose(h.entries, body, h.segments(sources(body)...))
	}
}
