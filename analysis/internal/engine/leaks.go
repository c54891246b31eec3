package engine

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
)

type flowFindingsKey struct{}

// FlowFindings says of each flow that the book's rules reject whether it leaks. The caller must not change them.
func (s *Snapshot) FlowFindings(ctx context.Context) ([]leak.Finding, error) {
	if !s.HasPolicy() || s.Program().IsFlat() {
		return nil, nil
	}
	return lazy(ctx, s, flowFindingsKey{}, func() ([]leak.Finding, error) {
		c, err := s.LeakCase(ctx)
		if err != nil {
			return nil, err
		}
		return c.Decide(ctx)
	})
}

// LeakCase returns all that FlowFindings goes by.
func (s *Snapshot) LeakCase(ctx context.Context) (leak.Case, error) {
	report, err := s.Leaks(ctx)
	if err != nil {
		return leak.Case{}, err
	}
	p, err := s.Policy(ctx)
	if err != nil {
		return leak.Case{}, err
	}
	proof, err := s.Proof(ctx)
	return leak.Case{Program: s.Program(), Policy: p, Flows: report.Leaks, Ranges: ranges{proof}, Checker: s.checkProduct}, err
}

// TwoRuns returns the runs that show the leak at an offset, or nil.
func (s *Snapshot) TwoRuns(ctx context.Context, offset int) (*leak.Pair, error) {
	findings, err := s.FlowFindings(ctx)
	for _, f := range findings {
		if f.Pair != nil && s.Program().Span(f.Action().Place).Touches(offset) {
			return f.Pair, err
		}
	}
	return nil, err
}

func (s *Snapshot) flowDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	program := s.Program()
	if len(program.Settings.Policy) == 0 {
		return nil, nil
	}
	if !s.HasPolicy() {
		return diagnostic.FromProblems(policy.Read(program, nil).Problems), nil
	}
	a, err := s.Security(ctx)
	if err != nil {
		return nil, err
	}
	findings, err := s.FlowFindings(ctx)
	if err != nil {
		return nil, err
	}
	return diagnostic.OfPolicy(a, program, findings, s.Lines), nil
}

// firstFlowDiagnostics looks at no flow. It keeps what was last said of the statements that are still there.
func (s *Snapshot) firstFlowDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	if !s.HasPolicy() {
		return s.flowDiagnostics(ctx)
	}
	return slices.DeleteFunc(s.carry(nil, slices.Clone), func(d diagnostic.Diagnostic) bool {
		return !diagnostic.IsOfPolicy(d) || d.Span.Len() == 0 && d.Span.Start > 0
	}), nil
}

// ranges is the checker's first stage as leak.Ranges.
type ranges struct{ *intervals.Proof }

func (r ranges) Passable(a *ir.Action) bool {
	_, after := r.Across(a)
	return after.Reachable()
}

func (r ranges) IsConstant(a *ir.Action, e *ir.Expr) bool {
	before, _ := r.Across(a)
	_, isConstant := before.Value(e).Constant()
	return isConstant
}

func (r ranges) Ends(region *ir.Region) bool {
	_, after := r.Around(region)
	return after.Reachable()
}

func (r ranges) EndsConstant(region *ir.Region, v ir.Var) bool {
	_, after := r.Around(region)
	_, isConstant := after.Of(v).Constant()
	return isConstant
}

func (r ranges) Exclusive(a, b *ir.Action) bool {
	_, afterA := r.Across(a)
	_, afterB := r.Across(b)
	return !afterA.Reachable() || !afterB.Reachable() || !afterA.Assume(b.Value, true).Reachable() || !afterB.Assume(a.Value, true).Reachable()
}

func (s *Snapshot) checkProduct(ctx context.Context, product *ir.Program, checks []*ir.Check) ([]leak.Outcome, error) {
	findings, err := verify.Decide(ctx, product, checks, s.cache)
	outcomes := make([]leak.Outcome, len(findings))
	for i, f := range findings {
		if outcomes[i] = (leak.Outcome{Proved: f.Status.Proved(), Fuel: f.Fuel}); f.Witness != nil {
			outcomes[i].Witness = &f.Witness.Input
		}
	}
	return outcomes, err
}
