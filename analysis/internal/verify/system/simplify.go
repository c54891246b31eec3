package system

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bitset"
)

// Finish returns the System, without all that cannot bear on a goal. The builder is then used up.
func (b *Builder) Finish() (*System, *Origin) {
	b.begin()
	for _, complete := range b.deferred {
		complete()
	}
	b.prune()
	b.makeReducible()
	live := b.dropFaintUpdates()
	b.contract()
	return b.canonical(live)
}

// adjacent lists the edges by one of their ends.
func (b *Builder) adjacent(end func(*draftEdge) int) [][]*draftEdge {
	lists := make([][]*draftEdge, len(b.nodes))
	for _, edge := range b.edges {
		lists[end(edge)] = append(lists[end(edge)], edge)
	}
	return lists
}

func source(e *draftEdge) int { return e.From }
func target(e *draftEdge) int { return e.To }

// reach marks the nodes that the edges lead to from some roots, when each is walked from one end to the other.
func (b *Builder) reach(roots []int, from, to func(*draftEdge) int) []bool {
	reached, next := make([]bool, len(b.nodes)), b.adjacent(from)
	for len(roots) > 0 {
		q := roots[len(roots)-1]
		if roots = roots[:len(roots)-1]; !reached[q] {
			reached[q] = true
			for _, edge := range next[q] {
				roots = append(roots, to(edge))
			}
		}
	}
	return reached
}

// prune keeps the edges that lie on a path from node 0 to a goal.
func (b *Builder) prune() {
	b.edges = slices.DeleteFunc(b.edges, func(e *draftEdge) bool { return e.Guard == b.terms.False })
	reachable := b.reach([]int{0}, source, target)
	var ends []int
	for i := range b.goals {
		goal := &b.goals[i]
		goal.Probes = slices.DeleteFunc(goal.Probes, func(p Probe) bool { return !reachable[p.Node] })
		for _, probe := range goal.Probes {
			ends = append(ends, probe.Node)
		}
		if goal.Want != Endless || !reachable[goal.Head] {
			goal.Head = -1
		} else {
			ends = append(ends, goal.Head)
		}
	}
	useful := b.reach(ends, target, source)
	b.edges = slices.DeleteFunc(b.edges, func(e *draftEdge) bool { return !reachable[e.From] || !useful[e.To] })
}

// dropFaintUpdates removes the updates of faint variables (section 3.4), and returns the others at each node.
func (b *Builder) dropFaintUpdates() []bitset.Set {
	live, entering := b.observed(), b.adjacent(target)
	type uses struct {
		guard   bitset.Set
		updated bitset.Set
		values  []bitset.Set
	}
	used := make([]uses, len(b.edges))
	for i, edge := range b.edges {
		edge.Index, used[i].guard = i, variablesIn(edge.Guard)
		used[i].updated = variablesIn(edge.Inputs...)
		for _, update := range edge.Updates {
			used[i].updated = used[i].updated.Union(variablesIn(update.Variable))
			used[i].values = append(used[i].values, variablesIn(update.Value))
		}
	}
	// needs returns what an edge reads, its Inputs included.
	needs := func(edge *draftEdge) bitset.Set {
		needed := used[edge.Index].guard
		for j, update := range edge.Updates {
			if live[edge.To].Has(int(update.Variable.Index)) {
				needed = needed.Union(used[edge.Index].values[j])
			}
		}
		return needed
	}
	for pending := slices.Clone(b.edges); len(pending) > 0; {
		edge := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		before := live[edge.To].Update(used[edge.Index].updated, needs(edge).Minus(variablesIn(edge.Inputs...)))
		if !before.SubsetOf(live[edge.From]) {
			live[edge.From] = live[edge.From].Union(before)
			pending = append(pending, entering[edge.From]...)
		}
	}
	for _, edge := range b.edges {
		needed := needs(edge)
		edge.Inputs = slices.DeleteFunc(slices.Clone(edge.Inputs), func(v *logic.Term) bool { return !needed.Has(int(v.Index)) })
		edge.Updates = slices.DeleteFunc(slices.Clone(edge.Updates), func(u Update) bool {
			return u.Variable == u.Value || !live[edge.To].Has(int(u.Variable.Index))
		})
	}
	return live
}

// observed returns the variables that the goals and suggestions read at each node.
func (b *Builder) observed() []bitset.Set {
	observed := make([]bitset.Set, len(b.nodes))
	for q, node := range b.nodes {
		observed[q] = variablesIn(node.suggested...).Union(variablesIn(node.observed...))
	}
	for _, goal := range b.goals {
		for _, probe := range goal.Probes {
			observed[probe.Node] = observed[probe.Node].Union(variablesIn(probe.Condition, probe.Actual))
		}
	}
	return observed
}

func variablesIn(terms ...*logic.Term) bitset.Set {
	var numbers []int
	for _, t := range terms {
		t.Variables(func(v *logic.Term) { numbers = append(numbers, int(v.Index)) })
	}
	return bitset.Of(numbers...)
}

// contract removes each node whose only edge does nothing, so that padding leaves no trace.
func (b *Builder) contract() {
	leaving, next := b.adjacent(source), make([]int, len(b.nodes))
	for q := range next {
		next[q] = q
	}
	resolve := func(q int) int {
		for next[q] != q {
			next[q] = next[next[q]]
			q = next[q]
		}
		return q
	}
	for q, edges := range leaving {
		if q != 0 && !b.nodes[q].pinned && len(edges) == 1 && edges[0].isIdle() && resolve(edges[0].To) != q {
			next[q] = resolve(edges[0].To)
		}
	}
	b.edges = slices.DeleteFunc(b.edges, func(e *draftEdge) bool { return next[e.From] != e.From })
	for _, edge := range b.edges {
		edge.To = resolve(edge.To)
	}
}

func (e *draftEdge) isIdle() bool {
	return e.Guard.Kind == logic.True && e.Actual.Kind == logic.True && len(e.Updates) == 0 && !e.Reads && !e.Unmeasured
}
