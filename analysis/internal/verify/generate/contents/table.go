package contents

import (
	"math"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A table has the values of terms in some samples: in a column for each term, and a row for each sample, or for each sample and index.
type table struct {
	*Guesser
	samples []sample
	// widths has the number of rows of each sample. The first has k at -1, and so stands for the entries that no run has touched.
	widths  []int
	rows    int
	columns map[*logic.Term][]int64
}

// huge stands for any number that is too large for a column. Differences and small multiples of it do not overflow.
const huge = math.MaxInt32

func newTable(g *Guesser, samples []sample, indexed bool) *table {
	t := &table{Guesser: g, samples: samples, columns: map[*logic.Term][]int64{}}
	for _, s := range samples {
		width := 1
		if indexed {
			width = widthOf(s)
		}
		t.widths, t.rows = append(t.widths, width), t.rows+width
	}
	return t
}

// widthOf returns how many rows cover a sample's entries.
func widthOf(s sample) int {
	const least, most = 12, 32
	width := least
	for _, value := range s.Values {
		if value.Array != nil {
			width = max(width, len(value.Array.Set)+2)
		}
	}
	return min(width, most)
}

// column returns a term's values. Those of a formula are 1 and 0, and one that cannot be evaluated counts as true.
func (t *table) column(term *logic.Term) []int64 {
	const mostInstances = 64
	column, found := t.columns[term]
	if found {
		return column
	}
	column = make([]int64, 0, t.rows)
	var small *logic.Term
	for i, s := range t.samples {
		if i == 0 || s.miniature != t.samples[i-1].miniature {
			small = s.Rewrite(term)
		}
		e, value := logic.Evaluator{Model: s.Model, MaxInstances: mostInstances}, int64(0)
		for row := range t.widths[i] {
			if row == 0 || !term.Ground() {
				e.Bind(t.k, bigint.New(int64(row-1)))
				value = cell(e.Int(small))
			}
			column = append(column, value)
		}
		t.tank.Spend(2 + e.Steps/2)
	}
	t.columns[term] = column
	return column
}

func cell(value bigint.Int, known bool) int64 {
	n, fits := value.Int64()
	if !known || !fits {
		n = huge
	}
	if known && value.Sign() < 0 && (!fits || n < -huge) {
		return -huge
	}
	return min(n, huge)
}

// A rowSet has a bit for each row of a table.
type rowSet []uint64

// where returns the rows that pass a test.
func (t *table) where(pass func(row int) bool) rowSet {
	set := make(rowSet, (t.rows+63)/64)
	for row := range t.rows {
		if pass(row) {
			set[row/64] |= 1 << (row % 64)
		}
	}
	t.tank.Spend(2 + t.rows/8)
	return set
}

func (s rowSet) has(row int) bool { return s[row/64]>>(row%64)&1 == 1 }

func (s rowSet) meets(other rowSet) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

func (s rowSet) within(other rowSet) bool {
	for i, word := range s {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}

// A region is the premise of a guess, such as 0 <= k < i, with the rows in which it holds.
type region struct {
	conditions []*logic.Term
	rows       rowSet
}

// everywhere returns the region without conditions.
func (t *table) everywhere() region { return region{rows: t.where(func(int) bool { return true })} }

// given returns the region of a condition.
func (t *table) given(condition *logic.Term) region {
	column := t.column(condition)
	return region{[]*logic.Term{condition}, t.where(func(row int) bool { return column[row] != 0 })}
}

// below returns the region where k is less than an end, and the region where it is not.
func (t *table) below(end *logic.Term) (less, rest region) {
	k, ends, condition := t.column(t.k), t.column(end), t.Terms.Lt(t.k, end)
	return region{[]*logic.Term{condition}, t.where(func(row int) bool { return k[row] < ends[row] })},
		region{[]*logic.Term{t.Terms.Not(condition)}, t.where(func(row int) bool { return k[row] >= ends[row] })}
}

func (r region) and(other region) region {
	both := region{append(append([]*logic.Term{}, r.conditions...), other.conditions...), make(rowSet, len(r.rows))}
	for i, word := range r.rows {
		both.rows[i] = word & other.rows[i]
	}
	return both
}

func (r region) isEmpty() bool { return !r.rows.meets(r.rows) }

// claim returns the formula that says that a body holds throughout a region.
func (g *Guesser) claim(r region, body *logic.Term) *logic.Term {
	f := g.Terms.Implies(g.Terms.And(r.conditions...), body)
	if f.Ground() {
		return f
	}
	return g.Terms.Forall(g.k, f)
}
