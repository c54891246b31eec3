package diagnostic

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/bigint"
)

// failures reports each operation that is not proved safe: as an error if it
// always fails, else as a warning. One that stands in several guards of a choice,
// or in a label that several edges share, is reported once, where most is known.
func (r reporter) failures() (found []Diagnostic) {
	type operation struct {
		start, width int // of its statement or label
		kind         ir.CheckKind
		array        ir.Var
		operand      string
	}
	type mention struct{ index, rank int }
	first := map[operation]mention{}
	for _, f := range r.Findings {
		rank := slices.Index([]verify.Verdict{verify.Unknown, verify.CanFail, verify.Fails}, f.Verdict())
		if f.Kind != obligation.Check || f.Gap || f.Pending || rank < 0 {
			continue
		}
		op := operation{f.Start, f.Region.Width, f.Check.Kind, f.Check.Array, f.Check.Operand.String()}
		if earlier, repeated := first[op]; !repeated {
			first[op], found = mention{len(found), rank}, append(found, r.failure(f))
		} else if rank > earlier.rank {
			first[op], found[earlier.index] = mention{earlier.index, rank}, r.failure(f)
		}
	}
	return found
}

func (r reporter) failure(f *verify.Finding) Diagnostic {
	d := Diagnostic{Severity: severityOf(f), Span: f.Span()}
	switch operand := r.source(d.Span); f.Check.Kind {
	case ir.DivisionCheck:
		d.Code, d.Message = DivisionByZero, r.divisionByZero(f, operand)
	case ir.IndexCheck:
		d.Code, d.Message = OutOfBounds, r.outOfBounds(f, operand)
	case ir.ExponentCheck:
		d.Code, d.Message = NegativeExponent, r.negativeExponent(f, operand)
	case ir.AssertionCheck:
		d.Code, d.Message = Assertion, r.falseCondition(f, "assertion "+operand)
	}
	if f.Verdict() == verify.Unknown {
		d.Message += " (" + Lacking(f.Lack, r.Program, r.lines()) + ")"
	}
	if r.holdsForOneEdge(f) {
		d = r.onItsEdge(f, d)
	}
	return d.about(d.Span.Start)
}

func severityOf(f *verify.Finding) Severity {
	if f.Verdict() == verify.Fails {
		return Error
	}
	return Warning
}

// faultyValue says what an operand is when its operation fails, and for which
// input: "divisor `n - 1` is 0 when n = 1". It is for a finding that has a
// witness or always fails.
func (r reporter) faultyValue(f *verify.Finding, noun, operand string) string {
	value, isConstant := f.Operand.Constant()
	if f.Check.Kind == ir.DivisionCheck {
		value, isConstant = bigint.Int{}, true
	}
	when := ""
	if f.Witness != nil {
		when = When(r.Program, f.Witness)
	}
	switch subject := noun + " " + operand; {
	case f.Check.Operand.Kind == ir.Number && (f.Witness == nil || f.Status == obligation.Fails):
		return noun + " is " + shortened(f.Check.Operand.Value.String())
	case f.Status == obligation.Fails && isConstant && when == "":
		return subject + " is always " + shortened(value.String()) + r.here(f)
	case f.Witness == nil:
		return subject + " is always " + inWords(f.Operand) + r.here(f)
	case when == "" && f.Status != obligation.Fails && f.Check.Operand.Kind != ir.String:
		return subject + " can be " + shortened(f.Witness.Failure.Operand(r.Program))
	default:
		return subject + " is " + shortened(f.Witness.Failure.Operand(r.Program)) + when
	}
}

// isUndecided reports whether it is not even known that the operation would fail.
func isUndecided(f *verify.Finding) bool { return f.Witness == nil && f.Status != obligation.Fails }

// remark adds, where a message has not said so, that an operation fails in every run, or that no run to it was found.
func (r reporter) remark(f *verify.Finding) string {
	switch {
	case f.Verdict() == verify.Unknown:
		return "; could not prove that no run gets here"
	case f.Verdict() == verify.Fails && f.Witness != nil && When(r.Program, f.Witness) != "" && f.Check.Operand.Kind != ir.Number:
		return "; every run that gets here fails"
	}
	return ""
}

func (r reporter) divisionByZero(f *verify.Finding, operand string) string {
	switch {
	case isUndecided(f):
		return fmt.Sprintf("could not prove that divisor %s is never 0; it is %s", operand, inWords(f.Operand))
	case f.Check.Operand.Kind == ir.Number:
		return "division by 0"
	}
	return r.faultyValue(f, "divisor", operand) + r.remark(f)
}

func (r reporter) negativeExponent(f *verify.Finding, operand string) string {
	if isUndecided(f) {
		return fmt.Sprintf("could not prove that exponent %s is never negative; it is %s", operand, inWords(f.Operand))
	}
	return r.faultyValue(f, "exponent", operand) + ", but must not be negative" + r.remark(f)
}

func (r reporter) outOfBounds(f *verify.Finding, operand string) string {
	array := f.Check.Array
	bounds := fmt.Sprintf("the indices of `%s` start at 0", array.Written())
	if length, isConstant := f.Length.Constant(); isConstant && length.BitLen() < 64 {
		n, _ := length.Int64()
		bounds = interp.Indices(array, n)
	} else if f.Witness != nil && f.Witness.Failure.Value.Sign() >= 0 {
		bounds = interp.Indices(array, f.Witness.Failure.Length)
	} else if f.Witness == nil && !f.Unmeasured && f.Operand.Hi.Sign() >= 0 {
		bounds = fmt.Sprintf("`%s#` is %s", array.Written(), inWords(f.Length))
	}
	if isUndecided(f) {
		return fmt.Sprintf("could not prove that index %s is within bounds; it is %s, and %s", operand, inWords(f.Operand), bounds)
	}
	return r.faultyValue(f, "index", operand) + ", but " + bounds + r.remark(f)
}

// falseCondition words the failure of an assertion or an annotation.
func (r reporter) falseCondition(f *verify.Finding, subject string) string {
	switch {
	case isUndecided(f):
		return "could not prove " + subject
	case f.Witness == nil && f.Verdict() == verify.Unknown:
		return subject + " is always false" + r.here(f) + "; could not prove that no run gets here"
	case f.Witness == nil:
		return subject + " is always false"
	}
	switch when, then := When(r.Program, f.Witness), valuesThen(r.Program, f.Witness); {
	case when != "" && f.Status == obligation.Fails:
		return subject + " is false" + when + then + ", and in every run that gets here"
	case when != "":
		return subject + " is false" + when + then
	case f.Status == obligation.Fails:
		return subject + " is always false" + then
	default:
		return subject + " can be false" + then
	}
}

// refutedClaims reports the Chip annotations that a run shows to be false.
func (r reporter) refutedClaims() (found []Diagnostic) {
	for _, f := range r.Findings {
		if f.Kind != obligation.Claim || f.Lemma != nil || f.Witness == nil {
			continue
		}
		noun := "annotation "
		if f.Region.Kind == ir.Loop {
			noun = "invariant "
		}
		found = append(found, Diagnostic{Code: Assertion, Severity: severityOf(f), Span: f.Span(), Message: r.falseCondition(f, noun+r.source(f.Span()))}.about(f.Span().Start))
	}
	return found
}
