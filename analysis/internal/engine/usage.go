package engine

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/usage"
)

type (
	usageKey            struct{}
	usageDiagnosticsKey struct{}
)

// Usage returns the assignments whose values never matter.
func (s *Snapshot) Usage(ctx context.Context) (usage.Result, error) {
	return lazy(ctx, s, usageKey{}, func() (usage.Result, error) { return usage.Analyze(ctx, s.Program()) })
}

func (s *Snapshot) usageDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	return lazy(ctx, s, usageDiagnosticsKey{}, func() ([]diagnostic.Diagnostic, error) {
		result, err := s.Usage(ctx)
		if err != nil {
			return nil, err
		}
		return slices.Concat(
			diagnostic.DeadStores(s.Program(), result.DeadStores),
			diagnostic.UnusedNames(s.Program(), s.text),
			diagnostic.PossibleTypos(s.File(), s.Program()),
		), nil
	})
}
