package verify

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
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
	case f.Status == obligation.Unreachable:
		return Unreachable
	case f.Status == obligation.Holds && f.Unmeasured:
		return Assumed
	case f.Status == obligation.Holds:
		return Safe
	case f.Status == obligation.Fails && (f.Witness != nil || f.failsOnLiterals()):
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
	case f.Kind == obligation.Check:
		return f.Check.Span.Shift(f.Start)
	case f.Kind == obligation.Claim:
		return f.Claim().Span.Shift(f.Start)
	case f.Kind == obligation.Guard:
		return f.Action.Span.Shift(f.Start)
	case f.Kind == obligation.Code:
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
	Lack    Lack          // for Unknown
	Witness *interp.Input // with every input of the program; nil unless the operation fails on it
}

// Checks returns every operation that can fail, in source order. Its only error is that of ctx.
func (r *Report) Checks(ctx context.Context) ([]Check, error) {
	var findings []*Finding
	for _, check := range r.Program.Checks() {
		findings = append(findings, r.Find(obligation.OfCheck(check)))
	}
	findings = r.withLiteralWitnesses(ctx, findings...)
	checks, inputs := make([]Check, len(findings)), interp.Inputs(r.Program)
	for i, f := range findings {
		if checks[i] = (Check{Kind: f.Check.Kind, Span: f.Span(), Verdict: f.Verdict(), Lack: f.Lack}); f.Witness != nil {
			checks[i].Witness = new(f.Witness.Complete(r.Program, inputs))
		}
	}
	return checks, ctx.Err()
}

// Explain is Find with what diagnostics can do without: the witness of a failure
// such as x / 0. Its only error is that of ctx.
func (r *Report) Explain(ctx context.Context, id obligation.ID) (*Finding, error) {
	return r.withLiteralWitnesses(ctx, r.Find(id))[0], ctx.Err()
}

// withLiteralWitnesses replaces each failure on literals by a copy with a witness, if there is one.
func (r *Report) withLiteralWitnesses(ctx context.Context, findings ...*Finding) []*Finding {
	var copies []*Finding
	var places []int
	for i, f := range findings {
		if f.failsOnLiterals() {
			copies, places = append(copies, new(*f)), append(places, i)
		}
	}
	r.decide(ctx, copies)
	for i, f := range copies {
		if f.Witness != nil {
			findings[places[i]] = f
		}
	}
	return findings
}

// Proved counts the operations that can fail, and those of them that are proved not to.
func (r *Report) Proved() (proved, total int) {
	r.Program.Root.Walk(0, func(region *ir.Region, _ int) bool {
		total += len(region.Checks)
		return true
	})
	proved = total
	for _, f := range r.Findings {
		if verdict := f.Verdict(); f.Kind == obligation.Check && verdict != Safe && verdict != Unreachable {
			proved--
		}
	}
	return proved, total
}
