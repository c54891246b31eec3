package engine

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
)

// finder gives the diagnostics that rest on one analysis.
type finder func(context.Context) ([]diagnostic.Diagnostic, error)

type diagnosticsKey struct{}

// Diagnostics returns the built-in findings in source order. The caller must not change them.
func (s *Snapshot) Diagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	return lazy(ctx, s, diagnosticsKey{}, func() ([]diagnostic.Diagnostic, error) {
		return s.collect(ctx, s.checkerDiagnostics, s.flowDiagnostics)
	})
}

// FirstDiagnostics is Diagnostics, but waits for nothing slower than intervals. An obligation that
// needs more keeps the diagnostic that it had in an earlier version, so nothing flickers.
func (s *Snapshot) FirstDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	switch {
	case s.report.Load() == nil:
		return s.collect(ctx, s.firstCheckerDiagnostics, s.firstFlowDiagnostics)
	case s.HasPolicy():
		return s.collect(ctx, s.checkerDiagnostics, s.firstFlowDiagnostics)
	}
	return s.Diagnostics(ctx)
}

// said is what was last reported about a file, before any was filtered out or added to.
type said struct {
	text        string
	diagnostics []diagnostic.Diagnostic
}

// carry adds what was last said about those things that are still pending. See diagnostic.Carry.
func (s *Snapshot) carry(quick []diagnostic.Diagnostic, pending func(offsets []int) []int) []diagnostic.Diagnostic {
	last := s.said.Load()
	if last == nil {
		return quick
	}
	return diagnostic.Carry(quick, s.text, last.diagnostics, last.text, pending)
}

func (s *Snapshot) collect(ctx context.Context, checks, flows finder) ([]diagnostic.Diagnostic, error) {
	finders := []finder{checks, s.usageDiagnostics, flows}
	if s.Program().IsFlat() {
		finders = finders[:1]
	}
	all := s.Problems()
	for _, find := range finders {
		found, err := find(ctx)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	s.said.Store(&said{s.text, slices.Clone(all)})
	if !s.Program().IsFlat() {
		diagnostic.MentionInputs(all, s.File(), s.Program())
	}
	return s.filter(diagnostic.OnePerCause(all)), nil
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
