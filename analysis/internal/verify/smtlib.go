package verify

import (
	"context"
	"iter"
	"math"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// Conditions returns, for each certificate of a finding, what it shows and the formulas behind it.
// All are unsatisfiable, which another solver can check.
func (r *Report) Conditions(ctx context.Context, f *Finding) iter.Seq2[string, []smt.Query] {
	return func(yield func(string, []smt.Query) bool) {
		for event, p := range f.proofs {
			if p != nil && !yield([...]string{slice.Violated: "never false", slice.Satisfied: "never true"}[event], r.conditions(ctx, f, p)) {
				return
			}
		}
	}
}

func (r *Report) conditions(ctx context.Context, f *Finding, p *proof) []smt.Query {
	return conditions(ctx, r.recut(f, p).System, p)
}

// StepConditions is Conditions for a step of the Hoare proof. It has none unless it follows.
func (r *Report) StepConditions(ctx context.Context, step Step) []smt.Query {
	if step.certificate == nil {
		return nil
	}
	s, _ := step.System(r.context)
	return conditions(ctx, s, &proof{certificate: step.certificate})
}

func conditions(ctx context.Context, s *system.System, p *proof) []smt.Query {
	a := &attempt{System: s, tank: fuel.New(ctx, math.MaxInt)}
	c := certify.Restore(a.tank, a.System, p.certificate)
	queries := c.Induction()
	if p.certificate.Exhaustive {
		c.Exhaust(a.part(2*exhaustFuel), []int{p.goal}, func(formulas []*logic.Term) {
			queries = append(queries, smt.Query{Comment: "no run takes this path", Formulas: formulas})
		})
		return queries
	}
	for _, formulas := range c.Exclusion(a.Goals[p.goal]) {
		queries = append(queries, smt.Query{Comment: "the path and the invariants rule it out", Formulas: formulas})
	}
	return queries
}
