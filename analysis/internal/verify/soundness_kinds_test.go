package verify_test

import (
	"regexp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/verify"
)

// proofKinds are those that random programs must bring out, or else agreeing with their runs would say nothing of them.
var proofKinds = []string{"quantified claim", "quantified invariant", "polynomial claim", "polynomial invariant", "ranking function", "recurrent set"}

var formulaKinds = map[string]*regexp.Regexp{
	"quantified": regexp.MustCompile(`forall|exists`),
	"polynomial": regexp.MustCompile(`[a-z] \* \(?[a-z]|\^ \(?[a-z]|exp\(`),
}

// tally counts by kind the proofs that some run could have contradicted: it evaluated the claim, passed the
// operation that needs the invariant, repeated the ranked loop, or stayed in the recurrent set.
func (a *audit) tally(counts map[string]int) {
	for _, f := range a.report.Findings {
		if !a.tried[f.ID] || !f.Status.Proved() {
			continue
		}
		reason := a.report.Reason(a.t.Context(), f)
		for kind, form := range formulaKinds {
			needs := func(invariant verify.Invariant) bool { return form.MatchString(invariant.String()) }
			if claim := f.Claim(); claim != nil && form.MatchString(f.Span().In(a.Text())) {
				counts[kind+" claim"]++
			} else if claim == nil && reason != nil && slices.ContainsFunc(reason.Invariants, needs) {
				counts[kind+" invariant"]++
			}
		}
	}
	for _, l := range a.loops {
		if l.falls > 0 {
			counts["ranking function"]++
		}
		if l.Verdict == verify.Endless && l.Inner == nil && l.Witness.Recurs {
			counts["recurrent set"]++
		}
	}
}
