package view

import (
	"context"
	"errors"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/wording"
)

var codesWithWitnesses = []diagnostic.Code{
	diagnostic.DivisionByZero, diagnostic.OutOfBounds, diagnostic.NegativeExponent, diagnostic.Assertion,
	diagnostic.StuckIf, diagnostic.EndlessLoop,
}

// HasFailingRun reports whether a diagnostic has a witness, which Replay or Compare shows from its start.
func HasFailingRun(ctx context.Context, s *engine.Snapshot, d diagnostic.Diagnostic) (bool, error) {
	if d.Code == diagnostic.InformationFlow {
		pair, err := s.TwoRuns(ctx, d.Span.Start)
		return pair != nil, err
	}
	if !slices.Contains(codesWithWitnesses, d.Code) {
		return false, nil
	}
	f, err := witnessAt(ctx, s, d.Span.Start)
	return f != nil && f.Span().Start == d.Span.Start, err
}

// witnessAt returns the innermost finding at offset that has a witness, or nil.
func witnessAt(ctx context.Context, s *engine.Snapshot, offset int) (innermost *verify.Finding, _ error) {
	report, err := s.Report(ctx)
	if err != nil {
		return nil, err
	}
	for _, f := range report.Findings {
		if !f.Span().Touches(offset) || innermost != nil && f.Span().Start <= innermost.Span().Start {
			continue
		}
		if f.Witness == nil && f.Kind == obligation.Check && f.Verdict() == verify.Fails { // sought on demand, as for x / 0
			if f, err = s.Finding(ctx, f.ID); err != nil {
				return nil, err
			}
		}
		if f.Witness != nil {
			innermost = f
		}
	}
	return innermost, nil
}

// Replay runs the program on the witness of the finding at offset, up to where the finding shows.
func Replay(ctx context.Context, s *engine.Snapshot, offset int, window Window) (*Execution, error) {
	f, err := witnessAt(ctx, s, offset)
	if err != nil {
		return nil, err
	}
	if f == nil {
		return nil, errors.New("no finding here has a failing run")
	}
	input := f.Witness.Complete(s.Program(), interp.Inputs(s.Program()))
	options := interp.Options{StopAt: f.Check}
	if f.Kind == obligation.Claim || f.Kind == obligation.Loop { // Neither a false annotation nor a repetition stops a run.
		options = interp.Options{Observe: func(c interp.Configuration) bool { return c.Steps < f.Witness.Steps }}
	}
	e, err := run(ctx, s, input, options, window)
	e.Inputs = answers(s.Program(), input.Memory)
	switch f.Kind {
	case obligation.Claim:
		e.Message = "the annotation " + wording.Quote(f.Span().In(s.Text())) + " is false here"
	case obligation.Loop:
		e.Message = "the run has been here before with the same memory, so it can go round for ever"
		if f.Witness.Recurs {
			e.Message = "from here the run can go round for ever: " + diagnostic.WhyItStays(s.Program(), f.Witness)
		}
	default:
	}
	return e, err
}
