package ide

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// verdictsAtCursor judges the annotation at the cursor, or the two innermost operations whose operand or operator is there.
func (h *hover) verdictsAtCursor() (verdicts section) {
	if h.at.action == nil {
		verdicts.add(h.claimVerdict())
		return verdicts
	}
	operations := operationsIn(h.at.action)
	operations = slices.DeleteFunc(operations, func(o operation) bool { return !h.at.inFile(o.span).Covers(h.token.Span) })
	slices.SortStableFunc(operations, func(a, b operation) int { return a.span.Len() - b.span.Len() })
	operations = slices.CompactFunc(operations, func(a, b operation) bool { return a.check == b.check })
	for _, o := range operations[:min(2, len(operations))] {
		if f := h.judge(goal.OfCheck(o.check)); f != nil {
			verdicts.add(verdict(f, o.subject(len(operations) > 1)))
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

// judge waits for the checker's later stages only if intervals leave the goal open.
func (h *hover) judge(id goal.ID) *checker.Finding {
	if found := h.proof.Find(id); found.Status.Proved() {
		return &checker.Finding{Finding: found}
	}
	finding, err := h.Finding(h.ctx, id)
	if !h.ok(err) {
		return nil
	}
	return finding
}

func verdict(f *checker.Finding, subject phrase) phrase {
	switch f.Verdict() {
	case checker.Safe:
		return say("%s is %s: %s.", subject, strong("safe"), proof(f))
	case checker.Unreachable:
		return say("%s is %s.", subject, strong("never evaluated"))
	case checker.Assumed:
		return say("%s is %s to be in bounds: it is never negative, and the file states no length for %s.",
			subject, strong("assumed"), code(f.Check.Array.Written()))
	case checker.Fails:
		return say("%s %s whenever it is reached%s.", subject, strong("fails"), example(f))
	case checker.CanFail:
		return say("%s %s%s.", subject, strong("can fail"), example(f))
	}
	return say("%s is %s: %s.", subject, strong("neither proved safe nor seen to fail"), whyUndecided(f))
}

// proof gives the fact that settles a goal.
func proof(f *checker.Finding) phrase {
	switch {
	case f.Fact != "":
		return say("here %s", code(f.Fact))
	case f.Enumerated:
		return plain("every run was tried")
	}
	return knownRanges(f)
}

func whyUndecided(f *checker.Finding) phrase {
	switch {
	case f.Gap:
		return plain("it depends on text with an error")
	case f.Limited || f.Unsought:
		return plain("the checker's budget ran out")
	case f.Kind == goal.Claim || f.Check.Kind == ir.AssertionCheck:
		return plain("the checker found no invariant that implies it, and no input that breaks it")
	}
	return knownRanges(f)
}

var operandNames = map[ir.CheckKind]string{ir.DivisionCheck: "the divisor", ir.IndexCheck: "it", ir.ExponentCheck: "it"}

// knownRanges says what the operand of a check may be.
func knownRanges(f *checker.Finding) phrase {
	if f.Kind == goal.Claim || f.Check.Kind == ir.AssertionCheck {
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

func example(f *checker.Finding) phrase {
	if f.Witness == nil || diagnostic.When(f.Witness) == "" {
		return nil
	}
	return plain(", for instance" + diagnostic.When(f.Witness))
}

func (h *hover) claimVerdict() phrase {
	if h.at.claim == h.Program().Precondition {
		return say("This is the %s: the checker considers only the runs that start with it true.", strong("precondition"))
	}
	f := h.judge(goal.ID{Kind: goal.Claim, Region: h.at.Region})
	if f == nil {
		return nil
	}
	switch f.Verdict() {
	case checker.Safe:
		return say("The annotation is %s: %s.", strong("proved"), proof(f))
	case checker.Unreachable:
		return say("The annotation is %s: no run comes here.", strong("proved"))
	case checker.Fails, checker.CanFail:
		return say("The annotation is %s%s.", strong("refuted"), example(f))
	default:
		return say("The annotation is %s: %s.", strong("not decided"), whyUndecided(f))
	}
}
