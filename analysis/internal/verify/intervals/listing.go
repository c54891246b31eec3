package intervals

import (
	"iter"
	"slices"
)

// Findings lists the obligations that need attention, a region's own before those of its parts:
//
//   - each check, choice and claim that is not proved;
//   - each guard that leads to code, or is never true;
//   - each loop that does not plainly end, or on which a limit was met;
//   - the first region of each stretch of code that is unreachable, though no guard leads to it.
//
// Nothing inside unreachable code is listed.
func (p *Proof) Findings() iter.Seq[Finding] {
	return p.list(everywhere)
}

func everywhere(summaryPart, int) bool { return true }

// Count returns the number of Findings, and of those that are Notable.
func (p *Proof) Count() (all, notable int) {
	if p.summary == nil {
		return 0, 0
	}
	return p.summary.count, p.summary.notable
}

// Notable is Findings, but may leave out those of which there is nothing to say until a later stage has looked.
func (p *Proof) Notable() iter.Seq[Finding] {
	return p.list(func(part summaryPart, _ int) bool { return part.notable })
}

// Near is Findings, but may leave out those of regions that do not hold one of some ascending offsets.
func (p *Proof) Near(offsets []int) iter.Seq[Finding] {
	return p.list(func(part summaryPart, start int) bool {
		i, _ := slices.BinarySearch(offsets, start)
		return i < len(offsets) && offsets[i] <= start+part.width
	})
}

// list places findings in the file: those of the root, and of the parts that it is told to enter.
func (p *Proof) list(enter func(part summaryPart, start int) bool) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		if p.summary != nil {
			p.summary.list(p.root, enter, yield)
		}
	}
}

func (s *summary) list(at *site, enter func(summaryPart, int) bool, yield func(Finding) bool) bool {
	for _, found := range s.own {
		if found.site, found.Start = at, at.start; !yield(found) {
			return false
		}
	}
	if s.isTrap() {
		enter = everywhere
	}
	for _, part := range s.parts {
		if enter(part, at.start+part.offset) && !part.summary.list(at.child(part.index, part.offset), enter, yield) {
			return false
		}
	}
	return true
}
