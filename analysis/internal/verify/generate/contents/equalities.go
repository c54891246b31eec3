package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/polynomial"
)

// equalities offers a polynomial for each scalar that the loop changes, and for the entries of its arrays on each segment.
func (h *head) equalities() {
	t, scalars := h.Terms, h.scalars()
	// Counters come first, so that all else is expressed by them.
	atoms := those(scalars, len(scalars), func(x *logic.Term) bool { return h.counters[x] && h.changes(x) })
	atoms = include(append(atoms, h.sizes...), those(scalars, len(scalars), h.stays)...)
	var cells []*logic.Term
	for _, x := range scalars {
		if !slices.Contains(atoms, x) || h.sweep != nil && x != h.sweep.counter && h.changes(x) {
			others := slices.DeleteFunc(slices.Concat(atoms, cells), func(atom *logic.Term) bool { return atom == x })
			h.express(h.states, x, append(others, h.atEntry(x)), h.scalarCases())
			cells = append(cells, x)
		}
	}
	atoms = append([]*logic.Term{h.k}, atoms...)
	for _, array := range those(h.arrays(), mostTerms, h.stays) {
		atoms = append(atoms, t.Select(array, h.k))
	}
	for _, array := range those(h.arrays(), mostTerms, h.changes) {
		entry := t.Select(array, h.k)
		h.express(h.entries, entry, append(slices.Clip(atoms), h.atEntry(entry)), h.segments(array))
		atoms = append(atoms, entry)
	}
}

// express offers that a term is a polynomial in some atoms, in the largest of some regions where it is one.
func (h *head) express(t *table, x *logic.Term, atoms []*logic.Term, regions []region) {
	var found []*logic.Term
	var settled []region
	terms := append(slices.Clip(atoms), x)
	exact := t.exact(terms)
	for _, r := range regions {
		if r.isEmpty() || slices.ContainsFunc(settled, func(s region) bool { return r.rows.within(s.rows) }) {
			continue
		}
		columns := make([][]int64, len(terms))
		for i, term := range terms {
			columns[i] = t.some(term, r.and(exact).rows)
		}
		if equality := polynomial.Fit(h.tank, h.Terms, terms, columns); equality != nil {
			found, settled = include(found, equality), append(settled, r)
		}
	}
	regions = slices.DeleteFunc(slices.Clone(regions), region.isEmpty)
	before := len(h.candidates)
	for _, f := range found {
		h.suppose(t, f, regions)
	}
	for i := before; i < len(h.candidates); i++ {
		h.candidates[i].Likely = true // An equality seldom holds by chance.
	}
}

// exact returns the rows in which no term is huge.
func (t *table) exact(terms []*logic.Term) region {
	r := t.everywhere()
	for _, term := range terms {
		column := t.column(term)
		r = r.and(region{rows: t.where(func(row int) bool { return -huge < column[row] && column[row] < huge })})
	}
	return r
}

// some returns a term's values in some of a set of rows, which are spread evenly.
func (t *table) some(term *logic.Term, rows rowSet) (values []int64) {
	const most = 96
	for row, value := range t.column(term) {
		if rows.has(row) {
			values = append(values, value)
		}
	}
	if t.tank.Spend(t.rows / 8); len(values) <= most {
		return values
	}
	for i := range most {
		values[i] = values[i*len(values)/most]
	}
	return values[:most]
}
