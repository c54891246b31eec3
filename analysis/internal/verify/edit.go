package verify

import (
	"math"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/syntax"
)

// An edit is the difference between two versions: one run of statements has been replaced. What is around it
// differs in nothing else, and all other statements are the very same regions.
type edit struct {
	old version
	// span is where the new statements are, and oldEnd where the old ones ended.
	span   syntax.Span
	oldEnd int
	// removed lists the old statements, added the new ones, and around the old choices and loops that hold them.
	removed, added, around []*ir.Region
	// loop is where the outermost of those loops starts, or beyond the file.
	loop int
}

// editTo compares a version with the next. If they differ in their directives, it forgets the old results.
func (old version) editTo(next *system.Context) edit {
	if old.context == nil || next.Program.IsFlat() || !old.context.Equal(next) {
		return edit{}
	}
	return edit{old: old, loop: math.MaxInt}.within(ir.Part{Region: old.context.Program.Root}, ir.Part{Region: next.Program.Root})
}

// within narrows an edit down to some parts of two sequences.
func (e edit) within(before, after ir.Part) edit {
	was, is := before.Parts, after.Parts
	for len(was) > 0 && len(is) > 0 && was[0].Region == is[0].Region {
		e.span.Start, was, is = after.Offset+is[0].Offset+is[0].Width, was[1:], is[1:]
	}
	e.span.End, e.oldEnd = after.Offset+after.Width, before.Offset+before.Width
	for len(was) > 0 && len(is) > 0 && was[len(was)-1].Region == is[len(is)-1].Region {
		e.span.End, e.oldEnd = after.Offset+is[len(is)-1].Offset, before.Offset+was[len(was)-1].Offset
		was, is = was[:len(was)-1], is[:len(is)-1]
	}
	if e.removed, e.added = regionsOf(was), regionsOf(is); len(was) != 1 || len(is) != 1 {
		return e
	}
	before, after = placed(before, was[0]), placed(after, is[0])
	if before.Kind == ir.Sequence && after.Kind == ir.Sequence {
		return e.within(before, after)
	}
	branch := changedBranch(before.Region, after.Region)
	if branch < 0 {
		return e
	}
	inner := e
	if inner.around = append(inner.around, before.Region); before.Kind == ir.Loop {
		inner.loop = min(e.loop, before.Offset, after.Offset)
	}
	inner = inner.within(placed(before, before.Branches[branch].Body), placed(after, after.Branches[branch].Body))
	if slices.ContainsFunc(inner.removed, slice.Diverts) || slices.ContainsFunc(inner.added, slice.Diverts) {
		return e
	}
	return inner
}

func placed(outer, part ir.Part) ir.Part {
	return ir.Part{Offset: outer.Offset + part.Offset, Region: part.Region}
}

func regionsOf(parts []ir.Part) (regions []*ir.Region) {
	for _, part := range parts {
		regions = append(regions, part.Region)
	}
	return regions
}

// changedBranch returns the branch whose body, a sequence, is all that two choices or loops differ in; or else -1.
func changedBranch(a, b *ir.Region) int {
	says := func(x, y *ir.Action) bool { return x.Form == y.Form && x.String() == y.String() }
	claims := a.Claim != nil || b.Claim != nil || a.Lemmas != nil || b.Lemmas != nil
	if a.Kind != b.Kind || claims || a.Before.Region != b.Before.Region || a.After.Region != b.After.Region ||
		len(a.Branches) != len(b.Branches) || !slices.EqualFunc(slices.Collect(a.Actions()), slices.Collect(b.Actions()), says) {
		return -1
	}
	changed := -1
	for i := range a.Branches {
		switch was, is := a.Branches[i].Body.Region, b.Branches[i].Body.Region; {
		case was == is:
		case changed >= 0 || was == nil || is == nil || was.Kind != ir.Sequence || is.Kind != ir.Sequence:
			return -1
		default:
			changed = i
		}
	}
	return changed
}

// spared returns the task's old result, if the edit cannot have changed it.
func (e edit) spared(t *task) *result {
	unit := t.unit()
	old, end := e.old.results[unit.Region], unit.Offset+unit.Width
	switch {
	case old == nil || !slices.Equal(old.questions, t.questions):
		return nil
	case len(e.removed)+len(e.added)+len(e.around) == 0 || end <= min(e.span.Start, e.loop):
		return old
	case end > e.span.Start && unit.Offset < e.span.End || old.replayed || e.outdates(old) || !old.footprint.Agrees(t.ranges):
		return nil
	case !slices.ContainsFunc(e.removed, old.footprint.Meets) && !slices.ContainsFunc(e.added, old.footprint.Meets):
		return old
	case !old.footprint.Closed || old.footprint.Truncated && old.footprint.Notices(e.removed, e.added):
		return nil
	}
	// The edit must lie before the slice, or after one that ends before it comes round the loop.
	if start := old.footprint.Start(e.old.context.Program); e.oldEnd <= start || end <= e.span.Start && e.loop < start {
		return old
	}
	return nil
}

// outdates reports whether a result names a region that the edit has replaced.
func (e edit) outdates(r *result) bool {
	return slices.ContainsFunc(r.answers, func(a answer) bool { return slices.Contains(e.around, a.lack.Region) })
}
