package engine

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/syntax"
)

type fixesKey struct {
	code     diagnostic.Code
	severity diagnostic.Severity
	span     syntax.Span
	message  string
}

// Fixes returns the quick fixes for one of the snapshot's diagnostics, best first. An editor asks
// at each move of the cursor, so they are tried once. The caller must not change them. Its only error is that of ctx.
func (s *Snapshot) Fixes(ctx context.Context, d diagnostic.Diagnostic) ([]diagnostic.Fix, error) {
	return lazy(ctx, s, fixesKey{d.Code, d.Severity, d.Span, d.Message}, func() ([]diagnostic.Fix, error) {
		return diagnostic.Fixes(ctx, fixable{s}, d)
	})
}

// fixable is a snapshot as a diagnostic.Subject.
type fixable struct{ *Snapshot }

func (s fixable) Changed(text string) diagnostic.Subject {
	trial := s.WithText(text)
	trial.cache = s.cache.Aside()
	return fixable{trial}
}

func (s fixable) IsSeenToFail(ctx context.Context, span syntax.Span) bool {
	first, err := s.ReportSoFar(ctx)
	if err != nil {
		return false
	}
	return slices.ContainsFunc(first.Findings, func(f *verify.Finding) bool {
		if f.Check == nil || f.Span() != span {
			return false
		}
		report, err := s.ReportOn(ctx, f.ID)
		return err == nil && report.Find(f.ID).Witness != nil
	})
}

func (s fixable) MayFail(ctx context.Context, span syntax.Span) bool {
	checks, err := s.Checks(ctx)
	return err != nil || slices.ContainsFunc(checks, func(check verify.Check) bool {
		return span.Covers(check.Span) && check.Verdict != verify.Safe && check.Verdict != verify.Unreachable
	})
}
