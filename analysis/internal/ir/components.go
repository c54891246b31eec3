package ir

import "slices"

// StrongComponents returns the strong components in a topological order of the
// reduced graph, each with its nodes ascending (Kosaraju's algorithm, figure 4.16).
func (t *SpanningTree) StrongComponents() [][]Node {
	var components [][]Node
	assigned := make([]bool, len(t.Order))
	for _, first := range t.Order {
		if assigned[first] {
			continue
		}
		var component []Node
		t.Flow.walkBack(first, func(q Node) bool {
			if assigned[q] {
				return false
			}
			assigned[q], component = true, append(component, q)
			return true
		})
		slices.Sort(component)
		components = append(components, component)
	}
	return components
}

// Dominators returns the immediate dominator of each node (section 4.3): the
// last node before it that lies on every path from the start. It is NoNode for
// the start and for nodes that the start does not reach.
//
// The algorithm is Cooper, Harvey and Kennedy's, from "A Simple, Fast Dominance
// Algorithm": guess the tree parent, and move guesses up until they hold.
func (t *SpanningTree) Dominators() []Node {
	dominator := noNodes(len(t.Order))
	common := func(a, b Node) Node {
		for a != b {
			if t.Number[a] < t.Number[b] {
				a, b = b, a
			}
			a = dominator[a]
		}
		return a
	}
	below := t.Order[t.Number[t.Flow.Start()]:]
	for _, q := range below {
		dominator[q] = t.Parent[q]
	}
	for changed := true; changed; {
		changed = false
		for _, q := range below {
			guess := dominator[q]
			for _, e := range t.Flow.Entering(q) {
				if from := t.Flow.Source(e); t.Reaches(from) {
					guess = common(guess, from)
				}
			}
			dominator[q], changed = guess, changed || guess != dominator[q]
		}
	}
	return dominator
}
