package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// mostTerms bounds the terms of one kind that are compared at one head, as the work is quadratic in them.
const mostTerms = 10

// scalars returns the relevant variables, and the entries that behave like one: the loop uses them, at an index that stays.
func (h *head) scalars() []*logic.Term {
	var cells []*logic.Term
	for _, a := range h.accesses {
		if h.relevant[a.array] && h.holds(a.node) && !h.changes(a.index) {
			cells = include(cells, h.Terms.Select(a.array, a.index))
		}
	}
	return slices.Concat(those(h.variables(logic.Int), mostTerms, h.knows), those(cells, mostTerms/2, h.knows))
}

// scalarBounds offers bounds on scalars and on their differences.
func (h *head) scalarBounds() {
	regions, scalars := h.scalarCases(), h.scalars()
	for i, x := range scalars {
		if h.changes(x) {
			h.bound(h.states, x, regions)
			h.compare(h.states, x, h.atEntry(x), regions[:1])
			h.growth(x, regions)
		}
		if h.changes(x) && h.counters[x] && h.level >= Cases {
			for _, entry := range h.cursorEntries() {
				h.compare(h.states, x, entry, regions)
			}
		}
		for _, y := range scalars[:i] {
			if h.changes(x) || h.changes(y) {
				h.compare(h.states, x, y, regions)
			}
		}
	}
}

// cursorEntries returns the entries at an index that the loop moves along links. The array need not be
// live any more: the length of a list still says how often its links can be followed.
func (h *head) cursorEntries() (entries []*logic.Term) {
	for _, a := range h.accesses {
		if a.index.Kind != logic.Variable || !h.holds(a.node) || !h.changes(a.index) || !h.knows(a.index) || !h.links[a.array] {
			continue
		}
		for _, array := range h.Variables {
			if array != a.array && h.relevant[array] && array.Sort == logic.Array && h.parallel(array, a.array) {
				entries = include(entries, h.Terms.Select(array, a.index))
			}
		}
	}
	return entries[:min(len(entries), mostTerms/2)]
}

// arrays returns the relevant arrays that have more than a few cells.
func (h *head) arrays() []*logic.Term {
	return those(h.variables(logic.Array), mostTerms/2, func(array *logic.Term) bool {
		return slices.ContainsFunc(h.accesses, func(a access) bool { return a.array == array && a.index.Kind != logic.Number })
	})
}

// entryBounds offers bounds on the entries of segments, and on how they differ from their index, from scalars and from each other.
func (h *head) entryBounds() {
	t, arrays := h.Terms, h.arrays()
	for i, array := range arrays {
		if !h.uses(array) {
			continue
		}
		entry, regions := t.Select(array, h.k), h.prefixes(array)
		if h.level == Cases {
			regions = append(h.segments(array), h.markedCases(array)...)
		}
		h.bound(h.entries, entry, regions)
		others := append([]*logic.Term{h.k}, h.partners(array)...)
		for j, other := range arrays {
			if (j < i || !h.uses(other)) && (h.parallel(array, other) || h.meet(array, other)) {
				others = append(others, t.Select(other, h.k))
			}
		}
		if h.level == Cases && h.changes(array) {
			others = append(others, h.atEntry(entry), t.Select(array, t.Plus(h.k, -1)))
			for _, link := range arrays {
				if h.links[link] && link != array && h.parallel(array, link) {
					others = append(others, t.Select(array, t.Select(link, h.k)))
				}
			}
		}
		for _, other := range others {
			h.compare(h.entries, entry, other, regions)
		}
	}
}

func (h *head) uses(array *logic.Term) bool {
	return h.changes(array) || slices.ContainsFunc(h.accesses, func(a access) bool { return a.array == array && h.holds(a.node) })
}

// partners returns the scalars that may bound an array's entries: those that meet them, the counters of loops, and what no loop changes.
func (h *head) partners(array *logic.Term) []*logic.Term {
	return those(h.scalars(), mostTerms, func(x *logic.Term) bool {
		varies := slices.ContainsFunc(h.heads, func(other *head) bool { return other.changes(x) })
		counts := h.sweep != nil && h.sweep.counter == x && h.changes(array)
		return !varies || counts || !mentions(x, array) && h.meet(array, sources(x)[0])
	})
}

// bound offers the range of a term.
func (h *head) bound(t *table, x *logic.Term, regions []region) {
	h.climb(h.atMost(t, x, h.Terms.Zero, h.thresholds), regions)
	h.climb(h.atMost(t, h.Terms.Zero, x, h.thresholds), regions)
	for _, size := range h.sizes {
		h.climb(h.atMost(t, x, size, []int64{-1, 0, 1}), regions)
	}
}

// compare offers that one term exceeds another by little or nothing, where the samples come close to that.
func (h *head) compare(t *table, x, y *logic.Term, regions []region) {
	for range 2 {
		l := h.atMost(t, x, y, []int64{-3, -1, 0, 1})
		l.loose = true
		h.climb(l, regions)
		x, y = y, x
	}
}

// atMost returns the ladder of x <= y + offset.
func (h *head) atMost(t *table, x, y *logic.Term, offsets []int64) ladder {
	xs, ys := t.column(x), t.column(y)
	return ladder{
		rungs:    len(offsets),
		formula:  func(rung int) *logic.Term { return h.Terms.Le(x, h.Terms.Plus(y, offsets[rung])) },
		refuting: func(rung int) rowSet { return t.where(func(row int) bool { return xs[row] > ys[row]+offsets[rung] }) },
	}
}

// growth offers that a sum is at most a multiple of the loop's counter, or has grown by at most so much in each iteration.
func (h *head) growth(sum *logic.Term, regions []region) {
	if h.level < Formulas || h.sweep == nil || sum == h.sweep.counter {
		return
	}
	t, table := h.Terms, h.states
	count := t.Scale(bigint.New(int64(h.sweep.step.Sign())), t.Sub(h.sweep.counter, h.AtEntry(h.sweep.counter)))
	factors := slices.DeleteFunc(slices.Clone(h.thresholds), func(n int64) bool { return n < 1 })
	for _, x := range []*logic.Term{t.Sub(sum, h.atEntry(sum)), sum} {
		xs, counts := table.column(x), table.column(count)
		h.climb(ladder{
			rungs:   len(factors),
			formula: func(rung int) *logic.Term { return t.Le(x, t.Scale(bigint.New(factors[rung]), count)) },
			refuting: func(rung int) rowSet {
				return table.where(func(row int) bool { return xs[row] > factors[rung]*counts[row] })
			},
		}, regions)
	}
}
