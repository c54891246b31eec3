package analysis

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/checker"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/syntax"
)

// A Verdict is the answer for one operation that can fail. Its value is the name used in JSON.
type Verdict = checker.Verdict

// The verdicts. Safe and Unreachable are proofs, and the interpreter has seen each failure.
const (
	Safe        = checker.Safe        // it never fails
	Unreachable = checker.Unreachable // it is never evaluated
	Assumed     = checker.Assumed     // an index that is never negative, into an array of unknown length
	Fails       = checker.Fails       // it fails whenever it is reached
	CanFail     = checker.CanFail     // it fails on the witness
	Unknown     = checker.Unknown     // neither proved nor refuted
)

// A Check is an operation that can fail, with its verdict.
type Check struct {
	Kind    string      // "division", "index", "exponent" or "assertion"
	Span    syntax.Span // of the divisor, index, exponent or asserted condition
	Verdict Verdict
	Witness *Input // on which [Snapshot.Run] shows the failure, or nil
}

// Checks returns every operation of a program that can fail, in source order.
func (s *Snapshot) Checks(ctx context.Context) ([]Check, error) {
	if s.program == nil {
		return nil, nil
	}
	checks, err := s.program.Checks(ctx)
	return each(checks, func(c checker.Check) Check {
		return Check{string(c.Kind), c.Span, c.Verdict, s.witness(c.Witness)}
	}), err
}

// witness publishes an input of this file's program. It keeps nil.
func (s *Snapshot) witness(input *interp.Input) *Input {
	if input == nil {
		return nil
	}
	return &Input{s.graph().Program(), *input}
}
