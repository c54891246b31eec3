package solver

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// A Cache reuses results R that are a pure function of a region and of what a
// memory says about the region's Vars. The results live in the regions' memos,
// so they outlast the Cache, which serves one traversal. Each analysis has its
// own pair of types V and R.
type Cache[V ir.Value[V], R any] struct {
	// Rebase returns a result that is like old, but for another memory. It passes
	// each memory in old through move, which swaps the Vars that the region
	// does not touch for those of the new memory.
	Rebase func(old R, move func(ir.VarMap[V]) ir.VarMap[V]) R

	astray   int      // lookups since a memory was last found as the very same object
	culprits []ir.Var // in which memories have lately been found to differ
}

type cached[V ir.Value[V], R any] struct {
	memory ir.VarMap[V]
	result R
}

// capacity leaves room for each round of an enclosing loop.
const capacity = 6

// Get returns the result for r and memory, and calls compute only if no known
// one will do. What is computed after ctx was cancelled is not kept.
func (c *Cache[V, R]) Get(ctx context.Context, r *ir.Region, memory ir.VarMap[V], compute func() R) R {
	if known, ok := memo.Find(&r.Memo, func(e *cached[V, R]) bool { return e.memory.Same(memory) }); ok {
		c.astray = 0
		return known.result
	}
	// Once the effect of an edit has died out, going on with the old objects
	// makes all later lookups hit above. Comparing whole memories is dear, so it
	// is tried ever more rarely.
	if c.astray++; c.astray&(c.astray-1) == 0 || c.astray < capacity {
		if known, ok := memo.Find(&r.Memo, func(e *cached[V, R]) bool { return c.equal(e.memory, memory) }); ok {
			return known.result
		}
	}
	var result R
	if known, ok := memo.Find(&r.Memo, func(e *cached[V, R]) bool { return agree(e.memory, memory, r.Vars()) }); ok {
		result = c.Rebase(known.result, func(old ir.VarMap[V]) ir.VarMap[V] { return Overlay(memory, old, r.Vars()) })
	} else {
		result = compute()
	}
	if ctx.Err() == nil {
		memo.Add(&r.Memo, &cached[V, R]{memory, result}, capacity)
	}
	return result
}

// equal compares whole memories. A difference tends to last, so the latest ones are looked at first.
func (c *Cache[V, R]) equal(a, b ir.VarMap[V]) bool {
	if !agree(a, b, c.culprits) {
		return false
	}
	for v := range a.Differences(b) {
		c.culprits = append(c.culprits[max(0, len(c.culprits)-capacity):], v)
		return false
	}
	return true
}

func agree[V ir.Value[V]](a, b ir.VarMap[V], on []ir.Var) bool {
	for _, v := range on {
		x, inA := a.Get(v)
		y, inB := b.Get(v)
		if inA != inB || inA && !x.Equal(y) {
			return false
		}
	}
	return true
}

// Overlay returns base with what top says about the given Vars.
func Overlay[V ir.Value[V]](base, top ir.VarMap[V], on []ir.Var) ir.VarMap[V] {
	for _, v := range on {
		if value, ok := top.Get(v); ok {
			base = base.Set(v, value)
		} else {
			base = base.Delete(v)
		}
	}
	return base
}

// A State gives each Var a value on its own, or is ⊥. The zero value is ⊥.
type State[V ir.Value[V]] struct {
	Vars      ir.VarMap[V]
	Reachable bool
}

// Reusing returns the Reuse of a [Nesting] whose states are States, and whose
// operations leave alone the Vars that a region does not touch.
func Reusing[V ir.Value[V]](ctx context.Context) func(*ir.Region, State[V], func() *Derivation[State[V]]) *Derivation[State[V]] {
	cache := Cache[V, *Derivation[State[V]]]{Rebase: rebase[V]}
	return func(r *ir.Region, entry State[V], solve func() *Derivation[State[V]]) *Derivation[State[V]] {
		return cache.Get(ctx, r, entry.Vars, solve)
	}
}

func rebase[V ir.Value[V]](old *Derivation[State[V]], move func(ir.VarMap[V]) ir.VarMap[V]) *Derivation[State[V]] {
	d := *old
	d.Throws = append([]Thrown[State[V]](nil), old.Throws...)
	states := []*State[V]{&d.Entry, &d.Normal, &d.Break, &d.Continue}
	for i := range d.Throws {
		states = append(states, &d.Throws[i].State)
	}
	for _, s := range states {
		if s.Reachable {
			s.Vars = move(s.Vars)
		}
	}
	return &d
}
