package contents

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A sweep is a loop that steps a counter by the same number in each iteration. What it has done so far can be
// read off its body, without a run (Kovács and Voronkov, "Finding loop invariants for programs over arrays").
type sweep struct {
	counter *logic.Term
	step    bigint.Int
	// paths are the states after the ways through the body, over the variables at its start.
	paths []system.State
}

func (h *head) findSweep() *sweep {
	var paths []system.State
	if !h.walk(h.loop.Head, h.Initially(), &paths) || len(paths) == 0 {
		return nil
	}
	var best *sweep
	for v := range h.loop.Modified.Intersect(h.Nodes[h.loop.Head].Live).All() {
		counter, next := h.Variables[v], paths[0].Values[v]
		if counter.Sort != logic.Int || slices.ContainsFunc(paths, func(p system.State) bool { return p.Values[v] != next }) {
			continue
		}
		indexes := slices.ContainsFunc(h.accesses, func(a access) bool { return h.holds(a.node) && mentions(a.index, counter) })
		if step := h.Terms.Sub(next, counter); step.Kind == logic.Number && !step.Value.IsZero() && (best == nil || indexes) {
			best = &sweep{counter, step.Value, paths}
		}
	}
	return best
}

// walk collects the paths from a node back to the head, and reports whether they are few. An inner loop gives what it modifies any value.
func (h *head) walk(node int, state system.State, paths *[]system.State) bool {
	const mostPaths, mostSteps = 8, 60
	if inner := h.HeadedBy(node); inner != nil && inner != h.loop {
		state.Values = slices.Clone(state.Values)
		for v := range inner.Modified.All() {
			state.Values[v] = h.Terms.Fresh(h.Variables[v].Sort)
		}
	}
	for _, edge := range h.Nodes[node].Out {
		if !h.holds(edge.To) || edge.To <= node && edge.To != h.loop.Head {
			continue
		}
		if len(*paths) == mostPaths || state.Path.Len() > mostSteps || !h.tank.Spend(40+len(h.Variables)) {
			return false
		}
		if after := h.After(state, edge); edge.To == h.loop.Head {
			*paths = append(*paths, after)
		} else if !h.walk(edge.To, after, paths) {
			return false
		}
	}
	return true
}

// swept says that the counter has had a value in an earlier iteration.
func (h *head) swept(value *logic.Term) *logic.Term {
	t, now, first := h.Terms, h.sweep.counter, h.AtEntry(h.sweep.counter)
	if h.sweep.step.Sign() < 0 {
		value, now, first = t.Neg(value), t.Neg(now), t.Neg(first)
	}
	return t.And(t.Le(first, value), t.Lt(value, now), t.IsZero(t.Rem(t.Sub(value, first), t.Number(h.sweep.step.Abs()))))
}

// summary offers that each earlier iteration took some path, and that what it stored is still there.
func (h *head) summary() {
	if h.sweep == nil {
		return
	}
	t, swept := h.Terms, region{conditions: []*logic.Term{h.swept(h.k)}}
	if tested := h.eitherPath(nil); tested != t.True {
		h.offer(h.claim(swept, tested))
	}
	for _, array := range h.Variables {
		if array.Sort == logic.Array && h.changes(array) && h.knows(array) {
			h.offer(h.claim(swept, h.eitherPath(array)))
			h.untouched(array)
		}
	}
}

// eitherPath says that iteration k passed the tests of arrays on some path, and made its store in an array, unless that is nil.
func (h *head) eitherPath(array *logic.Term) *logic.Term {
	t := h.Terms
	var ways []*logic.Term
	for _, path := range h.sweep.paths {
		var facts []*logic.Term
		note := func(f *logic.Term) {
			if f = h.inIteration(f); f != nil {
				facts = append(facts, f)
			}
		}
		for _, f := range t.And(path.Path.Since(nil)...).Conjuncts() {
			if readsArray(f) || array != nil && !h.onEveryPath(f) {
				note(f)
			}
		}
		if array != nil && h.position(array) != nil {
			at := h.position(array)
			value := t.Select(path.Values[array.Index], at)
			if value = h.inIteration(value); value != nil {
				facts = append(facts, t.Eq(t.Select(array, t.Replace(at, h.sweep.counter, h.k)), value))
			}
		}
		ways = append(ways, t.And(facts...))
	}
	return t.Or(ways...)
}

func (h *head) onEveryPath(f *logic.Term) bool {
	return !slices.ContainsFunc(h.sweep.paths, func(p system.State) bool {
		return !slices.Contains(h.Terms.And(p.Path.Since(nil)...).Conjuncts(), f)
	})
}

// stores returns the indices at which an iteration stores in an array, or false if an inner loop does.
func (h *head) stores(array *logic.Term) (indices []*logic.Term, known bool) {
	for _, path := range h.sweep.paths {
		value := path.Values[array.Index]
		for ; value.Kind == logic.Update; value = value.Args[0] {
			indices = include(indices, value.Args[1])
		}
		if value != array {
			return nil, false
		}
	}
	return indices, true
}

// moves reports whether an index is the counter, or minus the counter, plus something that stays.
func (h *head) moves(index *logic.Term) bool {
	coef := index.Coefficient(h.sweep.counter)
	return coef.BitLen() == 1 && h.stays(h.Terms.Sub(index, h.Terms.Scale(coef, h.sweep.counter)))
}

// stays reports whether a term of a path has the same value in all iterations.
func (h *head) stays(t *logic.Term) bool { return h.knows(t) && !h.changes(t) }

// position returns the one moving index at which an array is stored in, or nil.
func (h *head) position(array *logic.Term) *logic.Term {
	indices, _ := h.stores(array)
	if indices = those(indices, 2, h.moves); len(indices) != 1 {
		return nil
	}
	return indices[0]
}

// inIteration returns the value that a term of a path had when the counter was k, or nil if that is lost.
func (h *head) inIteration(term *logic.Term) *logic.Term {
	t, lost := h.Terms, term.Features&logic.HasQuantifier != 0
	var r *logic.Rewriter
	r = t.Rewriter(func(x *logic.Term) *logic.Term {
		switch {
		case x == h.sweep.counter:
			return h.k
		case x.Kind == logic.Variable:
			lost = lost || !h.stays(x)
		case x.Kind == logic.Select && x.Args[0].Kind == logic.Variable && h.changes(x.Args[0]) && h.position(x.Args[0]) != nil:
			// An entry behind the position has its last value, and any other still had its first.
			array, at := x.Args[0], h.position(x.Args[0])
			ahead := t.Scale(at.Coefficient(h.sweep.counter).Mul(h.sweep.step), t.Sub(x.Args[1], at))
			if ahead.Kind == logic.Number && ahead.Value.Sign() >= 0 {
				array = h.AtEntry(array)
			}
			return t.Select(array, r.Rewrite(x.Args[1]))
		}
		return nil
	})
	if term = r.Rewrite(term); lost {
		return nil
	}
	return term
}

// untouched offers that an array has its first values wherever no iteration has stored.
func (h *head) untouched(array *logic.Term) {
	t := h.Terms
	indices, known := h.stores(array)
	either := []*logic.Term{t.Eq(t.Select(array, h.k), t.Select(h.AtEntry(array), h.k))}
	for _, index := range indices {
		if h.stays(index) {
			either = append(either, t.Eq(h.k, index))
			continue
		}
		coef := index.Coefficient(h.sweep.counter)
		known, either = known && h.moves(index), append(either, h.swept(t.Add(h.sweep.counter, t.Scale(coef, t.Sub(h.k, index)))))
	}
	if known {
		h.offer(t.Forall(h.k, t.Or(either...)))
	}
}

// sentinels offers, for each scan in the loop or the loop itself, that some entry ahead of it will stop it.
func (h *head) sentinels() {
	t := h.Terms
	for _, scan := range h.heads {
		if scan.sweep == nil || !h.loop.Holds(scan.loop) || len(scan.sweep.paths) != 1 {
			continue
		}
		goesOn, counter := scan.eitherPath(nil), scan.sweep.counter
		scans := func(a access) bool {
			return scan.holds(a.node) && mentions(a.index, counter) && mentions(goesOn, a.array)
		}
		if !slices.ContainsFunc(h.accesses, scans) || !h.knows(goesOn) || !h.knows(counter) {
			continue
		}
		for _, end := range h.ends(sources(goesOn)...) {
			start, limit := counter, end
			if scan.sweep.step.Sign() < 0 {
				start, limit = end, t.Plus(counter, 1)
			}
			if !mentions(end, counter) {
				h.suppose(h.states, t.Not(t.ForallIn(h.k, start, limit, goesOn)), h.scalarCases())
			}
		}
	}
}
