package dataflow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// ReachingDefinitions finds where each name may last have been assigned
// (section 2.1). A store never kills the earlier definitions of its array.
func ReachingDefinitions(g *ir.Graph, options Options) *Analysis {
	u := definitionsOf(g, options)
	a := bitVector(g, u, forward, least, u.initial, func(e *ir.Edge) (kill, gen Set) {
		for _, v := range u.overwritten(e) {
			kill = kill.Union(u.of[v])
		}
		return kill, u.madeBy[e.Index]
	})
	a.Notes = u.names.notes
	if options.Mapping {
		a.mapping = u
	}
	return a
}

// A Definition is a triple (x, q∘, q•), or (x, ?, q▷) if Edge is nil.
type Definition struct {
	Var  ir.Var
	Edge *ir.Edge
}

// Definitions returns the definitions of v in a fact of ReachingDefinitions, the initial one first.
func (a *Analysis) Definitions(fact Set, v ir.Var) []Definition {
	var found []Definition
	if u, ok := a.universe.(*definitions); ok {
		for n := range fact.Intersect(u.concerning(v)).All() {
			found = append(found, u.list[n])
		}
	}
	return found
}

// FormatKill writes the kill set of an edge. The definitions that it kills are
// all triples of a variable, whether or not the program has them.
func (a *Analysis) FormatKill(e *ir.Edge) string {
	kill, _ := a.KillGen(e)
	u, ok := a.universe.(*definitions)
	if !ok || kill.IsEmpty() {
		return a.Braces(kill)
	}
	var names []string
	for _, v := range u.overwritten(e) {
		names = append(names, v.String())
	}
	return "{" + strings.Join(names, ", ") + "} × Q? × Q"
}

// definitions is the part of (Var ∪ Arr) × Q? × Q that a graph can generate. The
// triples of a variable have neighbouring numbers, so a kill touches few chunks.
type definitions struct {
	g       *ir.Graph
	names   *containers
	list    []Definition
	initial Set
	of      map[ir.Var]Set // each container
	madeBy  []Set          // each edge
}

func definitionsOf(g *ir.Graph, options Options) *definitions {
	names, edges := containersOf(g, options), map[ir.Var][]*ir.Edge{}
	for _, e := range g.Edges {
		for _, effect := range names.effects(e.Action) {
			for _, v := range effect.targets {
				edges[v] = append(edges[v], e)
			}
		}
	}
	byEnds := func(a, b *ir.Edge) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }

	u := &definitions{g: g, names: names, of: map[ir.Var]Set{}, madeBy: make([]Set, len(g.Edges))}
	var initial []int
	for _, v := range names.list {
		first := len(u.list)
		initial, u.list = append(initial, first), append(u.list, Definition{Var: v})
		slices.SortStableFunc(edges[v], byEnds)
		for i, e := range edges[v] {
			if i == 0 || byEnds(edges[v][i-1], e) != 0 { // parallel edges make the same triple
				u.list = append(u.list, Definition{v, e})
			}
			u.madeBy[e.Index] = u.madeBy[e.Index].Union(bitset.Of(len(u.list) - 1))
		}
		u.of[v] = bitset.Span(first, len(u.list))
	}
	u.initial = bitset.Of(initial...)
	return u
}

func (u *definitions) all() Set          { return bitset.Span(0, len(u.list)) }
func (u *definitions) name(n int) string { return "(" + strings.Join(u.triple(n), ", ") + ")" }

func (u *definitions) concerning(v ir.Var) (s Set) {
	for _, part := range u.names.parts[v] {
		s = s.Union(u.of[part])
	}
	return s
}

// overwritten lists the containers whose definitions an edge kills.
func (u *definitions) overwritten(e *ir.Edge) (all []ir.Var) {
	for _, effect := range u.names.effects(e.Action) {
		if effect.overwrites {
			all = append(all, effect.targets...)
		}
	}
	return slices.Compact(all)
}

func (u *definitions) triple(n int) []string {
	d := u.list[n]
	if d.Edge == nil {
		return []string{d.Var.String(), "?", u.g.Name(u.g.Initial())}
	}
	return []string{d.Var.String(), u.g.Name(d.Edge.From), u.g.Name(d.Edge.To)}
}

func (u *definitions) triples(s Set) [][]string {
	triples := [][]string{}
	for n := range s.All() {
		triples = append(triples, u.triple(n))
	}
	return triples
}
