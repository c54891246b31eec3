package checker

import (
	"context"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/witness"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A Verdict is the answer for one operation that can fail. Its value is the name used in JSON.
type Verdict string

// The verdicts.
const (
	Safe        Verdict = "safe"        // proved never to fail
	Unreachable Verdict = "unreachable" // proved never to be evaluated
	Assumed     Verdict = "assumed"     // an index that is never negative, into an array of unknown length
	Fails       Verdict = "fails"       // proved to fail whenever it is reached, and a witness reaches it
	CanFail     Verdict = "can-fail"    // the interpreter saw it fail on a witness
	Unknown     Verdict = "unknown"     // neither proved nor refuted
)

// Verdict judges a check or an annotation.
func (f *Finding) Verdict() Verdict {
	switch {
	case f.Status == goal.Unreachable:
		return Unreachable
	case f.Status == goal.Holds && f.Unmeasured:
		return Assumed
	case f.Status == goal.Holds:
		return Safe
	case f.Status == goal.Fails && (f.Witness != nil || f.failsOnLiterals()):
		return Fails
	case f.Witness != nil:
		return CanFail
	}
	return Unknown
}

// Span returns where the goal's condition stands in the file: the operand of a
// check, an annotation, a guard, or the head of a choice or loop.
func (f *Finding) Span() syntax.Span {
	const keyword = len("do")
	switch r := f.Region; {
	case f.Kind == goal.Check:
		return f.Check.Span.Shift(f.Start)
	case f.Kind == goal.Claim:
		return r.Claim.Span.Shift(f.Start)
	case f.Kind == goal.Guard:
		return f.Action.Span.Shift(f.Start)
	case f.Kind == goal.Code:
		return syntax.Span{End: r.Width}.Shift(f.Start)
	case r.Before.Region != nil:
		return syntax.Span{End: keyword}.Shift(f.Start)
	default:
		return syntax.Span{End: max(r.Branches[0].Guard.Span.End, keyword)}.Shift(f.Start)
	}
}

// A Check is an operation that can fail, as the command line lists it.
type Check struct {
	Kind    ir.CheckKind
	Span    syntax.Span // of the divisor, index, exponent or asserted condition
	Verdict Verdict
	Witness *interp.Input // with every input of the program; nil unless the operation fails on it
}

// Checks returns every operation that can fail, in source order. Its only error is that of ctx.
func (r *Report) Checks(ctx context.Context) ([]Check, error) {
	var findings []*Finding
	for _, check := range r.Program.Checks() {
		findings = append(findings, r.Find(goal.OfCheck(check)))
	}
	findings = r.withLiteralWitnesses(ctx, findings...)
	checks, inputs := make([]Check, len(findings)), interp.Inputs(r.Program)
	for i, f := range findings {
		if checks[i] = (Check{Kind: f.Check.Kind, Span: f.Span(), Verdict: f.Verdict()}); f.Witness != nil {
			checks[i].Witness = new(f.Witness.Complete(r.Program, inputs))
		}
	}
	return checks, ctx.Err()
}

// Explain is Find with the work that diagnostics can do without: the witness of
// a failure such as x / 0, and relations for an annotation. Its only error is that of ctx.
func (r *Report) Explain(ctx context.Context, id goal.ID) (*Finding, error) {
	f := r.withLiteralWitnesses(ctx, r.Find(id))[0]
	if f.Kind == goal.Claim && f.Verdict() == Unknown && !f.Gap {
		f = new(*f)
		if err := r.strengthenOne(ctx, f); err != nil {
			return nil, err
		}
	}
	return f, ctx.Err()
}

// withLiteralWitnesses replaces, in a list in source order, each failure on
// literals by a copy with a witness, if there is one.
func (r *Report) withLiteralWitnesses(ctx context.Context, findings ...*Finding) []*Finding {
	var targets []witness.Target
	for _, f := range findings {
		if f.failsOnLiterals() {
			targets = append(targets, witness.Target{Goal: witness.Goal{Event: witness.Fails, Check: f.Check}, Offset: f.Start})
		}
	}
	if len(targets) == 0 {
		return findings
	}
	outcomes := witness.Search(ctx, r.Program, r.lengths(), targets, witness.Thorough())
	for i, f := range findings {
		if w := outcomes[witness.Goal{Event: witness.Fails, Check: f.Check}].Witness; w != nil {
			findings[i] = new(*f)
			findings[i].Witness = w
		}
	}
	return findings
}
