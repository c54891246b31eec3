package numeric

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Memory gives abstract values to all variables and arrays. The zero value is
// the memory ⊥; no other memory has a ⊥ in it.
type Memory[V ir.Value[V]] struct {
	reached bool
	values  ir.VarMap[cells[V]]
}

// cells are the immutable values of one name: one for a variable, and for an array
// as many as its layout says.
type cells[V ir.Value[V]] []V

func (c cells[V]) Equal(d cells[V]) bool { return slices.EqualFunc(c, d, V.Equal) }

func (m Memory[V]) get(v ir.Var) cells[V] {
	c, _ := m.values.Get(v)
	return c
}

func (m Memory[V]) with(v ir.Var, c cells[V]) Memory[V] {
	return Memory[V]{true, m.values.Set(v, c)}
}

// Bottom is the memory ⊥.
func (a *Analysis[V]) Bottom() Memory[V] { return Memory[V]{} }

// Leq is the domain's order, lifted pointwise.
func (a *Analysis[V]) Leq(m, n Memory[V]) bool {
	if !m.reached || !n.reached {
		return !m.reached
	}
	for v := range m.values.Differences(n.values) {
		if !slices.EqualFunc(m.get(v), n.get(v), a.domain.Leq) {
			return false
		}
	}
	return true
}

// Join is the domain's join, lifted pointwise.
func (a *Analysis[V]) Join(m, n Memory[V]) Memory[V] { return merge(m, n, a.domain.Join) }

// merge lifts to memories an operator for which ⊥ is neutral and op(x, x) is x.
// The result shares what it can with next, and so with the fact that next came from.
func merge[V ir.Value[V]](old, next Memory[V], op func(old, next V) V) Memory[V] {
	switch {
	case !old.reached:
		return next
	case !next.reached:
		return old
	}
	return Memory[V]{true, next.values.Union(old.values, func(_ ir.Var, next, old cells[V]) (cells[V], bool) {
		merged := make(cells[V], len(old))
		for i := range merged {
			merged[i] = op(old[i], next[i])
		}
		return merged, true
	})}
}

// initial is the abstraction of one alternative of `init`.
func (a *Analysis[V]) initial(init ir.InitialMemory) Memory[V] {
	m := Memory[V]{reached: true}
	for _, v := range a.vars {
		restriction, _ := init.Find(v)
		c := a.filled(v, a.abstract(restriction.Values))
		if restriction.Entries != nil {
			c = a.filled(v, a.domain.Bottom())
			// A cell that no entry falls in, as the odd one of [7], must not stay ⊥.
			for i := range max(len(c), len(restriction.Entries)) {
				entry := a.abstract(restriction.Entries[i%len(restriction.Entries)])
				c[i%len(c)] = a.domain.Join(c[i%len(c)], entry)
			}
		}
		m = m.with(v, c)
	}
	return m
}
