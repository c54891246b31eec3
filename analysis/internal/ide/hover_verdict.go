package ide

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// verdictsAtCursor judges the annotation at the cursor, or the two innermost operations whose operand or operator is there.
func (h *hover) verdictsAtCursor() (verdicts section) {
	if h.at.action == nil {
		return h.claimVerdict()
	}
	operations := operationsIn(h.at.action)
	operations = slices.DeleteFunc(operations, func(o operation) bool { return !h.at.inFile(o.span).Covers(h.token.Span) })
	slices.SortStableFunc(operations, func(a, b operation) int { return a.span.Len() - b.span.Len() })
	operations = slices.CompactFunc(operations, func(a, b operation) bool { return a.check == b.check })
	for _, o := range operations[:min(2, len(operations))] {
		if f := h.judge(obligation.OfCheck(o.check)); f != nil {
			verdicts.add(h.verdict(f, o.subject(len(operations) > 1)))
		}
	}
	return verdicts
}

// An operation is a check with the text that stands for it: from the operator, or the array's name, to the operand's end.
type operation struct {
	check *ir.Check
	span  syntax.Span
}

// subject names the operation, and among others says which one it is.
func (o operation) subject(amongOthers bool) phrase {
	switch operand := quote(o.check.Operand); {
	case !amongOthers || o.check.Kind == ir.AssertionCheck:
		return say("The %s", plain(string(o.check.Kind)))
	case o.check.Kind == ir.IndexCheck:
		return say("The index %s of %s", operand, code(o.check.Array.Written()))
	case o.check.Kind == ir.DivisionCheck:
		return say("The division by %s", operand)
	default:
		return say("The exponent %s", operand)
	}
}

func operationsIn(action *ir.Action) (all []operation) {
	add := func(check *ir.Check, start, end int) {
		if check != nil {
			all = append(all, operation{check, syntax.Span{Start: start, End: end}})
		}
	}
	action.Exprs(func(root *ir.Expr) {
		root.Walk(func(e *ir.Expr) bool {
			if e.Kind == ir.Power {
				add(e.Check, e.X.Span.End, e.Span.End)
			} else {
				add(e.Check, e.Span.Start, e.Span.End)
			}
			left := e.X
			for _, term := range e.Rest {
				if term.Check != nil {
					add(term.Check, left.Span.End, term.X.Span.End)
				}
				left = term.X
			}
			return true
		})
	})
	if action.Check != nil {
		add(action.Check, action.Span.Start, min(action.Check.Span.End+len("]"), action.Span.End))
	}
	return all
}

// A judged is a finding with the reason for its proof, if that took more than intervals.
type judged struct {
	*verify.Finding
	reason *verify.Reason
}

// judge waits for the checker's later stages only if intervals leave the obligation open, and only for that one.
func (h *hover) judge(id obligation.ID) *judged {
	if found := h.proof.Find(id); found.Status.Proved() {
		return &judged{Finding: &verify.Finding{Finding: found}}
	}
	report, err := h.ReportOn(h.ctx, id)
	if !h.ok(err) {
		return nil
	}
	finding, err := report.Explain(h.ctx, id)
	if !h.ok(err) {
		return nil
	}
	return &judged{finding, report.Reason(h.ctx, finding)}
}

func (h *hover) verdict(f *judged, subject phrase) phrase {
	switch f.Verdict() {
	case verify.Safe:
		return say("%s is %s: %s.", subject, strong("safe"), h.grounds(f))
	case verify.Unreachable:
		return say("%s is %s.", subject, strong("never evaluated"))
	case verify.Assumed:
		return say("%s is %s to be in bounds: it is never negative, and the file states no length for %s.",
			subject, strong("assumed"), code(f.Check.Array.Written()))
	case verify.Fails:
		return say("%s %s whenever it is reached%s.", subject, strong("fails"), h.example(f))
	case verify.CanFail:
		return say("%s %s%s.", subject, strong("can fail"), h.example(f))
	}
	return say("%s is %s: %s.", subject, strong("neither proved safe nor seen to fail"), h.whyUndecided(f))
}

// grounds gives what settles an obligation.
func (h *hover) grounds(f *judged) phrase {
	if f.reason == nil {
		return knownRanges(f.Finding)
	}
	return say("by %s", quoting(diagnostic.Grounds(f.reason, h.Program(), h.Text(), h.Lines())))
}

func (h *hover) whyUndecided(f *judged) phrase {
	return plain(diagnostic.Lacking(f.Lack, h.Program(), h.Lines()))
}

// quoting returns a message as a phrase, with what it has in backquotes as code.
func quoting(message string) (p phrase) {
	for i, piece := range strings.Split(message, "`") {
		if i%2 == 0 {
			p = append(p, plain(piece)...)
		} else {
			p = append(p, code(piece)...)
		}
	}
	return p
}

var operandNames = map[ir.CheckKind]string{ir.DivisionCheck: "the divisor", ir.IndexCheck: "it", ir.ExponentCheck: "it"}

// knownRanges says what the operand of a check may be.
func knownRanges(f *verify.Finding) phrase {
	if f.Kind == obligation.Claim || f.Check.Kind == ir.AssertionCheck {
		return plain("it follows from what is known of its variables")
	}
	subject := quote(f.Check.Operand)
	if f.Check.Operand.Kind == ir.Number {
		subject = plain(operandNames[f.Check.Kind])
	}
	switch {
	case f.Check.Kind == ir.IndexCheck:
		return say("%s %s, and the length of %s %s", subject, isIn(f.Operand), code(f.Check.Array.Written()), isIn(f.Length))
	case f.Check.Kind == ir.DivisionCheck && f.Status.Proved() && f.Operand.Contains(bigint.New(0)):
		return say("%s is never 0", subject)
	}
	return say("%s %s", subject, isIn(f.Operand))
}

func (h *hover) example(f *judged) phrase {
	if f.Witness == nil || diagnostic.When(h.Program(), f.Witness) == "" {
		return nil
	}
	return plain(", for instance" + diagnostic.When(h.Program(), f.Witness))
}
