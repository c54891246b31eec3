package search

import (
	"iter"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// relevant returns the variables whose values matter to the goal, the most direct first.
func (k *shrinker) relevant() (relevant []int) {
	candidates, flowing := k.sources()
	r := k.replay(k.best, k.best.Steps)
	for _, v := range candidates {
		// Where the run is too long to be repeated, every value may matter.
		if len(k.best.Values[v]) > 0 && len(relevant) < mostRelevant && (r == nil || k.dependsOn(v, r.used[v], slices.Contains(flowing, v))) {
			relevant = append(relevant, v)
		}
	}
	return relevant
}

// sources returns all variables. First come those that flow into the goal's condition, the nearest first.
func (k *shrinker) sources() (order, flowing []int) {
	listed := make([]bool, len(k.Variables))
	list := func(v *logic.Term) {
		if !listed[v.Index] {
			listed[v.Index], order = true, append(order, int(v.Index))
		}
	}
	for _, probes := range k.probes {
		for _, p := range probes {
			if p.Condition != nil {
				p.Condition.Variables(list)
			}
		}
	}
	assigned := make([][]*logic.Term, len(k.Variables))
	for _, edge := range k.Edges {
		for _, update := range edge.Updates {
			assigned[update.Variable.Index] = append(assigned[update.Variable.Index], update.Value)
		}
	}
	for i := 0; i < len(order); i++ { //nolint:intrange // the list grows
		for _, value := range assigned[order[i]] {
			value.Variables(list)
		}
	}
	flowing = slices.Clip(order)
	for _, v := range k.Variables {
		list(v)
	}
	return order, flowing
}

// dependsOn reports whether the goal needs the values of v. It does not if it is also met with values near and far
// on both sides, with those of other inputs, and in another order. Values that `init` forbids do not count.
// A value that flows into the goal's condition is also needed if the goal is only met later without it.
func (k *shrinker) dependsOn(v, count int, flows bool) bool {
	const slack = 20_000 // for a loop that counts up to a greater value
	limit := 2*k.best.Steps + slack
	if flows {
		limit = k.best.Steps
	}
	free := false
	for values := range k.variations(v, count) {
		t := k.best.with(v, values)
		starts := start(k.System, k.tank, t).step()
		if free = free || starts; k.tank.Empty() || starts && k.replay(t, limit) == nil {
			return true
		}
	}
	return !free && flows && k.isTied(k.Variables[v])
}

// isTied reports whether the first state must relate a variable to another, so that it cannot vary alone.
func (k *shrinker) isTied(v *logic.Term) bool {
	return slices.ContainsFunc(k.Nodes[0].Out, func(e *system.Edge) bool {
		return slices.ContainsFunc(e.Guard.Conjuncts(), func(f *logic.Term) bool {
			return f.Kind == logic.IsZero && f.Mentions(func(w *logic.Term) bool { return w == v }) && f.Mentions(func(w *logic.Term) bool { return w != v })
		})
	})
}

// variations returns other values for a variable, of which the run takes count.
func (k *shrinker) variations(v, count int) iter.Seq[[]logic.Value] {
	values := k.best.Values[v]
	offsets := []bigint.Int{bigint.New(1), bigint.New(-1), bigint.New(1000), bigint.New(-1001)}
	for _, others := range k.best.Values {
		if offset := Nth(others, 0).Int.Sub(values[0].Int); len(offsets) < 8 && !offset.IsZero() && !slices.ContainsFunc(offsets, offset.Equal) {
			offsets = append(offsets, offset)
		}
	}
	isArray, changed := k.Variables[v].Sort == logic.Array, func(change func(i int64, n bigint.Int) bigint.Int) []logic.Value {
		if k.Variables[v].Sort == logic.Array {
			return []logic.Value{{Array: changedEntries(values[0].Array, change)}}
		}
		list := make([]logic.Value, max(len(values), min(count, mostEntries)))
		for i := range list {
			list[i].Int = change(int64(i), Nth(values, i).Int)
		}
		return list
	}
	return func(yield func([]logic.Value) bool) {
		for _, offset := range offsets {
			if !yield(changed(func(_ int64, n bigint.Int) bigint.Int { return n.Add(offset) })) {
				return
			}
		}
		for slope := int64(-1); slope <= 1 && (isArray || count > 1); slope++ {
			if !yield(changed(func(i int64, _ bigint.Int) bigint.Int { return bigint.New(slope * i) })) {
				return
			}
		}
		for at := int64(0); at < drawnEntries && isArray; at++ { // `init` may fix the other entries.
			if !yield(changed(func(i int64, n bigint.Int) bigint.Int {
				if i == at {
					return n.Add(bigint.New(1))
				}
				return n
			})) {
				return
			}
		}
	}
}

// changedEntries applies a function to the first entries of an array, to those that are set, and to its default.
func changedEntries(array *logic.Entries, change func(i int64, n bigint.Int) bigint.Int) *logic.Entries {
	entries := array.Clone()
	for i := range int64(drawnEntries) {
		entries.Set[i] = entries.At(bigint.New(i))
	}
	for i, entry := range entries.Set {
		entries.Set[i] = change(i, entry)
	}
	entries.Default = change(drawnEntries, entries.Default)
	return entries
}
