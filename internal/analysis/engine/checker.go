package engine

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/internal/analysis/checker"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
)

// ErrNotStructured is the checker's answer to a graph that was read as such.
var ErrNotStructured = errors.New("the checker needs a program, not a graph")

type (
	reportKey      struct{}
	checksKey      struct{}
	explanationKey struct{ goal.ID }
)

// Report returns the checker's findings, and its ranges at every point.
func (s *Snapshot) Report(ctx context.Context) (*checker.Report, error) {
	proof, err := s.Proof(ctx)
	if err != nil {
		return nil, err
	}
	return lazy(ctx, s, reportKey{}, func() (*checker.Report, error) { return checker.Analyse(ctx, s.Program(), proof) })
}

// Checks returns every operation that can fail with its verdict and witness, in
// source order. The caller must not change them.
func (s *Snapshot) Checks(ctx context.Context) ([]checker.Check, error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	return lazy(ctx, s, checksKey{}, func() ([]checker.Check, error) { return report.Checks(ctx) })
}

// Finding returns all that the checker can say about one check, annotation, choice, loop or guard.
func (s *Snapshot) Finding(ctx context.Context, id goal.ID) (*checker.Finding, error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	return lazy(ctx, s, explanationKey{id}, func() (*checker.Finding, error) { return report.Explain(ctx, id) })
}

func (s *Snapshot) checkerDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	return diagnostic.FromChecker(report, s.text, s.Lines), nil
}
