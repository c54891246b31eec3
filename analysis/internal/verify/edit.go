package verify

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/syntax"
)

// An edit is the difference between two versions: one run of statements, with only sequences
// around it, has been replaced. All other statements are the very same regions.
type edit struct {
	old version
	// span is where the new statements are, and oldEnd where the old ones ended.
	span   syntax.Span
	oldEnd int
	// removed lists the old statements, and added the new ones.
	removed, added []*ir.Region
}

// editTo compares a version with the next. If they differ in their directives, it forgets the old results.
func (old version) editTo(next *system.Context) edit {
	if old.context == nil || next.Program.IsFlat() || !old.context.Equal(next) {
		return edit{}
	}
	e := edit{old: old}
	before, after := ir.Part{Region: old.context.Program.Root}, ir.Part{Region: next.Program.Root}
	for {
		was, is := before.Parts, after.Parts
		for len(was) > 0 && len(is) > 0 && was[0].Region == is[0].Region {
			e.span.Start, was, is = after.Offset+is[0].Offset+is[0].Width, was[1:], is[1:]
		}
		e.span.End, e.oldEnd = after.Offset+after.Width, before.Offset+before.Width
		for len(was) > 0 && len(is) > 0 && was[len(was)-1].Region == is[len(is)-1].Region {
			e.span.End, e.oldEnd = after.Offset+is[len(is)-1].Offset, before.Offset+was[len(was)-1].Offset
			was, is = was[:len(was)-1], is[:len(is)-1]
		}
		if len(was) != 1 || len(is) != 1 || was[0].Kind != ir.Sequence || is[0].Kind != ir.Sequence {
			e.removed, e.added = regionsOf(was), regionsOf(is)
			return e
		}
		before = ir.Part{Offset: before.Offset + was[0].Offset, Region: was[0].Region}
		after = ir.Part{Offset: after.Offset + is[0].Offset, Region: is[0].Region}
	}
}

func regionsOf(parts []ir.Part) (regions []*ir.Region) {
	for _, part := range parts {
		regions = append(regions, part.Region)
	}
	return regions
}

// spared returns the task's old result, if the edit cannot have changed it.
func (e edit) spared(t *task) *result {
	unit := t.unit()
	old := e.old.results[unit.Region]
	switch {
	case old == nil || !slices.Equal(old.questions, t.questions):
		return nil
	case len(e.removed)+len(e.added) == 0 || unit.Offset+unit.Width <= e.span.Start:
		return old
	case unit.Offset < e.span.End || old.replayed || !old.footprint.Agrees(t.ranges):
		return nil
	case !slices.ContainsFunc(e.removed, old.footprint.Meets) && !slices.ContainsFunc(e.added, old.footprint.Meets):
		return old
	case old.footprint.Truncated && old.footprint.Notices(e.removed, e.added):
		return nil
	case old.footprint.Closed && e.oldEnd <= old.footprint.Start(e.old.context.Program):
		return old
	}
	return nil
}
