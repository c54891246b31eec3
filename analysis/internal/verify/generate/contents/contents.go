// Package contents guesses what arrays hold, together with the facts about scalars that rest on it.
// It fills in templates with what holds in some runs, as Daikon does (Ernst et al., "Dynamically discovering
// likely program invariants"). Nothing here is trusted: package choose picks the guesses for the certifier.
package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/choose"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Level says how much is guessed.
type Level uint8

// The levels, from the cheapest.
const (
	// Ranges has bounds and differences on prefixes, what a loop that sweeps an array leaves behind, and what the goals ask.
	Ranges Level = iota
	// Cases adds all segments, conditions, and entries that are reached through others.
	Cases
	// Formulas adds polynomial equalities and sums that grow with a counter, but bounds entries only as Ranges does.
	Formulas
)

// A Guesser remembers the runs of one System from one level to the next.
type Guesser struct {
	*system.System
	*usage
	tank  *fuel.Tank
	goals []system.Goal
	// k stands for an index, in the terms that a guess quantifies.
	k          *logic.Term
	miniatures []*miniature
	sizes      []*logic.Term
	// needs has, for each node, what the goals ask of the state there. entryNeeds has what they ask of the entries at k.
	needs      [][]*logic.Term
	entryNeeds []*logic.Term
	heads      []*head
}

// A head is what is known of the states at the head of a loop.
type head struct {
	*Guesser
	loop    *system.Loop
	sweep   *sweep // or nil
	samples []sample
	// states has a row for each sample, and entries one for each sample and value of k.
	states, entries *table
	candidates      []choose.Candidate
	level           Level
}

// New returns a guesser for some goals of a System. It costs little until it is asked to guess.
func New(tank *fuel.Tank, s *system.System, goals []system.Goal) *Guesser {
	tank.Spend(40 * len(s.Edges))
	return &Guesser{System: s, usage: usageOf(s, goals), goals: goals, k: s.Terms.Bound(0)}
}

// Suits reports whether the System has what a level is for: an array whose entries matter, and for Formulas arithmetic on them.
func (g *Guesser) Suits(level Level) bool {
	return slices.ContainsFunc(g.accesses, func(a access) bool { return g.relevant[a.array] }) && (level < Formulas || g.computes)
}

// Guess returns candidates for each loop.
func (g *Guesser) Guess(tank *fuel.Tank, level Level) [][]choose.Candidate {
	g.tank = tank
	if g.heads == nil {
		g.shrink()
		g.pushBack()
		for _, loop := range g.Loops {
			h := &head{Guesser: g, loop: loop}
			tank.Spend(len(g.accesses))
			h.sweep, g.heads = h.findSweep(), append(g.heads, h)
		}
		g.survey(g.miniatures[0])
	}
	if level == Formulas { // Equalities need more states than bounds do.
		g.survey(g.miniatures[1])
	}
	candidates := make([][]choose.Candidate, len(g.heads))
	for i, h := range g.heads {
		if tank.Empty() {
			break
		}
		h.level, h.candidates = level, nil
		tank.Spend(8*len(g.accesses) + len(g.Variables) + len(g.tests))
		h.scalarBounds()
		h.entryBounds()
		h.goalConditions()
		h.summary()
		h.sentinels()
		if level == Formulas {
			h.equalities()
		}
		candidates[i] = h.candidates
	}
	return candidates
}

// offer makes a formula a candidate.
func (h *head) offer(f *logic.Term) {
	h.candidates = append(h.candidates, choose.Candidate{Formula: f})
}

// changes reports whether the loop may change the value of a term. If not, it needs no invariant about it.
func (h *head) changes(t *logic.Term) bool {
	return t.Mentions(func(v *logic.Term) bool { return h.loop.Modified.Has(int(v.Index)) })
}

// knows reports whether the samples give a term a value.
func (h *head) knows(t *logic.Term) bool {
	return !t.Mentions(func(v *logic.Term) bool { return !h.Nodes[h.loop.Head].Live.Has(int(v.Index)) })
}

func (h *head) holds(node int) bool { return h.loop.Holds(h.Nodes[node].Loop) }

// variables returns the relevant variables of a sort that are live at the head.
func (h *head) variables(sort logic.Sort) (variables []*logic.Term) {
	for v := range h.Nodes[h.loop.Head].Live.All() {
		if variable := h.Variables[v]; variable.Sort == sort && h.relevant[variable] {
			variables = append(variables, variable)
		}
	}
	return variables
}

// atEntry returns the value that a term had when the loop was entered.
func (h *head) atEntry(t *logic.Term) *logic.Term {
	return h.Terms.Rewriter(func(v *logic.Term) *logic.Term {
		if v.Kind == logic.Variable && h.changes(v) {
			return h.AtEntry(v)
		}
		return nil
	}).Rewrite(t)
}

// include appends the terms that a list lacks.
func include(list []*logic.Term, terms ...*logic.Term) []*logic.Term {
	for _, t := range terms {
		if !slices.Contains(list, t) {
			list = append(list, t)
		}
	}
	return list
}

// those returns the first terms of a list that pass a test, and at most so many.
func those(list []*logic.Term, most int, pass func(*logic.Term) bool) (passed []*logic.Term) {
	for _, t := range list {
		if len(passed) < most && pass(t) {
			passed = append(passed, t)
		}
	}
	return passed
}

func mentions(t, variable *logic.Term) bool {
	return t.Mentions(func(v *logic.Term) bool { return v == variable })
}

func readsArray(t *logic.Term) bool { return t.Features&logic.HasArray != 0 }
