package security

import (
	"context"
	"iter"
	"math/big"
	"math/bits"
)

// A matrix is a flow relation (definition 7.13) on numbered containers. It maps
// each target to its column, and leaves out the columns that are all None.
type matrix map[int]*column

// A column holds, for each kind but None, the set of the sources whose flow is
// of at least that kind. So max and min on kinds are union and intersection.
type column [Explicit + 1]big.Int

// at is F(from, to).
func (f matrix) at(from, to int) Kind {
	kind := None
	if c := f[to]; c != nil {
		for kind < Explicit && c[kind+1].Bit(from) == 1 {
			kind++
		}
	}
	return kind
}

func (f matrix) column(to int) *column {
	if f[to] == nil {
		f[to] = new(column)
	}
	return f[to]
}

// record adds one flow to a column.
func (c *column) record(from int, kind Kind) {
	for k := Sanitised; k <= kind; k++ {
		c[k].SetBit(&c[k], from, 1)
	}
}

// add takes the more worrying flow from each source.
func (c *column) add(other *column) {
	for k := Sanitised; k <= Explicit; k++ {
		c[k].Or(&c[k], &other[k])
	}
}

// add makes f into f ⊕ g.
func (f matrix) add(g matrix) {
	for to, added := range g {
		f.column(to).add(added)
	}
}

// weight is the sum of all the kinds in f, so it grows whenever f does.
func (f matrix) weight() (sum int) {
	for _, c := range f {
		for k := range c {
			for _, word := range c[k].Bits() {
				sum += bits.OnesCount(uint(word))
			}
		}
	}
	return sum
}

// times is f ⊗ g: a flow of f and then one of g make a flow of the lesser kind.
func (f matrix) times(g matrix) matrix {
	product := matrix{}
	for to, second := range g {
		for k := Sanitised; k <= Explicit; k++ {
			for via := range members(&second[k]) {
				if first := f[via]; first != nil {
					sources := &product.column(to)[k]
					sources.Or(sources, &first[k])
				}
			}
		}
	}
	return product
}

// then makes f into (f ⊗ g) ⊕ f ⊕ g, the flows of a sequence.
func (f matrix) then(g matrix) {
	f.add(f.times(g))
	f.add(g)
}

// close makes f into its transitive closure. Each squaring doubles the length
// of the paths covered, so N containers need ⌈log₂ N⌉ (proposition 7.59).
func (f matrix) close(ctx context.Context) {
	for before, now := 0, f.weight(); before < now && ctx.Err() == nil; before, now = now, f.weight() {
		f.add(f.times(f))
	}
}

// members yields the members of a set in ascending order.
func members(set *big.Int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range set.Bits() {
			for ; word != 0; word &= word - 1 {
				if !yield(i*bits.UintSize + bits.TrailingZeros(uint(word))) {
					return
				}
			}
		}
	}
}
