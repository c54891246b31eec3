// Package ranges is the domain of the checker's first stage: a range for each variable,
// for the entries and the length of each array, and for what a channel holds.
package ranges

import (
	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// Value is what is known of one Var.
type Value struct {
	Range numeric.Interval
	// Gap says that the value depends on text that does not parse.
	Gap bool
}

// Equal reports whether two values are the same in all respects.
func (v Value) Equal(w Value) bool {
	return v.Gap == w.Gap && v.Range.Equal(w.Range)
}

// Memory is an abstract memory. A Var that it lacks can be anything.
type Memory = solver.State[Value]

// Derivation is the memories throughout a region.
type Derivation = solver.Derivation[Memory]

// anything returns the values that a Var can have at all.
func anything(v ir.Var) Value {
	if v.Kind() != ir.ArrayLength {
		return Value{Range: numeric.Integers()}
	}
	if length, declared := v.DeclaredLength(); declared {
		return Value{Range: numeric.Between(length, length)}
	}
	return Value{Range: numeric.AtLeast(1)}
}

// Get returns the value of v in m.
func Get(m Memory, v ir.Var) Value {
	if !m.Reachable {
		return Value{Range: numeric.Empty()}
	}
	if value, ok := m.Vars.Get(v); ok {
		return value
	}
	return anything(v)
}

func set(m Memory, v ir.Var, value Value) Memory {
	switch {
	case !m.Reachable || value.Range.IsEmpty():
		return Memory{}
	case value.Equal(anything(v)):
		m.Vars = m.Vars.Delete(v)
	default:
		m.Vars = m.Vars.Set(v, value)
	}
	return m
}

func (v Value) join(w Value) Value {
	return Value{v.Range.Join(w.Range), v.Gap || w.Gap}
}

// Domain is the lattice of memories, and the effect of actions on them.
type Domain struct{}

// Bottom returns the memory of a place that no run reaches.
func (Domain) Bottom() Memory { return Memory{} }

// IsBottom reports whether m is ⊥.
func (Domain) IsBottom(m Memory) bool { return !m.Reachable }

// IsEmpty reports whether m is ⊥.
func (Domain) IsEmpty(m Memory) bool { return !m.Reachable }

// Leq reports whether a ⊑ b.
func (Domain) Leq(a, b Memory) bool {
	if !a.Reachable || !b.Reachable {
		return !a.Reachable
	}
	for v := range a.Vars.Differences(b.Vars) {
		if x, y := Get(a, v), Get(b, v); !x.Range.Leq(y.Range) || x.Gap && !y.Gap {
			return false
		}
	}
	return true
}

// Join returns a ⊔ b.
func (Domain) Join(a, b Memory) Memory {
	return combine(a, b, func(_ ir.Var, x, y Value) Value { return x.join(y) })
}

// combine merges the values on which two memories differ.
func combine(a, b Memory, merge func(v ir.Var, x, y Value) Value) Memory {
	switch {
	case !a.Reachable:
		return b
	case !b.Reachable:
		return a
	}
	merged := a
	for v := range a.Vars.Differences(b.Vars) {
		merged = set(merged, v, merge(v, Get(a, v), Get(b, v)))
	}
	return merged
}
