package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/syntax"
)

// A Verdict is the answer for one operation that can fail. Its value is the name used in JSON.
type Verdict = verify.Verdict

// The verdicts. Safe and Unreachable are proofs, and the interpreter has seen each failure.
const (
	Safe        = verify.Safe        // it never fails
	Unreachable = verify.Unreachable // it is never evaluated
	Assumed     = verify.Assumed     // an index that is never negative, into an array of unknown length
	Fails       = verify.Fails       // it fails whenever it is reached
	CanFail     = verify.CanFail     // it fails on the witness
	Unknown     = verify.Unknown     // neither proved nor refuted
)

// A Check is an operation that can fail, with its verdict.
type Check struct {
	Kind    string      // "division", "index", "exponent" or "assertion"
	Span    syntax.Span // of the divisor, index, exponent or asserted condition
	Verdict Verdict
	Reason  string // for Unknown: what is missing
	Witness *Input // on which [Snapshot.Run] shows the failure, or nil
}

// Checks returns every operation of a program or a graph that can fail, in source order.
func (s *Snapshot) Checks(ctx context.Context) ([]Check, error) {
	if s.graph == nil {
		return nil, nil
	}
	checks, err := s.graph().Checks(ctx)
	return each(checks, func(c verify.Check) Check {
		check := Check{Kind: string(c.Kind), Span: c.Span, Verdict: c.Verdict, Witness: s.witness(c.Witness)}
		if c.Verdict == Unknown {
			check.Reason = diagnostic.Lacking(c.Lack, s.graph().Program(), s.Lines())
		}
		return check
	}), err
}

// Proved counts the Checks, and those among them that are Safe or Unreachable. It costs less than listing them.
func (s *Snapshot) Proved(ctx context.Context) (proved, total int, err error) {
	if s.graph == nil {
		return 0, 0, nil
	}
	report, err := s.graph().Report(ctx)
	if err == nil {
		proved, total = report.Proved()
	}
	return proved, total, err
}

// witness publishes an input of this file's program. It keeps nil.
func (s *Snapshot) witness(input *interp.Input) *Input {
	if input == nil {
		return nil
	}
	return &Input{s.graph().Program(), *input}
}
