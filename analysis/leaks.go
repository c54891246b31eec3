package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/syntax"
)

// A Leak is a flow that the book's rules reject, and what it comes to.
type Leak struct {
	Span    syntax.Span // of its statement
	Verdict string      // "leaks", "harmless" or "unknown"
	// Runs, if it leaks, are two inputs for [Snapshot.Run] that differ only in secrets, and that an observer can tell apart.
	Runs []*Input
}

// Leaks returns one Leak for each `information-flow` and `harmless-flow` among the diagnostics, in source order.
func (s *Snapshot) Leaks(ctx context.Context) (leaks []Leak, _ error) {
	if s.program == nil || !s.program.HasPolicy() {
		return nil, nil
	}
	findings, err := s.program.FlowFindings(ctx)
	if err != nil {
		return nil, err
	}
	at := map[syntax.Span]leak.Finding{}
	for _, f := range findings {
		at[s.program.Program().Span(f.Action().Place)] = f
	}
	diagnostics, err := s.program.Diagnostics(ctx)
	for _, d := range diagnostics {
		if d.Code != diagnostic.InformationFlow && d.Code != diagnostic.HarmlessFlow {
			continue
		}
		found := Leak{Span: d.Span, Verdict: string(at[d.Span].Verdict)}
		if pair := at[d.Span].Pair; pair != nil {
			found.Runs = []*Input{s.witness(&pair.Runs[0]), s.witness(&pair.Runs[1])}
		}
		leaks = append(leaks, found)
	}
	return leaks, err
}
