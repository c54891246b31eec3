package diagnostic

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/syntax"
)

// brokenSteps reports each annotation that does not follow from those before it,
// unless a real run refutes it, which says more.
func (r reporter) brokenSteps() (found []Diagnostic) {
	for _, a := range r.Annotations {
		step, span := a.Worst(), r.Program.Span(a.Place)
		if f := r.Listed(obligation.ID{Kind: obligation.Claim, Region: a.Owner}); step.Verdict != verify.DoesNotFollow || f != nil && f.Witness != nil {
			continue
		}
		noun := "annotation "
		if a.Owner.Kind == ir.Loop {
			noun = "invariant "
		}
		d := Diagnostic{Code: Proof, Severity: Warning, Span: span, Message: noun + r.source(span) + " " + Broken(step, r.Program, r.text, r.lines())}
		if step.From != nil && step.From != a.Claim {
			d.Related = []Related{{r.Program.Span(step.From.Place), "all that is known before the step"}}
		}
		found = append(found, d.about(span.Start))
	}
	return found
}

// Broken says which kind of step does not follow, and gives the state that shows it.
func Broken(step verify.Step, p *ir.Program, text string, lines *syntax.Lines) string {
	lineOf := func(place ir.Place) int { return lines.Index(p.Span(place).Start) + 1 }
	premise := "the start of the program, where nothing is known"
	switch from := step.From; {
	case from == nil && len(p.Settings.Init[0]) > 0:
		premise = "the initial memory"
	case from == nil:
	case from == p.Precondition:
		premise = "the precondition"
	case from == step.To:
		premise = "the invariant"
	case from.Owner.Kind == ir.Loop && len(step.Edges) > 0 && step.Edges[0].Action == from.Owner.Exit:
		premise = fmt.Sprintf("the invariant on line %d and the negated guards", lineOf(from.Place))
	case from.Owner.Kind == ir.Loop:
		premise = fmt.Sprintf("the invariant on line %d and the guard", lineOf(from.Place))
	default:
		premise = fmt.Sprintf("the annotation on line %d", lineOf(from.Place))
	}
	kind := "does not follow from " + premise
	if loop := step.To.Owner; step.Repeats(p) {
		branch := loop.Branches[0].Guard
		for _, other := range loop.Branches {
			if p.Span(other.Guard.Place).Start <= p.Span(step.Via.Action.Place).Start {
				branch = other.Guard
			}
		}
		if kind = "is not kept by the branch " + (reporter{text: text}).source(p.Span(branch.Place)); step.From != step.To {
			kind += ", given " + premise
		}
	} else if loop.Kind == ir.Loop {
		kind = "does not follow on entry from " + premise
	}
	switch state := inWordsState(p, step.State); {
	case state == "":
		return kind
	case len(step.Edges) == 0:
		return kind + ": take " + state
	default:
		return kind + ": start with " + state
	}
}

func inWordsState(p *ir.Program, state *interp.Memory) string {
	const mostValues = 8
	var values []string
	for i, v := range state.Vars() {
		if i == mostValues {
			return strings.Join(values, ", ") + ", …"
		}
		values = append(values, v.Written()+" = "+shortened(state.Spell(p, v, mostEntries)))
	}
	return listed(values)
}

// unprovedLemmas reports each `invariant` directive that is not proved, and so is not used.
func (r reporter) unprovedLemmas() (found []Diagnostic) {
	for _, f := range r.Findings {
		if f.Lemma == nil || f.Pending || f.Gap || f.Status.Proved() {
			continue
		}
		message := r.falseCondition(f, "invariant "+r.source(f.Span()))
		if f.Witness == nil {
			message += ", so it is not used: it must hold on entry, and be strong enough that each iteration keeps it"
		}
		found = append(found, Diagnostic{Code: Proof, Severity: Warning, Span: f.Span(), Message: message}.about(f.Span().Start))
	}
	return found
}
