// Package relational is the prover's second stage. For one goal that intervals
// leave open, it runs polyhedra, congruences and case splits on the goal's slice.
//
// What is not linear gets a dimension of its own: A[i], x / 2 and i * n are
// unknowns, tied to their parts by axioms wherever they are evaluated.
package relational

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/budget"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/cases"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/solver"
	"github.com/pals-lsp/pals/internal/memo"
)

// An Answer is a finding, and what holds where its condition is evaluated.
type Answer struct {
	goal.Finding
	Fact string
}

// Prove answers the goal for which the slice was made, unless the attempt runs
// out of steps or ctx is cancelled. solved says that no earlier result could be used.
func (s *Slice) Prove(ctx context.Context, id goal.ID, attempt budget.Attempt) (answer Answer, ok, solved bool) {
	found, known := s.recall(attempt)
	if !known {
		found = s.solve(ctx, attempt)
		if ctx.Err() != nil {
			return Answer{}, false, true
		}
		memo.Add(s.memo(), found, budget.KeptSolutions)
	}
	answer, reached := found.answers[id]
	if !reached {
		answer.Finding = goal.Unreached(id)
	}
	return answer, found.complete, !known
}

func (s *Slice) solve(ctx context.Context, attempt budget.Attempt) *solution {
	d := newDomain(translate(s), attempt)
	nesting := solver.Nesting[cases.Set]{Semantics: d, Limits: budget.RelationalLoops()}
	state := cases.Of(cases.Everything(d.space))
	answers := map[goal.ID]Answer{}
	for i, item := range s.items {
		switch item.kind {
		case start:
			state = d.initial(s.origin, state)
		case pass:
			state = d.Transfer(item.action, state)
		case skip:
			state = d.forget(state, item.stale...)
		case guards:
			r := item.derivation.Region
			d.judge(nesting.Solve(ctx, withoutBodies(r), state), r, answers)
		case run:
			derivation := nesting.Solve(ctx, item.derivation.Region, d.within(item.derivation, state))
			if state = derivation.Normal; i == len(s.items)-1 {
				d.judge(derivation, derivation.Region, answers)
			}
		}
	}
	found := &solution{Slice: s, attempt: attempt, complete: !d.space.Exhausted(), linear: d.products == nil}
	if found.complete {
		found.answers = answers
	}
	return found
}

// withoutBodies returns a choice that evaluates the guards of r and does nothing else.
func withoutBodies(r *ir.Region) *ir.Region {
	choice := &ir.Region{Kind: ir.Choice, Checks: r.Checks}
	for _, branch := range r.Branches {
		choice.Branches = append(choice.Branches, ir.Branch{Guard: branch.Guard, Otherwise: branch.Otherwise})
	}
	return choice
}

// within adds to s the ranges of a region's variables at its start.
func (d *domain) within(region *intervals.Derivation, s cases.Set) cases.Set {
	for number, a := range d.atoms {
		if number > 0 && a.kind == variable && region.Region.Kind != ir.Step && region.Region.Touches(a.v) {
			s = d.evaluate(number, modest(intervals.Get(region.Entry, a.v).Range), s)
		}
	}
	return s
}

// judge answers the goals of a derivation, whose region stands for r, and of its parts.
func (d *domain) judge(derivation *solver.Derivation[cases.Set], r *ir.Region, answers map[goal.ID]Answer) {
	if derivation.Inside == nil {
		return
	}
	for _, judged := range goal.Judge(d, derivation) {
		judged.Region = r
		answer := Answer{Finding: judged.Finding}
		if judged.Status != goal.Open || judged.NonNegative == goal.Holds || judged.Kind == goal.Loop {
			answer.Fact = d.describe(judged.ID, judged.State)
		}
		answers[judged.ID] = answer
	}
	for _, part := range derivation.Parts {
		d.judge(part, part.Region, answers)
	}
}
