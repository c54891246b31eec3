package verify

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
)

// First returns what intervals alone say. It waits for nothing else.
func First(p *ir.Program, proof *intervals.Proof) *Report { return newReport(p, proof).markPending() }

// Brief is First with only those findings that diagnostics can rest on, so it does not grow with the number of open obligations.
func Brief(p *ir.Program, proof *intervals.Proof) *Report {
	if proof == nil {
		return First(p, nil)
	}
	_, notable := proof.Count()
	return reportOf(p, proof, proof.Notable(), notable).markPending()
}

func (r *Report) markPending() *Report {
	for _, f := range r.Findings {
		f.Pending = f.isOpen()
	}
	return r
}

// PendingAmong returns those of some ascending offsets where a thing starts that a first report leaves to the later stages.
func (r *Report) PendingAmong(offsets []int) []int {
	findings := r.Findings
	if r.Proof != nil {
		findings = reportOf(r.Program, r.Proof, r.Proof.Near(offsets), 0).Findings
	}
	starts := map[int]bool{}
	for _, f := range findings {
		if f.isOpen() {
			starts[f.Span().Start] = true
		}
	}
	for _, claim := range claimsOf(r.Program) {
		starts[r.Program.Span(claim.Place).Start] = true
	}
	return slices.DeleteFunc(slices.Clone(offsets), func(offset int) bool { return !starts[offset] })
}
