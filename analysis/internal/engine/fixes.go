package engine

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/syntax"
)

// Fixes returns the quick fixes for one of the snapshot's diagnostics, best first. Its only error is that of ctx.
func (s *Snapshot) Fixes(ctx context.Context, d diagnostic.Diagnostic) ([]diagnostic.Fix, error) {
	return diagnostic.Fixes(ctx, fixable{s}, d)
}

// fixable is a snapshot as a diagnostic.Subject.
type fixable struct{ *Snapshot }

func (s fixable) Changed(text string) diagnostic.Subject { return fixable{s.WithText(text)} }

func (s fixable) MayFail(ctx context.Context, span syntax.Span) bool {
	checks, err := s.Checks(ctx)
	return err != nil || slices.ContainsFunc(checks, func(check verify.Check) bool {
		return span.Covers(check.Span) && check.Verdict != verify.Safe && check.Verdict != verify.Unreachable
	})
}
