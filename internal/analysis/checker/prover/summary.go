package prover

import (
	"iter"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A summary holds the findings in a region that need attention, and is nil if
// there are none. It is kept with the derivation, so an edit rebuilds only the
// summaries on the way to what changed.
type summary struct {
	own   []Finding
	parts []summaryPart
}

type summaryPart struct {
	index, offset int
	*summary
}

func summarise(d *intervals.Derivation) *summary {
	if r := d.Region; d.Inside == nil || r.Kind == ir.Step && r.Checks == nil && r.Action.Kind != ir.Test {
		return nil
	}
	if known, ok := memo.Find(&d.Memo, func(*summary) bool { return true }); ok {
		return known
	}
	var s summary
	for found := range ownFindings(d) {
		if found.needsAttention() {
			s.own = append(s.own, found)
		}
	}
	index := 0
	for child := range d.Region.Children() {
		part := summarise(d.Parts[index])
		if startsDeadCode(d, index) {
			part = &summary{own: []Finding{{Finding: goal.Unreached(goal.ID{Kind: goal.Code, Region: child.Region})}}}
			part.own[0].Status = goal.Fails
		}
		if part != nil {
			s.parts = append(s.parts, summaryPart{index, child.Offset, part})
		}
		index++
	}
	var result *summary
	if s.own != nil || s.parts != nil {
		result = new(s)
	}
	memo.Add(&d.Memo, result, 1)
	return result
}

// startsDeadCode reports whether a part is unreachable for a reason that no other finding gives.
func startsDeadCode(d *intervals.Derivation, index int) bool {
	switch r, part := d.Region, d.Parts[index]; {
	case part.Inside != nil:
		return false
	case r.Kind == ir.Sequence:
		return d.Parts[index-1].Inside != nil
	default:
		return r.Kind == ir.Try || part.Region == r.After.Region && d.Guards[0].After.Reachable
	}
}

// ownFindings judges the goals of a reachable region, not those of its parts.
func ownFindings(d *intervals.Derivation) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		for _, judged := range goal.Judge(intervals.Domain{}, d) {
			found := Finding{Finding: judged.Finding}
			if !found.Status.Proved() {
				found.qualify(d, judged.State)
			}
			if !yield(found) {
				return
			}
		}
	}
}

// qualify says why a goal, evaluated in m, is not proved, and what might yet settle it.
func (f *Finding) qualify(d *intervals.Derivation, m intervals.Memory) {
	switch r := d.Region; f.Kind {
	case goal.Check:
		f.Gap = intervals.DependsOnGap(f.Check.Operand, m) ||
			f.Check.Kind == ir.IndexCheck && intervals.Get(m, f.Check.Array.Length()).Gap
	case goal.Guard:
		f.Gap = intervals.DependsOnGap(f.Action.Value, m)
		f.Doubtful = f.Status == goal.Open && leadsToCode(r, f.Action) && intervals.Doubts(r, f.Action.Value, m)
	case goal.Choice:
		f.Gap = slices.ContainsFunc(r.Branches, func(b ir.Branch) bool { return intervals.DependsOnGap(b.Guard.Value, m) })
	case goal.Loop:
		f.Gap = r.HasGap || intervals.DependsOnGap(r.Exit.Value, m)
		f.Limited, f.Advances = d.Cycle.GaveUp, intervals.Advances(r)
		f.Doubtful = f.Status == goal.Open && f.Repeats && (!f.Advances || intervals.Doubts(r, r.Exit.Value, m))
	case goal.Claim:
		f.Gap = intervals.DependsOnGap(r.Claim.Condition, m)
	case goal.Code:
	}
}

// leadsToCode reports whether anything would be unreachable if the guard were never true.
func leadsToCode(r *ir.Region, guard *ir.Action) bool {
	for _, branch := range r.Branches {
		if branch.Guard == guard {
			return branch.Body.Region != nil
		}
	}
	return true
}

func (f *Finding) needsAttention() bool {
	if f.Kind == goal.Guard || f.Kind == goal.Loop {
		return f.Status == goal.Fails || f.Doubtful || f.Traps || f.Limited
	}
	return !f.Status.Proved()
}

// collect places the findings of a summary in the file.
func (p *Proof) collect(at *site, s *summary) {
	if s == nil {
		return
	}
	for _, found := range s.own {
		found.site, found.Start = at, at.start
		p.Findings = append(p.Findings, found)
	}
	for _, part := range s.parts {
		p.collect(at.child(part.index, part.offset), part.summary)
	}
}
