package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// about returns the diagnostic, marked as the outcome of slow work on what starts at an offset.
// While that work is repeated for a later version, the diagnostic stays.
func (d Diagnostic) about(offset int) Diagnostic {
	d.subject = offset + 1
	return d
}

// Carry adds to the quick diagnostics of a text those of an earlier version that are about something still
// being worked on, so that nothing flickers. They move with the text, and replace quick ones of their code and subject.
// Of some ascending offsets, pending returns those at which such a thing starts.
func Carry(quick []Diagnostic, text string, earlier []Diagnostic, earlierText string, pending func(offsets []int) []int) []Diagnostic {
	earlier = slices.DeleteFunc(slices.Clone(earlier), func(d Diagnostic) bool { return d.subject == 0 })
	if len(earlier) == 0 {
		return quick
	}
	move := mover(earlierText, text)
	moveSpan := func(s syntax.Span) syntax.Span {
		return syntax.Span{Start: move(s.Start), End: max(move(s.Start), move(s.End))}
	}
	type place struct {
		Code
		subject int
	}
	subjects := make([]int, len(earlier))
	for i, d := range earlier {
		subjects[i] = move(d.subject - 1)
		earlier[i] = d.about(subjects[i])
	}
	slices.Sort(subjects)
	subjects = pending(subjects)

	var carried []Diagnostic
	taken := map[place]bool{}
	for _, d := range earlier {
		if _, stays := slices.BinarySearch(subjects, d.subject-1); !stays {
			continue
		}
		d.Span, d.Related, d.Repair = moveSpan(d.Span), slices.Clone(d.Related), nil
		for i := range d.Related {
			d.Related[i].Span = moveSpan(d.Related[i].Span)
		}
		carried, taken[place{d.Code, d.subject}] = append(carried, d), true
	}
	return append(slices.DeleteFunc(quick, func(d Diagnostic) bool { return taken[place{d.Code, d.subject}] }), carried...)
}

// mover returns where each offset of one text is in another. One inside the part that differs goes to that part's start.
func mover(from, to string) func(int) int {
	start, end := scan.CommonEnds(from, to)
	return func(offset int) int {
		if offset >= len(from)-end {
			return offset + len(to) - len(from)
		}
		return min(offset, start)
	}
}
