package search

import (
	"context"
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A shrinker makes a trace small: short lists, and numbers near 0.
type shrinker struct {
	*system.System
	probes [][]probe
	tank   *fuel.Tank
	best   *Trace
}

// tidy returns a small trace that meets the same goal, with its Relevant values.
func tidy(s *system.System, goal int, t *Trace) *Trace {
	k := &shrinker{System: s, probes: probesAt(s, []int{goal}), best: t}
	k.tank = fuel.New(context.Background(), shrinking)
	k.accept(t)
	for progress := true; progress && !k.tank.Empty(); {
		progress = false
		for _, sort := range []logic.Sort{logic.Int, logic.Array} { // Shorter lengths leave fewer entries to shrink.
			for v, variable := range s.Variables {
				progress = variable.Sort == sort && k.shrinkList(v) || progress
			}
		}
		progress = progress || k.shrinkPairs()
	}
	k.tank = fuel.New(context.Background(), weighing)
	tidied := *k.best
	tidied.Relevant = k.relevant()
	return &tidied
}

// replay returns the run of a trace up to the goal, or nil if it does not get there in so many steps.
func (k *shrinker) replay(t *Trace, steps int) *run {
	for r := start(k.System, k.tank, t); r.steps <= steps && !k.tank.Empty(); {
		if slices.ContainsFunc(k.probes[r.node], r.meets) {
			return r
		}
		if !r.step() {
			break
		}
	}
	return nil
}

// accept makes a trace the best if it meets the goal, and is hardly longer.
func (k *shrinker) accept(t *Trace) bool {
	r := k.replay(t, k.best.Steps+k.best.Steps/4+8)
	if r != nil {
		k.best = r.soFar()
	}
	return r != nil
}

func (k *shrinker) shrinkList(v int) (progress bool) {
	try := func(values ...logic.Value) bool {
		accepted := k.accept(k.best.with(v, values))
		progress = progress || accepted
		return accepted
	}
	for values := k.best.Values[v]; len(values) > 1; values = k.best.Values[v] {
		if !try(logic.Value{}) && !try(values[len(values)-1]) && !try(values[len(values)/2:]...) && !try(values[1:]...) {
			break
		}
	}
	for i := 0; i < len(k.best.Values[v]) && !k.tank.Empty(); i++ {
		values := slices.Clone(k.best.Values[v])
		replace := func(value logic.Value) bool {
			return try(slices.Replace(slices.Clone(values), i, i+1, value)...)
		}
		if array := values[i].Array; array != nil {
			k.shrinkArray(array, func(e *logic.Entries) bool { return replace(logic.Value{Array: e}) })
		} else {
			shrinkNumber(values[i].Int, func(n bigint.Int) bool { return replace(logic.Value{Int: n}) })
		}
	}
	return progress
}

// shrinkPairs moves two numbers by the same amount, as n and A# must if they are to stay equal.
func (k *shrinker) shrinkPairs() (progress bool) {
	var large []int
	for v, values := range k.best.Values {
		if len(values) == 1 && values[0].Int.BitLen() > 1 && len(large) < mostRelevant {
			large = append(large, v)
		}
	}
	for i, u := range large {
		for _, v := range large[:i] {
			first := Nth(k.best.Values[u], 0).Int
			second := Nth(k.best.Values[v], 0).Int
			shrinkNumber(first, func(n bigint.Int) bool {
				other := second.Add(n.Sub(first))
				accepted := other.Abs().Less(second.Abs()) && k.accept(k.best.with(u, []logic.Value{{Int: n}}).with(v, []logic.Value{{Int: other}}))
				progress = progress || accepted
				return accepted
			})
		}
	}
	return progress
}

func (k *shrinker) shrinkArray(array *logic.Entries, accept func(*logic.Entries) bool) {
	try := func(change func(*logic.Entries)) bool {
		if k.tank.Empty() {
			return false
		}
		other := array.Clone()
		if change(other); !accept(other) {
			return false
		}
		array = other
		return true
	}
	shrinkNumber(array.Default, func(n bigint.Int) bool {
		return try(func(e *logic.Entries) { e.Default = n }) || try(func(e *logic.Entries) {
			*e = *changedEntries(e, func(_ int64, same bigint.Int) bigint.Int { return same })
			e.Default = n
		})
	})
	indices := slices.Sorted(maps.Keys(array.Set))
	for count := len(indices); count > 0; count /= 2 { // A run mostly reads the first entries.
		for count <= len(indices) && try(func(e *logic.Entries) {
			for _, i := range indices[len(indices)-count:] {
				delete(e.Set, i)
			}
		}) {
			indices = indices[:len(indices)-count]
		}
	}
	for _, i := range indices {
		shrinkNumber(array.Set[i], func(n bigint.Int) bool { return try(func(e *logic.Entries) { e.Set[i] = n }) })
	}
}

// shrinkNumber offers numbers that are simpler than the last one accepted: the very simplest, and then by bisection.
func shrinkNumber(n bigint.Int, accept func(bigint.Int) bool) {
	const simplest = 3
	for _, small := range []int64{0, 1, -1, 2, -2, simplest} {
		if candidate := bigint.New(small); candidate.Equal(n) || accept(candidate) {
			return
		}
	}
	if n.Sign() < 0 && accept(n.Neg()) {
		n = n.Neg()
	}
	sign, two := bigint.New(int64(n.Sign())), bigint.New(2)
	if n.BitLen() > 64 || !accept(n.Sub(sign)) && (n.BitLen() < 3 || !accept(n.Sub(sign.Mul(two)))) {
		if half := n.Quo(two); n.BitLen() > 3 {
			accept(half)
		}
		return
	}
	for n, refused := n.Sub(sign), sign.Mul(bigint.New(simplest)); bigint.New(1).Less(n.Sub(refused).Abs()); {
		if middle := n.Add(refused).Quo(two); accept(middle) {
			n = middle
		} else {
			refused = middle
		}
	}
}
