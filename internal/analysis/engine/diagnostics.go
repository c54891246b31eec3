package engine

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
)

// finder gives the diagnostics that rest on one analysis.
type finder func(context.Context) ([]diagnostic.Diagnostic, error)

type diagnosticsKey struct{}

// Diagnostics returns the built-in findings in source order. The caller must not change them.
func (s *Snapshot) Diagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	return lazy(ctx, s, diagnosticsKey{}, func() ([]diagnostic.Diagnostic, error) {
		all := s.Problems()
		if s.Program().IsFlat() {
			return s.filter(diagnostic.OnePerCause(all)), nil
		}
		for _, find := range []finder{s.checkerDiagnostics, s.usageDiagnostics, s.flowDiagnostics} {
			found, err := find(ctx)
			if err != nil {
				return nil, err
			}
			all = append(all, found...)
		}
		diagnostic.MentionInputs(all, s.File(), s.Program())
		return s.filter(diagnostic.OnePerCause(all)), nil
	})
}

// Problems returns the breaches of the grammar and the static rules, which need
// no analysis to find. Neither `ignore` nor a chosen severity applies to them here.
func (s *Snapshot) Problems() []diagnostic.Diagnostic {
	problems := slices.Concat(diagnostic.FromProblems(s.File().Problems), diagnostic.Static(s.Program(), s.text))
	diagnostic.Sort(problems)
	return problems
}

// filter applies the `ignore` directives and the chosen severities.
func (s *Snapshot) filter(diagnostics []diagnostic.Diagnostic) []diagnostic.Diagnostic {
	return diagnostic.Filter(diagnostics, s.Program().Settings.Ignores, s.options.Severities)
}
