package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/witness"
	"github.com/pals-lsp/pals/internal/wording"
)

// endlessLoops reports the innermost loops that can never be left, or in which a
// witness comes to the same configuration twice or enters a recurrent set.
func (r reporter) endlessLoops() (found []Diagnostic) {
	for _, f := range r.Findings {
		if !r.isEndless(f) || slices.ContainsFunc(r.inside(f), func(inner *verify.Finding) bool { return inner != f && r.isEndless(inner) }) {
			continue
		}
		var message string
		switch guards := r.guardsOf(f); {
		case f.Status == obligation.Fails && f.Region.Branches[0].Guard.Value.Kind == ir.True:
			message = "this loop is never left: its guard is `true`, and no run jumps out of it"
		case f.Status == obligation.Fails:
			message = "this loop is never left: " + guards + " always true" + r.because(f, f.Region.Exit.Value)
		case f.Witness != nil && (!f.Witness.Recurs || !r.isTrap(f)):
			message = "this loop " + Staying(r.Program, f.Witness)
		default:
			message = "once entered, this loop is never left: " + guards + " true again after every iteration"
		}
		found = append(found, Diagnostic{Code: EndlessLoop, Severity: Warning, Span: r.head(f), Message: message}.about(f.Span().Start))
	}
	return found
}

// Staying says what a loop does on the witness that it is endless, as in "never ends when x = 1: …".
func Staying(p *ir.Program, w *witness.Witness) string {
	switch when := When(p, w); {
	case w.Steered && (when == "" || len(w.Input.Choices) == 0):
		return "can run for ever" + when + ", for some choice of guards: " + WhyItStays(p, w)
	case when == "" || len(w.Input.Choices) > 0:
		return "can run for ever" + when + ": " + WhyItStays(p, w)
	default:
		return "never ends" + when + ": " + WhyItStays(p, w)
	}
}

// WhyItStays gives the reason why the run of such a witness goes on.
func WhyItStays(p *ir.Program, w *witness.Witness) string {
	switch {
	case !w.Recurs:
		return "the values that steer it repeat" + valuesThen(p, w)
	case w.Set == "":
		return "each iteration leads to another"
	}
	return "once " + wording.Quote(w.Set) + " holds, each iteration keeps it true and leads to another"
}

// isEndless reports whether a run can stay in a loop for ever, other than by design.
func (r reporter) isEndless(f *verify.Finding) bool {
	if f.Kind != obligation.Loop || f.Gap || f.Region.Unclosed || f.Status == obligation.Unreachable || f.IsServer() {
		return false
	}
	return f.Witness != nil || r.isTrap(f)
}

// isTrap reports whether a loop is never left once entered. Such a loop may yet end every run, by a failure inside it.
func (r reporter) isTrap(f *verify.Finding) bool {
	return f.Traps && !r.mayRunDry(f) && !slices.ContainsFunc(r.inside(f), func(inner *verify.Finding) bool { return r.mayEndEveryRun(f, inner) })
}

// mayEndEveryRun reports whether a finding in a loop is an operation, choice or
// assumption at which all runs may stop sooner or later. An operation that the
// loop does not influence is none, if it can succeed.
func (r reporter) mayEndEveryRun(loop, f *verify.Finding) bool {
	switch f.Kind {
	case obligation.Check:
		varies := false
		f.Check.Operand.Uses(func(v ir.Var) { varies = varies || r.sets(ir.Part{Offset: loop.Start, Region: loop.Region}, v) })
		return f.Status == obligation.Fails || varies && (f.Status == obligation.Open || f.Status == obligation.Holds && f.Unmeasured)
	case obligation.Choice:
		return f.Witness != nil || f.Status == obligation.Fails
	default:
		return f.Status != obligation.Unreachable && f.Action != nil && f.Action.Form == ir.Assumption
	}
}

// mayRunDry reports whether a loop reads from a channel that `init` gives, and that must therefore run empty.
func (r reporter) mayRunDry(loop *verify.Finding) bool {
	return slices.ContainsFunc(loop.Region.Vars(), func(v ir.Var) bool { return v.Kind() == ir.Channel && r.ChannelGiven(v) })
}

func (r reporter) inside(f *verify.Finding) []*verify.Finding {
	return r.Within(ir.Part{Offset: f.Start, Region: f.Region})
}

// guardsOf returns "`x > 0` is" or "one of its guards is".
func (r reporter) guardsOf(loop *verify.Finding) string {
	if branches := loop.Region.Branches; len(branches) == 1 && branches[0].Guard.Span.Len() > 0 {
		return r.source(branches[0].Guard.Span.Shift(loop.Start)) + " is"
	}
	return "one of its guards is"
}
