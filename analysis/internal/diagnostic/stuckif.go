package diagnostic

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// stuckIfs reports each `if … fi` whose guards are all false, for certain or on a witness.
func (r reporter) stuckIfs() (found []Diagnostic) {
	for _, f := range r.Findings {
		d := Diagnostic{Code: StuckIf, Severity: Warning}
		switch {
		case f.Kind != obligation.Choice || f.Region.Unclosed:
			continue
		case r.alwaysStuck(f):
			var guards []*ir.Expr
			for _, branch := range f.Region.Branches {
				guards = append(guards, branch.Guard.Value)
			}
			d.Message = "every run gets stuck here: no guard of this `if` is ever true" + r.because(f, guards...)
		case f.Witness == nil:
			continue
		case When(r.Program, f.Witness) == "":
			d.Message = "a run can get stuck here: no guard of this `if` is true" + valuesThen(r.Program, f.Witness)
		default:
			d.Message = "no guard of this `if` is true" + When(r.Program, f.Witness) + valuesThen(r.Program, f.Witness) + ", so the run gets stuck"
		}
		d.Span = r.head(f)
		found = append(found, d.about(f.Span().Start))
	}
	return found
}

// alwaysStuck reports whether no guard of a choice is ever true, and not because one always fails.
func (r reporter) alwaysStuck(choice *verify.Finding) bool {
	if choice.Gap || choice.Status.Proved() || r.guardAlwaysFails(choice.Region, nil) {
		return false
	}
	for _, branch := range choice.Region.Branches {
		guard := r.Listed(obligation.ID{Kind: obligation.Guard, Region: choice.Region, Action: branch.Guard})
		if choice.Status != obligation.Fails && (guard == nil || guard.Status != obligation.Fails) {
			return false
		}
	}
	return true
}

// guardAlwaysFails reports whether an operation is certain to fail in a guard of
// the region, or with nil in any of them.
func (r reporter) guardAlwaysFails(region *ir.Region, guard *ir.Action) bool {
	for _, check := range region.Checks {
		if guard != nil && !guard.Span.Covers(check.Span) {
			continue
		}
		if f := r.Listed(obligation.OfCheck(check)); f != nil && f.Status == obligation.Fails {
			return true
		}
	}
	return false
}
