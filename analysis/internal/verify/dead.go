package verify

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/syntax"
)

// DeadCode is a stretch of code that no run reaches, as long as it can be.
type DeadCode struct {
	Span syntax.Span
	// Cause is a guard or assumption that is never true, or else the obligation.Code that the stretch starts with.
	Cause *Finding
}

// IsDead reports whether an offset is in unreachable code.
func (r *Report) IsDead(offset int) bool {
	i, _ := slices.BinarySearchFunc(r.Dead, offset, func(d DeadCode, offset int) int { return cmp.Compare(d.Span.End-1, offset) })
	return i < len(r.Dead) && r.Dead[i].Span.Start <= offset
}

// findDeadCode lists the dead code, and marks the goals in it as unreachable.
func (r *Report) findDeadCode() {
	var all []DeadCode
	for _, f := range r.Findings {
		if span := f.deadSpan(); span.Len() > 0 {
			all = append(all, DeadCode{span, f})
		}
	}
	slices.SortStableFunc(all, func(a, b DeadCode) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(b.Span.End, a.Span.End))
	})
	r.Dead = nil
	causes := map[*Finding]bool{}
	for _, dead := range all {
		if len(r.Dead) == 0 || r.Dead[len(r.Dead)-1].Span.End <= dead.Span.Start {
			r.Dead, causes[dead.Cause] = append(r.Dead, dead), true
		}
	}
	for _, f := range r.Findings {
		if !causes[f] && r.IsDead(f.offset()) {
			f.Status = obligation.Unreachable
		}
	}
}

// deadSpan returns the code that is unreachable because of the finding, if any.
func (f *Finding) deadSpan() syntax.Span {
	if f.Status != obligation.Fails || f.Kind != obligation.Guard && f.Kind != obligation.Code {
		return syntax.Span{}
	}
	for i, branch := range f.Region.Branches {
		switch {
		case f.Kind == obligation.Code:
		case branch.Guard == f.Action && branch.Body.Region != nil:
			return spanOf(branch.Body).Shift(f.Start)
		case branch.Otherwise == f.Action && i+1 < len(f.Region.Branches):
			return restOfChain(f.Region.Branches[i+1:]).Shift(f.Start)
		}
	}
	parent := f.Parent()
	switch inSequence := parent.Region != nil && parent.Kind == ir.Sequence; {
	case f.Kind == obligation.Code && inSequence:
		return restOfSequence(parent.Parts, f.Index()).Shift(parent.Offset)
	case f.Kind == obligation.Code:
		return spanOf(ir.Part{Offset: f.Start, Region: f.Region})
	case f.Action.Form == ir.Assumption && inSequence:
		return restOfSequence(parent.Parts, f.Index()+1).Shift(parent.Offset)
	}
	return syntax.Span{}
}

// Parent returns the region around the goal's, with its offset in the file. It is absent for the root.
func (f *Finding) Parent() ir.Part {
	if enclosing := f.Enclosing(); len(enclosing) > 0 {
		return enclosing[0]
	}
	return ir.Part{}
}

func spanOf(part ir.Part) syntax.Span {
	return syntax.Span{Start: part.Offset, End: part.Offset + part.Width}
}

// restOfSequence spans the parts from one that is not the first, unless they are only annotations.
func restOfSequence(parts []ir.Part, from int) syntax.Span {
	if !slices.ContainsFunc(parts[from:], func(part ir.Part) bool { return part.Edges > 0 }) {
		return syntax.Span{}
	}
	// The text of a `for` loop holds its start, which is the part before it.
	return syntax.Span{Start: max(parts[from].Offset, spanOf(parts[from-1]).End), End: spanOf(parts[len(parts)-1]).End}
}

// restOfChain spans the later branches of an `else if` chain.
func restOfChain(branches []ir.Branch) syntax.Span {
	span := branches[0].Guard.Span
	for _, branch := range branches {
		if branch.Body.Region != nil {
			span.End = spanOf(branch.Body).End
		}
	}
	return span
}
