package verify

import (
	"cmp"
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// Decide returns a finding for each of some checks of a program, which may be one that was built
// without text. It asks only whether each can fail. The cache may be nil, or that of any
// program. Its only error is that of ctx.
func Decide(ctx context.Context, p *ir.Program, checks []*ir.Check, cache *Cache) ([]*Finding, error) {
	proof, err := intervals.Analyse(ctx, p)
	if err != nil {
		return nil, err
	}
	r := newReport(p, proof)
	r.solver = newSolver(r.context, cmp.Or(cache, NewCache()))
	findings := make([]*Finding, len(checks))
	for i, check := range checks {
		findings[i] = r.Find(obligation.OfCheck(check))
	}
	r.decide(ctx, slices.DeleteFunc(slices.Clone(findings), func(f *Finding) bool { return f.Status.Proved() }))
	return findings, ctx.Err()
}

// decide asks whether each of some checks can fail, beside the report's own tasks.
func (r *Report) decide(ctx context.Context, findings []*Finding) {
	tasks := r.group(findings, func(f *Finding) []slice.Question {
		return []slice.Question{{ID: f.ID, Event: slice.Violated, Want: system.Decide}}
	})
	r.solver.capFuel(ctx, tasks)
	for _, t := range tasks {
		if t.conclude(); t.result != nil {
			t.findings[0].Fuel = t.result.fuel
		}
	}
}
