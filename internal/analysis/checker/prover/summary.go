package prover

import (
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/goal"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover/intervals"
	"github.com/pals-lsp/pals/internal/analysis/graph"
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
	if d.Inside == nil {
		return nil
	}
	if known, ok := memo.Find(&d.Memo, func(*summary) bool { return true }); ok {
		return known
	}
	var s summary
	for _, found := range ownFindings(d) {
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
	case r.Kind == graph.Sequence:
		return d.Parts[index-1].Inside != nil
	default:
		return r.Kind == graph.Try || part.Region == r.After.Region && d.Guards[0].After.Reachable
	}
}

// ownFindings judges the goals of a reachable region, not those of its parts.
func ownFindings(d *intervals.Derivation) []Finding {
	var findings []Finding
	for _, judged := range goal.Judge(intervals.Domain{}, d) {
		found, r, m := Finding{Finding: judged.Finding}, d.Region, judged.State
		switch found.Kind {
		case goal.Check:
			found.Gap = intervals.DependsOnGap(found.Check.Operand, m) ||
				found.Check.Kind == graph.IndexCheck && intervals.Get(m, found.Check.Array.Length()).Gap
		case goal.Guard:
			found.Gap = intervals.DependsOnGap(found.Action.Value, m)
			found.Doubtful = found.Status == goal.Open && leadsToCode(r, found.Action) && intervals.Doubts(r, found.Action.Value, m)
		case goal.Choice:
			for _, branch := range r.Branches {
				found.Gap = found.Gap || intervals.DependsOnGap(branch.Guard.Value, m)
			}
		case goal.Loop:
			found.Gap = r.HasGap || intervals.DependsOnGap(r.Exit.Value, m)
			found.Limited, found.Advances = d.Cycle.GaveUp, intervals.Advances(r)
			found.Doubtful = found.Status == goal.Open && found.Repeats && (!found.Advances || intervals.Doubts(r, r.Exit.Value, m))
		case goal.Claim:
			found.Gap = intervals.DependsOnGap(r.Claim.Condition, m)
		case goal.Code:
		}
		findings = append(findings, found)
	}
	return findings
}

// leadsToCode reports whether anything would be unreachable if the guard were never true.
func leadsToCode(r *graph.Region, guard *graph.Action) bool {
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
