package ide

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// claimVerdict says whether an annotation follows, by which conditions, and if not whether it is true all the same.
func (h *hover) claimVerdict() (said section) {
	if h.at.claim == h.Program().Precondition {
		said.add(say("This is the %s: the checker considers only the runs that start with it true.", strong("precondition")))
		return said
	}
	annotations, err := h.Annotations(h.ctx)
	i := slices.IndexFunc(annotations, func(a verify.Annotation) bool { return a.Claim == h.at.claim })
	if !h.ok(err) || i < 0 {
		return said
	}
	worst := annotations[i].Worst()
	switch worst.Verdict {
	case verify.Follows:
		said.add(say("The annotation %s from those before it.", strong("follows")))
	case verify.DoesNotFollow:
		said.add(say("The annotation %s.", quoting(diagnostic.Broken(worst, h.Program(), h.Text(), h.Lines()))))
	default:
		said.add(say("It is %s whether the annotation follows from those before it.", strong("not decided")))
	}
	if slices.ContainsFunc(annotations[i].Steps, func(s verify.Step) bool { return s.Inferred }) {
		said.add(say("The step passes a loop whose invariant pals infers; Chip would want it written, as %s.", code("do[…]")))
	}
	if worst.Verdict != verify.Follows {
		said.add(h.truthOfClaim())
	}
	const mostConditions = 4
	var conditions []phrase
	for _, step := range annotations[i].Steps[:min(len(annotations[i].Steps), mostConditions)] {
		if condition, written := step.Condition(h.Program(), h.Text()); written {
			conditions = append(conditions, say("%s: %s", plain(conditionName(step, h.Program())), code(condition)))
		}
	}
	said.addList(conditions)
	return said
}

func conditionName(step verify.Step, p *ir.Program) string {
	switch {
	case step.Repeats(p):
		return "Condition for an iteration"
	case step.To.Owner.Kind == ir.Loop:
		return "Condition on entry"
	}
	return "Condition"
}

// truthOfClaim says what is known of the annotation in the program's runs.
func (h *hover) truthOfClaim() phrase {
	f := h.judge(obligation.ID{Kind: obligation.Claim, Region: h.at.Region})
	if f == nil {
		return nil
	}
	switch f.Verdict() {
	case verify.Safe, verify.Unreachable:
		return plain("It is true in every run, but that takes more than the annotations before it.")
	case verify.Fails, verify.CanFail:
		return say("A run %s it%s.", strong("refutes"), h.example(f))
	default:
		return nil
	}
}
