package diagnostic

import (
	"cmp"
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// Grounds words what a proof rests on, so that it can follow "by".
func Grounds(reason *verify.Reason, p *ir.Program, text string, lines *syntax.Lines) string {
	lineOf := func(offset int) int { return lines.Index(offset) + 1 }
	var grounds []string
	for _, invariant := range reason.Invariants {
		ground := "the invariant `" + invariant.String() + "`"
		if invariant.Loop != nil {
			ground += fmt.Sprintf(" of the loop on line %d", lineOf(p.Start(invariant.Loop)))
		}
		grounds = append(grounds, ground)
	}
	for _, action := range reason.Passed {
		span := p.Span(action.Place)
		switch {
		case action.Form == ir.Negation:
			grounds = append(grounds, fmt.Sprintf("the test %s on line %d", wording.Quote(action.String()), lineOf(span.Start)))
		case action.Kind == ir.Test && action.Form == ir.Plain:
			grounds = append(grounds, fmt.Sprintf("the test %s on line %d", wording.Quote(span.In(text)), lineOf(span.Start)))
		case action.Kind == ir.Test:
			grounds = append(grounds, fmt.Sprintf("%s on line %d", wording.Quote(action.String()), lineOf(span.Start)))
		default:
			grounds = append(grounds, fmt.Sprintf("having got past %s on line %d", wording.Quote(action.String()), lineOf(span.Start)))
		}
	}
	if reason.Earlier {
		grounds = append(grounds, "what its statement has evaluated before it")
	}
	if reason.Branches {
		grounds = append(grounds, "the guards of earlier branches")
	}
	if reason.Initial {
		grounds = append(grounds, "what is known of the initial memory")
	}
	if reason.Ranges {
		grounds = append(grounds, "the ranges of its variables")
	}
	switch {
	case reason.Exhaustive:
		return "following every run that the program has"
	case reason.Alone:
		return "arithmetic alone"
	case reason.Assigned:
		grounds = append(grounds, "the assignments on the way")
	}
	return cmp.Or(listed(grounds), "arithmetic alone")
}

// Lacking words why an obligation is neither proved nor refuted.
func Lacking(lack verify.Lack, p *ir.Program, lines *syntax.Lines) string {
	line := func() int { return lines.Index(p.Start(lack.Region)) + 1 }
	switch {
	case lack.Kind == verify.LackInvariant && lack.Region != nil:
		return fmt.Sprintf("no invariant was found for the loop on line %d that implies it", line())
	case lack.Kind == verify.LackInvariant:
		return "no invariant was found that implies it"
	case lack.Kind == verify.LackWay && lack.Region != nil:
		return fmt.Sprintf("no run was found that gets past the statement on line %d and fails here", line())
	case lack.Kind == verify.LackWay:
		return "no run was found that gets here and fails"
	case lack.Kind == verify.LackString:
		return "it depends on a string, and all that is known of one is that it equals itself"
	case lack.Kind == verify.LackText:
		return "text with an error stands in the way"
	case lack.Kind == verify.LackRoom:
		return "it depends on more code than the budget for one proof allows"
	case lack.Kind == verify.LackFileFuel:
		return "the budget for the whole file ran out"
	}
	return "the solver could not decide its arithmetic within the budget"
}
