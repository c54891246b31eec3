package intervals

import (
	"iter"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals/ranges"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/internal/memo"
)

// A summary holds the findings in a region that need attention, and is nil if
// there are none. It is kept with the derivation, so an edit rebuilds only the
// summaries on the way to what changed.
type summary struct {
	own     []Finding
	parts   []summaryPart
	count   int // of the findings, in its parts too
	notable int // of those that Proof.Notable lists
}

// A summaryPart repeats what decides whether a listing enters it, so that passing over it touches no other memory.
type summaryPart struct {
	index, offset, width int
	notable              bool
	summary              *summary
}

func summarise(d *ranges.Derivation) *summary {
	if r := d.Region; d.Inside == nil || r.Kind == ir.Step && r.Checks == nil && r.Action.Kind != ir.Test {
		return nil
	}
	if known, ok := memo.Find(&d.Memo, func(*summary) bool { return true }); ok {
		return known
	}
	var s summary
	for found := range ownFindings(d) {
		if found.needsAttention() {
			s.own, s.count = append(s.own, found), s.count+1
		}
	}
	index := 0
	for child := range d.Region.Children() {
		part := summarise(d.Parts[index])
		if startsDeadCode(d, index) {
			part = &summary{count: 1, notable: 1, own: []Finding{{Finding: obligation.Unreached(obligation.ID{Kind: obligation.Code, Region: child.Region})}}}
			part.own[0].Status = obligation.Fails
		}
		if part != nil {
			s.parts = append(s.parts, summaryPart{index, child.Offset, child.Width, part.notable > 0, part})
			s.count, s.notable = s.count+part.count, s.notable+part.notable
		}
		index++
	}
	switch {
	case s.isTrap():
		s.notable = s.count
	case s.notable > 0 || slices.ContainsFunc(s.own, func(f Finding) bool { return !f.isRoutine() }):
		s.notable += len(s.own)
	}
	var result *summary
	if s.own != nil || s.parts != nil {
		result = new(s)
	}
	memo.Add(&d.Memo, result, 1)
	return result
}

// isTrap reports whether the region is a loop that is never left. Whether it is endless depends on all that may fail in it.
func (s *summary) isTrap() bool {
	return slices.ContainsFunc(s.own, func(f Finding) bool { return f.Traps })
}

// startsDeadCode reports whether a part is unreachable for a reason that no other finding gives.
func startsDeadCode(d *ranges.Derivation, index int) bool {
	switch r, part := d.Region, d.Parts[index]; {
	case part.Inside != nil:
		return false
	case r.Kind == ir.Sequence:
		return d.Parts[index-1].Inside != nil
	default:
		return r.Kind == ir.Try || part.Region == r.After.Region && d.Guards[0].After.Reachable
	}
}

// ownFindings judges the obligations of a reachable region, not those of its parts.
func ownFindings(d *ranges.Derivation) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		for _, judged := range obligation.Judge(ranges.Domain{}, d) {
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

// qualify says why an obligation, evaluated in m, is not proved.
func (f *Finding) qualify(d *ranges.Derivation, m ranges.Memory) {
	switch r := d.Region; f.Kind {
	case obligation.Check:
		f.Gap = ranges.DependsOnGap(f.Check.Operand, m) ||
			f.Check.Kind == ir.IndexCheck && ranges.Get(m, f.Check.Array.Length()).Gap
	case obligation.Guard:
		f.Gap = ranges.DependsOnGap(f.Action.Value, m)
	case obligation.Choice:
		f.Gap = slices.ContainsFunc(r.Branches, func(b ir.Branch) bool { return ranges.DependsOnGap(b.Guard.Value, m) })
	case obligation.Loop:
		f.Gap = r.HasGap || ranges.DependsOnGap(r.Exit.Value, m)
		f.Limited, f.Ends = d.Cycle.GaveUp, !f.Repeats || ranges.Ends(r)
	case obligation.Claim:
		f.Gap = ranges.DependsOnGap(r.Claim.Condition, m)
	case obligation.Code:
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
	switch f.Kind {
	case obligation.Guard:
		return f.Status == obligation.Fails || f.Status == obligation.Open && leadsToCode(f.Region, f.Action)
	case obligation.Loop:
		return f.Status == obligation.Fails || !f.Ends || f.Traps || f.Limited
	default:
		return !f.Status.Proved()
	}
}

// FewChecks is the most operations of one statement that are sure to be left to the later stages.
const FewChecks = 200

// isRoutine reports whether nothing is said of the finding unless a later stage learns more. Most are like that.
func (f *Finding) isRoutine() bool {
	switch {
	case f.Status != obligation.Open:
		return false
	case f.Kind == obligation.Guard:
		return f.Action.Form != ir.Assumption
	case f.Kind == obligation.Loop:
		return !f.Traps && !f.Limited
	case f.Kind != obligation.Check || f.Region.Unclosed || len(f.Region.Checks) > FewChecks:
		return false
	case f.Check.Kind == ir.IndexCheck:
		_, declared := f.Check.Array.DeclaredLength()
		return declared
	}
	return true
}
