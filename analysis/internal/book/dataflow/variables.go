package dataflow

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// variables is the universe Var ∪ Arr, or the containers of a variant.
type variables struct {
	*containers
	number map[ir.Var]int
}

func variablesOf(g *ir.Graph, options Options) *variables {
	u := &variables{containersOf(g, options), map[ir.Var]int{}}
	for n, v := range u.list {
		u.number[v] = n
	}
	return u
}

func (u *variables) all() Set                { return bitset.Span(0, len(u.list)) }
func (u *variables) name(n int) string       { return u.list[n].String() }
func (u *variables) concerning(v ir.Var) Set { return u.set(u.parts[v]) }

func (u *variables) set(members []ir.Var) Set {
	numbers := make([]int, len(members))
	for i, v := range members {
		numbers[i] = u.number[v]
	}
	return bitset.Of(numbers...)
}

// observed is what the program's `observe` directives name.
func (u *variables) observed(g *ir.Graph) (s Set) {
	for _, v := range g.Program.Settings.Observe {
		s = s.Union(u.concerning(v))
	}
	return s
}

// An assignment is an effect, in sets.
type assignment struct{ targets, killed, sources Set }

func (u *variables) assignmentsOf(action *ir.Action) (all []assignment) {
	for _, e := range u.effects(action) {
		x := assignment{targets: u.set(e.targets), sources: u.set(e.sources)}
		if e.overwrites {
			x.killed = x.targets
		}
		all = append(all, x)
	}
	return all
}

// assignments lists them for each edge.
func (u *variables) assignments(g *ir.Graph) [][]assignment {
	byEdge := make([][]assignment, len(g.Edges))
	for i, e := range g.Edges {
		byEdge[i] = u.assignmentsOf(e.Action)
	}
	return byEdge
}
