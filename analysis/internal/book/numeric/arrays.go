package numeric

import (
	"iter"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A layout says which entries of an array share an abstract value.
type layout uint8

const (
	oneCell         layout = iota // sections 5.1 and 5.3
	evenAndOddCells               // exercise 5.17
	cellPerEntry                  // section 5.2; an array of no known length has oneCell
)

// An array is what an analysis knows of an array before it starts.
type array[V any] struct {
	layout layout
	cells  int
	length V     // the value of A#
	last   Bound // no index is greater
	tooBig bool  // for the layout that was asked for
}

func (ev *evaluator[V]) newArray(v ir.Var, init []ir.InitialMemory, wanted layout) array[V] {
	a, lengths := array[V]{layout: oneCell, cells: 1, length: ev.domain.Bottom()}, Empty()
	for _, r := range lengthsOf(v, init) {
		a.length, lengths = ev.domain.Join(a.length, ev.domain.Abstract(r)), lengths.Join(Hull(r))
	}
	a.last = lengths.Hi.Plus(-1)
	switch length, known := lengths.Constant(); {
	case wanted == evenAndOddCells:
		a.layout, a.cells = wanted, 2
	case wanted == cellPerEntry && known && bigint.New(maxEntries).Less(length):
		a.tooBig = true
	case wanted == cellPerEntry && known:
		n, _ := length.Int64()
		a.layout, a.cells = wanted, int(n)
	}
	return a
}

// lengthsOf returns the lengths that an array may have. They are at least 1.
func lengthsOf(v ir.Var, init []ir.InitialMemory) (lengths ir.Values) {
	if declared, ok := v.DeclaredLength(); ok {
		n := bigint.New(declared)
		return ir.Values{{Min: &n, Max: &n}}
	}
	one := bigint.New(1)
	for _, alternative := range init {
		restriction, _ := alternative.Find(v.Length())
		for _, r := range restriction.Values {
			if r.Min == nil || r.Min.Less(one) {
				r.Min = &one
			}
			if !Hull(r).IsEmpty() {
				lengths = append(lengths, r)
			}
		}
	}
	return lengths
}

// filled returns the cells of a variable or array that all hold one value.
func (ev *evaluator[V]) filled(v ir.Var, value V) cells[V] {
	return slices.Repeat(cells[V]{value}, max(1, ev.arrays[v].cells))
}

// selected yields the cells of an array that an index may fall in: none if it is
// surely out of bounds.
func (ev *evaluator[V]) selected(v ir.Var, index V) iter.Seq[int] {
	return func(yield func(int) bool) {
		a := ev.arrays[v]
		if !ev.domain.MayIndex(index, a.last) {
			return
		}
		for i := range a.cells {
			falls := a.layout == oneCell || ev.domain.Leq(ev.number(i), index)
			if falls && !yield(i) {
				return
			}
		}
	}
}
