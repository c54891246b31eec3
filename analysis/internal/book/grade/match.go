package grade

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A matcher looks for an isomorphism by backtracking. It takes the program's edges
// in source order, so a wrong choice between equal guards shows within its branch.
// The first difference is where the attempt that got furthest failed.
type matcher struct {
	program *ir.Graph
	drawing *drawing
	edges   []*ir.Edge // in the order of matching
	actions []spelling // by the index of an edge
	leaves  []int      // for each node, the place in edges after the last that leaves it

	image    map[ir.Node]string
	preimage map[string]ir.Node
	used     []bool // arrows

	fuel       int
	furthest   int
	difference string
}

// matchingSteps is the budget of one comparison, besides a few steps for each edge.
const matchingSteps = 1_000_000

func newMatcher(program *ir.Graph, d *drawing) *matcher {
	m := &matcher{
		program: program, drawing: d, image: map[ir.Node]string{}, preimage: map[string]ir.Node{}, used: make([]bool, len(d.arrows)),
		edges: matchingOrder(program), leaves: make([]int, program.Nodes()), fuel: matchingSteps + 10*len(program.Edges), furthest: -1,
	}
	for _, e := range program.Edges {
		m.actions = append(m.actions, spell(e.Action))
	}
	for i, e := range m.edges {
		m.leaves[e.From] = i + 1
	}
	return m
}

// matchingOrder is the order of the edges, except that each waits until its source has been reached.
func matchingOrder(g *ir.Graph) (order []*ir.Edge) {
	reached, taken := make([]bool, g.Nodes()), make([]bool, len(g.Edges))
	var take func(e *ir.Edge, before int)
	take = func(e *ir.Edge, before int) {
		order, taken[e.Index] = append(order, e), true
		if !reached[e.To] {
			reached[e.To] = true
			for _, waiting := range g.Out(e.To) {
				if waiting.Index < before && !taken[waiting.Index] {
					take(waiting, before)
				}
			}
		}
	}
	reached[g.Initial()] = true
	for _, e := range g.Edges {
		if reached[e.From] && !taken[e.Index] {
			take(e, e.Index)
		}
	}
	return append(order, slices.DeleteFunc(slices.Clone(g.Edges), func(e *ir.Edge) bool { return taken[e.Index] })...)
}

func (m *matcher) startAt(node string) bool {
	return m.with(m.program.Initial(), node, func() bool { return m.match(0) })
}

// with pairs two nodes, if neither has another partner, and goes on. It undoes that on failure.
func (m *matcher) with(q ir.Node, node string, then func() bool) bool {
	if partner, paired := m.image[q]; paired {
		return partner == node && then()
	}
	if _, taken := m.preimage[node]; taken || notation.IsFinal(node) && q != m.program.Final() {
		return false
	}
	m.image[q], m.preimage[node] = node, q
	if then() {
		return true
	}
	delete(m.image, q)
	delete(m.preimage, node)
	return false
}

// match pairs the edges from the ith on with arrows.
func (m *matcher) match(i int) bool {
	if extra := m.extra(i); extra != nil {
		return m.fail(i, func() string {
			return fmt.Sprintf("line %d: the edge %v is not in the program graph", extra.line, extra)
		})
	}
	if i == len(m.edges) {
		return true
	}
	e := m.edges[i]
	for _, k := range m.candidates(e) {
		a := m.drawing.arrows[k]
		if m.fuel--; m.fuel < 0 {
			break
		}
		if m.used[k] || !a.has(m.actions[e.Index]) {
			continue
		}
		m.used[k] = true
		if m.with(e.From, a.from, func() bool { return m.with(e.To, a.to, func() bool { return m.match(i + 1) }) }) {
			return true
		}
		m.used[k] = false
	}
	return m.fail(i, func() string { return m.mismatch(e) })
}

// candidates returns the arrows that leave the partner of an edge's source, or all if it has none.
func (m *matcher) candidates(e *ir.Edge) []int {
	if from, paired := m.image[e.From]; paired {
		return m.drawing.out[from]
	}
	all := make([]int, len(m.used))
	for k := range all {
		all[k] = k
	}
	return all
}

// extra returns an arrow that can have no partner, once i edges have theirs.
func (m *matcher) extra(i int) *arrow {
	if i == len(m.edges) {
		if k := slices.Index(m.used, false); k >= 0 {
			return &m.drawing.arrows[k]
		}
	} else if i > 0 && m.leaves[m.edges[i-1].From] == i {
		for _, k := range m.drawing.out[m.image[m.edges[i-1].From]] {
			if !m.used[k] {
				return &m.drawing.arrows[k]
			}
		}
	}
	return nil
}

func (m *matcher) fail(i int, describe func() string) bool {
	if i > m.furthest {
		m.furthest, m.difference = i, describe()
	}
	return false
}

// sameActions reports whether each action labels as many arrows as edges.
func (m *matcher) sameActions() bool {
	surplus := map[string]int{}
	for _, a := range m.drawing.arrows {
		surplus[cmp.Or(a.action.plainKey, a.action.key)]++
	}
	for _, action := range m.actions {
		if surplus[action.plainKey]--; surplus[action.plainKey] < 0 {
			return false
		}
	}
	return len(m.drawing.arrows) == len(m.actions)
}

// names returns the student's name for each node. One that no edge touches may have none.
func (m *matcher) names() []string {
	spare := slices.DeleteFunc(slices.Clone(m.drawing.nodes), func(node string) bool { _, paired := m.preimage[node]; return paired })
	names := make([]string, m.program.Nodes())
	for q := range ir.Node(len(names)) {
		name, paired := m.image[q]
		if !paired && len(spare) > 0 {
			name, spare = spare[0], spare[1:]
		} else if !paired {
			name = m.program.Name(q)
		}
		names[q] = name
	}
	return names
}

// mismatch says why an edge has no partner, in the student's names.
func (m *matcher) mismatch(e *ir.Edge) string {
	action := m.actions[e.Index]
	from, paired := m.image[e.From]
	if !paired {
		return fmt.Sprintf("an edge `%s` is missing; in the program graph no path leads to it", action.written)
	}
	var strangers []arrow // whose action no edge from here has
	for _, k := range m.drawing.out[from] {
		a := m.drawing.arrows[k]
		switch to, paired := m.image[e.To]; {
		case m.used[k]:
		case a.has(action) && paired:
			return fmt.Sprintf("line %d: the edge %v should lead to %s", a.line, a, to)
		case a.has(action):
			return fmt.Sprintf("line %d: the edge %v should lead to another node than %s", a.line, a, a.to)
		case !slices.ContainsFunc(m.program.Out(e.From), func(f *ir.Edge) bool { return a.has(m.actions[f.Index]) }):
			strangers = append(strangers, a)
		}
	}
	if strangers != nil {
		return fmt.Sprintf("line %d: the edge %v should have the action `%s`", strangers[0].line, strangers[0], action.written)
	}
	return strings.TrimSuffix(fmt.Sprintf("an edge `%s` is missing from %s to %s", action.written, from, m.image[e.To]), " to ")
}
