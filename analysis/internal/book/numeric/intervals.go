package numeric

import "github.com/pals-lsp/pals/analysis/internal/ir"

// Intervals is the interval analysis over a finite set K of bounds (section 5.3).
func Intervals(g *ir.Graph, options Options) *Analysis[Interval] {
	k := kOf(g)
	a := newAnalysis(g, options, newKIntervals(k), oneCell)
	a.parameters = k.String()
	return a
}

// intervals is what the domains with and without K share.
type intervals struct{ rounded }

func (d intervals) MayIndex(a Interval, last Bound) bool {
	return !a.Meet(d.abs(Range(Bound{}, last))).IsEmpty()
}

func (intervals) Format(a Interval) string { return a.String() }
func (intervals) JSON(a Interval) any      { return []string{a.Lo.String(), a.Hi.String()} }

// kIntervals is the domain Interval_K.
type kIntervals struct {
	intervals
	k kSet
}

func newKIntervals(k kSet) kIntervals { return kIntervals{intervals{rounded{k.abs}}, k} }

// Split cuts at the middle one of the bounds that are strictly inside a. With
// none inside, a is a base interval unless its ends are neighbours.
func (d kIntervals) Split(a Interval) []Interval {
	first, _ := d.k.find(a.Lo.Plus(1))
	end, _ := d.k.find(a.Hi)
	if first < end {
		middle := d.k[(first+end)/2]
		return []Interval{{a.Lo, middle}, {middle, a.Hi}}
	}
	if a.Lo.Plus(1).Cmp(a.Hi) == 0 {
		return []Interval{{a.Lo, a.Lo}, {a.Hi, a.Hi}}
	}
	return nil
}
