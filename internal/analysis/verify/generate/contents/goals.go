package contents

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/analysis/verify/system"
)

// pushBack finds what the goals ask of the state at each node. It carries their conditions back
// through the assignments to scalars, without regard to guards, and once round each loop.
func (g *Guesser) pushBack() {
	g.needs = make([][]*logic.Term, len(g.Nodes))
	for _, goal := range g.goals {
		for _, probe := range goal.Probes {
			g.need(probe.Node, g.Terms.Not(probe.Condition))
		}
	}
	g.pushOnce(func(edge *system.Edge) bool { return edge.From < edge.To })
	direct := slices.Clone(g.needs)
	g.pushOnce(func(*system.Edge) bool { return true })
	g.needs = direct // The second round serves only to see which entries the values come from.
}

func (g *Guesser) pushOnce(through func(*system.Edge) bool) {
	for _, edge := range slices.Backward(g.Edges) {
		if !through(edge) || len(g.needs[edge.To]) == 0 {
			continue
		}
		values := make([]*logic.Term, len(g.Variables))
		for _, update := range edge.Updates {
			if update.Variable.Sort != logic.Array {
				values[update.Variable.Index] = update.Value
			}
		}
		before := g.Terms.Substitution(values)
		for _, f := range g.needs[edge.To] {
			if g.tank.Spend(4 + f.Size()) {
				f = before.Rewrite(f)
			}
			if !f.Mentions(func(v *logic.Term) bool { return slices.Contains(edge.Inputs, v) }) {
				g.need(edge.From, f)
			}
		}
	}
}

func (g *Guesser) need(node int, formula *logic.Term) {
	const perNode, largest = 12, 80
	for _, f := range formula.Conjuncts() {
		if f.Kind != logic.False && f.Size() <= largest && len(g.needs[node]) < perNode && !slices.Contains(g.needs[node], f) {
			g.needs[node] = append(g.needs[node], f)
			if body := g.generalised(f); body != nil && len(g.entryNeeds) < perNode {
				g.entryNeeds = include(g.entryNeeds, body)
			}
		}
	}
}

// generalised returns a formula about some entry as one about the entry at k, or nil.
func (g *Guesser) generalised(f *logic.Term) *logic.Term {
	t := g.Terms
	if f.Kind == logic.Forall && f.Index == g.k.Index && readsArray(f) {
		return g.withoutRange(f.Args[0])
	}
	var index *logic.Term
	f.Walk(func(read *logic.Term) bool {
		if read.Kind == logic.Select && read.Args[1].Kind != logic.Number && (index == nil || read.Args[1].Kind == logic.Variable) {
			index = read.Args[1]
		}
		return read.Kind != logic.Select
	})
	if index == nil || f.Features&logic.HasQuantifier != 0 {
		return nil
	}
	if index.Kind == logic.Sum && len(index.Args) == 1 {
		index = index.Args[0]
	}
	if body := t.Replace(f, index, g.k); !body.Ground() {
		return g.withoutRange(body)
	}
	return nil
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
		if h.knows(f) && h.changes(f) {
			h.suppose(h.states, f, h.scalarCases())
		}
	}
	for _, body := range those(h.entryNeeds, len(h.entryNeeds), h.knows) {
		h.suppose(h.entries, body, h.segments(sources(body)...))
	}
}
