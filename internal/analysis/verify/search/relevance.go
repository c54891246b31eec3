package search

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// relevant returns the variables whose values matter to the goal, the most direct first.
func (k *shrinker) relevant() (relevant []int) {
	candidates := k.sources()
	for _, v := range candidates[:min(len(candidates), 2*mostRelevant)] {
		if len(relevant) < mostRelevant && k.dependsOn(v) {
			relevant = append(relevant, v)
		}
	}
	return relevant
}

// sources returns the variables to which the best trace gives values: first
// those that flow into the goal's condition, the nearest first, and then the others.
func (k *shrinker) sources() []int {
	var order []int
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
	for i := 0; i < len(order); i++ {
		for _, value := range assigned[order[i]] {
			value.Variables(list)
		}
	}
	for _, v := range k.Variables {
		list(v)
	}
	return slices.DeleteFunc(order, func(v int) bool { return len(k.best.Values[v]) == 0 })
}

// dependsOn reports whether the goal needs the values of v. It does not if it is also met with values
// near and far on both sides, and with those of other inputs. Values that `init` forbids do not count.
func (k *shrinker) dependsOn(v int) bool {
	values := k.best.Values[v]
	offsets := []bigint.Int{bigint.New(1), bigint.New(-1), bigint.New(1000), bigint.New(-1001)}
	for _, others := range k.best.Values {
		if offset := Nth(others, 0).Int.Sub(values[0].Int); len(offsets) < 8 && !offset.IsZero() && !slices.ContainsFunc(offsets, offset.Equal) {
			offsets = append(offsets, offset)
		}
	}
	return slices.ContainsFunc(offsets, func(offset bigint.Int) bool {
		if k.Variables[v].Sort == logic.Array { // Entries may matter only by how they compare.
			return k.misses(v, moved(values, offset, true)) || k.misses(v, scrambled(values, offset))
		}
		return k.misses(v, moved(values, offset, false))
	})
}

// misses reports whether a run can start with other values for v, and then does not meet the goal.
func (k *shrinker) misses(v int, values []logic.Value) bool {
	const slack = 20_000 // for a loop that counts up to the greater value
	t := k.best.with(v, values)
	return k.tank.Empty() || start(k.System, k.tank, t).step() && k.replay(t, 2*k.best.Steps+slack) == nil
}

func moved(values []logic.Value, offset bigint.Int, arrays bool) []logic.Value {
	values = slices.Clone(values)
	for i, value := range values {
		if !arrays {
			values[i].Int = value.Int.Add(offset)
			continue
		}
		entries := value.Array.Clone()
		entries.Default = entries.Default.Add(offset)
		for index, entry := range entries.Set {
			entries.Set[index] = entry.Add(offset)
		}
		values[i].Array = entries
	}
	return values
}

func scrambled(values []logic.Value, slope bigint.Int) []logic.Value {
	entries := &logic.Entries{Set: map[int64]bigint.Int{}}
	for i := range int64(drawnEntries) {
		entries.Set[i] = slope.Mul(bigint.New(i))
	}
	return slices.Repeat([]logic.Value{{Array: entries}}, len(values))
}
