package engine

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

type (
	reportKey      struct{}
	annotationsKey struct{}
	checksKey      struct{}
	loopsKey       struct{ *ir.Region }
	explanationKey struct{ obligation.ID }
)

// firstStage returns the result of intervals, or nil for a graph that was read as such.
func (s *Snapshot) firstStage(ctx context.Context) (*intervals.Proof, error) {
	if s.Program().IsFlat() {
		return nil, nil
	}
	return s.Proof(ctx)
}

// Report returns the checker's findings, and its ranges at every point.
func (s *Snapshot) Report(ctx context.Context) (*verify.Report, error) {
	proof, err := s.firstStage(ctx)
	if err != nil {
		return nil, err
	}
	return lazy(ctx, s, reportKey{}, func() (*verify.Report, error) {
		report, err := verify.Analyse(ctx, s.Program(), proof, s.cache)
		s.report.Store(report)
		return report, err
	})
}

// ReportSoFar returns the report if it is ready, and otherwise what intervals find, with the rest pending.
func (s *Snapshot) ReportSoFar(ctx context.Context) (*verify.Report, error) {
	if report := s.report.Load(); report != nil {
		return report, nil
	}
	proof, err := s.firstStage(ctx)
	if err != nil {
		return nil, err
	}
	return verify.First(s.Program(), proof), nil
}

// ReportOn returns a report that is final about one obligation. It does not wait for the work on the others.
func (s *Snapshot) ReportOn(ctx context.Context, id obligation.ID) (*verify.Report, error) {
	if report := s.report.Load(); report != nil {
		return report, nil
	}
	proof, err := s.firstStage(ctx)
	if err != nil {
		return nil, err
	}
	return verify.AnalyseOne(ctx, s.Program(), proof, s.cache, id)
}

// Annotations returns the verdicts on the steps of the program's Hoare proof. It waits for no other obligation.
func (s *Snapshot) Annotations(ctx context.Context) ([]verify.Annotation, error) {
	return lazy(ctx, s, annotationsKey{}, func() ([]verify.Annotation, error) { return verify.Annotations(ctx, s.Program(), s.cache) })
}

// Checks returns every operation that can fail with its verdict and witness, in
// source order. The caller must not change them.
func (s *Snapshot) Checks(ctx context.Context) ([]verify.Check, error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	return lazy(ctx, s, checksKey{}, func() ([]verify.Check, error) { return report.Checks(ctx) })
}

// Finding returns all that the checker can say about one check, annotation, choice, loop or guard.
func (s *Snapshot) Finding(ctx context.Context, id obligation.ID) (*verify.Finding, error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	return lazy(ctx, s, explanationKey{id}, func() (*verify.Finding, error) { return report.Explain(ctx, id) })
}

// Loops says of each loop in a region whether it ends. The caller must not change them.
func (s *Snapshot) Loops(ctx context.Context, region *ir.Region) ([]*verify.Loop, error) {
	proof, err := s.firstStage(ctx)
	if err != nil {
		return nil, err
	}
	return lazy(ctx, s, loopsKey{region}, func() ([]*verify.Loop, error) { return verify.Loops(ctx, s.Program(), proof, s.cache, region) })
}

func (s *Snapshot) checkerDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	return diagnostic.FromChecker(ctx, report, s.text, s.Lines), ctx.Err()
}

// firstCheckerDiagnostics returns what intervals find, and what was last said of the obligations that they leave open.
func (s *Snapshot) firstCheckerDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	proof, err := s.firstStage(ctx)
	if err != nil {
		return nil, err
	}
	report := verify.Brief(s.Program(), proof)
	return s.carry(diagnostic.FromChecker(ctx, report, s.text, s.Lines), report.PendingAmong), nil
}
