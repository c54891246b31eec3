package dataflow

import (
	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/bitset"
)

// variables is the universe Var ∪ Arr.
type variables struct {
	list   []graph.Var
	number map[graph.Var]int
}

func variablesOf(g *graph.Graph) *variables {
	u := &variables{list: g.Variables(), number: map[graph.Var]int{}}
	for n, v := range u.list {
		u.number[v] = n
	}
	return u
}

func (u *variables) all() Set                   { return bitset.Span(0, len(u.list)) }
func (u *variables) name(n int) string          { return u.list[n].String() }
func (u *variables) concerning(v graph.Var) Set { return u.set(v) }

func (u *variables) set(vars ...graph.Var) Set {
	numbers := make([]int, 0, len(vars))
	for _, v := range vars {
		if n, ok := u.number[v]; ok {
			numbers = append(numbers, n)
		}
	}
	return bitset.Of(numbers...)
}

// collect returns the set of what a walk such as Action.Uses or Expr.Uses visits.
func (u *variables) collect(walk func(func(graph.Var))) Set {
	var vars []graph.Var
	walk(func(v graph.Var) { vars = append(vars, v) })
	return u.set(vars...)
}

// An assignment is what an action does to one variable or array: the target
// gets a value that is computed from the sources.
type assignment struct{ target, sources Set }

// assignments lists them for each edge. Those of one edge happen at once.
func (u *variables) assignments(g *graph.Graph) [][]assignment {
	byEdge := make([][]assignment, len(g.Edges))
	for i, e := range g.Edges {
		if e.Action.Kind == graph.AssignAll {
			for j, v := range e.Action.Vars {
				byEdge[i] = append(byEdge[i], assignment{u.set(v), u.collect(e.Action.Values[j].Uses)})
			}
		} else {
			byEdge[i] = []assignment{{u.collect(e.Action.Defines), u.collect(e.Action.Uses)}}
		}
	}
	return byEdge
}
