package ide

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// onEdge describes a simple statement or a guard.
func (h *hover) onEdge() {
	action := h.at.action
	h.span = h.at.inFile(action.Span)
	var checked section
	before, after := h.points()
	if action.Kind == ir.Test && action.Check == nil && before.Reachable() && before.Truth(action.Value) != obligation.Open {
		checked.add(truthOf(action.Value, before))
	}
	checked.addRanges(namesIn(action), before, after)
	checked = append(checked, h.verdictsAtCursor()...)
	h.page = Page{append(section{{paragraph: h.edge(action)}}, checked.runOn()...), h.textbookAcross(namesIn(action)), h.controlOf(action).runOn()}
}

// onCompound describes a choice or a loop, from one of its keywords.
func (h *hover) onCompound() {
	h.span = h.token.Span
	var checked section
	var names varList
	var edges []phrase
	for action := range h.at.Actions() {
		if len(edges) < maxListed {
			edges = append(edges, h.edge(action))
			action.Uses(names.add)
		}
	}
	checked.add(enumerate(edges))
	changed := changedBy(h.at.Region)
	for _, v := range changed {
		names.add(v)
	}
	before, after := h.points()
	if h.at.Kind == ir.Loop && before.Reachable() {
		checked.add(h.termination())
		checked.add(h.invariant(changed))
	}
	var ranges section
	ranges.addRanges(names.vars, before, after)
	h.page = Page{append(checked, ranges.runOn()...), h.textbookAcross(names.vars)}
}

// invariant gives the relations that hold at a loop's head, and the ranges of what else it changes.
func (h *hover) invariant(changed []ir.Var) phrase {
	var known []string
	invariant, err := verify.KnownInvariant(h.ctx, h.Program(), h.proof, h.at.Region)
	relations := invariant.String()
	if h.ok(err) && relations != "" {
		known = append(known, relations)
	}
	related := strings.FieldsFunc(relations, func(r rune) bool { return strings.ContainsRune(" ,()", r) })
	others := slices.DeleteFunc(slices.Clone(changed), func(v ir.Var) bool { return slices.Contains(related, v.Written()) })
	known = append(known, constraints(others, h.proof.Head(h.at.Region))...)
	if len(known) == 0 {
		return nil
	}
	title := "Loop invariant"
	if h.at.Claim != nil {
		title = "Inferred invariant" // not the one that the annotation states
	}
	return say("%s: %s.", strong(title), enumerate(each(known, code)))
}

func (h *hover) edge(action *ir.Action) phrase {
	g := h.Graph()
	edge := g.EdgeOf(action)
	return say("%s  %s", strong(g.Name(edge.From)+" → "+g.Name(edge.To)), code(shorten(action.String())))
}

func (s *section) addRanges(names []ir.Var, before, after intervals.Point) {
	if !before.Reachable() {
		s.add(plain(neverReached))
		return
	}
	s.addConstraints("Before", constraints(names, before))
	if after.Reachable() {
		s.addConstraints("After", constraints(names, after))
	} else {
		s.add(plain(neverPassed))
	}
}

func (s *section) addConstraints(where string, known []string) {
	if len(known) > 0 {
		s.add(say("%s: %s.", plain(where), enumerate(each(each(known, code), together))))
	}
}

// onClaim describes a Chip annotation.
func (h *hover) onClaim() {
	h.span = h.at.inFile(h.at.claim.Span)
	var names varList
	h.at.claim.Condition.Uses(names.add)
	checked := h.verdictsAtCursor()
	if here, _ := h.points(); here.Reachable() {
		checked.addConstraints("Here", constraints(names.vars, here))
	}
	h.page = Page{checked.runOn()}
}
