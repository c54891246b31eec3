package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
)

// ends returns the places where a segment of some arrays may begin or end: at the counters that index them, and at the limits of indices.
func (h *head) ends(arrays ...*logic.Term) []*logic.Term {
	const most = 10
	t := h.Terms
	var moving, limits []*logic.Term
	for _, a := range h.accesses {
		if !slices.Contains(arrays, a.array) || readsArray(a.index) {
			continue
		}
		for _, v := range sources(a.index) {
			if limits = include(limits, h.limits[v]...); !h.counters[v] {
				continue
			}
			if a.stores || h.holds(a.node) {
				moving = include(moving, v, t.Plus(v, 1))
			}
			if a.stores {
				moving = include(moving, h.atStart(a.index), t.Plus(h.atStart(a.index), 1))
			}
		}
	}
	return those(include(include([]*logic.Term{t.Zero}, moving...), limits...), most, func(end *logic.Term) bool {
		return h.knows(end) && (end.Kind != logic.Number || end.Value.Sign() >= 0)
	})
}

// atStart returns an index with the counters of inner loops at 0: where the next row of a flat table starts.
func (h *head) atStart(index *logic.Term) *logic.Term {
	for _, v := range sources(index) {
		if h.counters[v] && !h.knows(v) && h.changes(v) {
			index = h.Terms.Replace(index, v, h.Terms.Zero)
		}
	}
	return index
}

// prefixes returns the whole of some arrays, and their segments that start where a counter does: at 0, or at 1.
func (h *head) prefixes(arrays ...*logic.Term) []region {
	return h.between(h.ends(arrays...), func(start, _ *logic.Term) bool { return start == h.Terms.Zero || start == h.Terms.One })
}

// segments returns the prefixes and, from Cases on, all other segments that the loop may move.
func (h *head) segments(arrays ...*logic.Term) []region {
	if h.level < Cases {
		return h.prefixes(arrays...)
	}
	return h.between(h.ends(arrays...), func(start, end *logic.Term) bool {
		return start.Kind == logic.Number || h.changes(start) || h.changes(end)
	})
}

func (h *head) between(ends []*logic.Term, wanted func(start, end *logic.Term) bool) []region {
	regions, below, from := []region{h.entries.everywhere()}, make([]region, len(ends)), make([]region, len(ends))
	for i, end := range ends {
		below[i], from[i] = h.entries.below(end)
	}
	for i, start := range ends {
		for j, end := range ends {
			if length := h.Terms.Sub(end, start); wanted(start, end) && (length.Kind != logic.Number || length.Value.BitLen() > 1 && length.Value.Sign() > 0) {
				regions = append(regions, from[i].and(below[j]))
			}
		}
	}
	return regions
}

// markedCases splits an array's prefixes by whether it, or one beside it, holds a mark there, such as -1 for "none".
func (h *head) markedCases(array *logic.Term) (cases []region) {
	const mostMarks = 4
	var tests []*logic.Term
	regions := h.prefixes(array)
	for _, marked := range include([]*logic.Term{array}, h.Variables...) {
		for _, mark := range h.marks[marked] {
			if h.parallel(array, marked) {
				tests = append(tests, h.Terms.Eq(h.Terms.Select(marked, h.k), mark))
			}
		}
	}
	for _, test := range those(tests, mostMarks, h.knows) {
		for _, side := range []region{h.entries.given(h.Terms.Not(test)), h.entries.given(test)} {
			if side.conditions[0] == test && mentions(test, array) {
				continue
			}
			for _, r := range regions {
				cases = append(cases, r.and(side))
			}
		}
	}
	return cases
}

// scalarCases returns the region of all states and, from Cases on, those on either side of a test in the loop, or of any test for equality.
func (h *head) scalarCases() []region {
	const mostTests = 6
	regions := []region{h.states.everywhere()}
	if h.level < Cases {
		return regions
	}
	var inside, outside []*logic.Term
	for _, test := range h.tests {
		if h.holds(test.node) {
			inside = include(inside, test.formula)
		} else if test.formula.Kind == logic.IsZero {
			outside = include(outside, test.formula)
		}
	}
	var sides []*logic.Term
	for _, test := range those(include(inside, outside...), 2*mostTests, func(f *logic.Term) bool { return h.knows(f) && !readsArray(f) }) {
		sides = include(sides, test, h.Terms.Not(test))
	}
	for _, side := range sides[:min(len(sides), 2*mostTests)] {
		regions = append(regions, h.states.given(side))
	}
	return regions
}
