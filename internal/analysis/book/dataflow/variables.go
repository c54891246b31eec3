package dataflow

import (
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// variables is the universe Var ∪ Arr.
type variables struct {
	list   []ir.Var
	single map[ir.Var]Set
}

func variablesOf(g *ir.Graph) *variables {
	u := &variables{list: g.Variables(), single: map[ir.Var]Set{}}
	for n, v := range u.list {
		u.single[v] = bitset.Of(n)
	}
	return u
}

func (u *variables) all() Set                { return bitset.Span(0, len(u.list)) }
func (u *variables) name(n int) string       { return u.list[n].String() }
func (u *variables) concerning(v ir.Var) Set { return u.single[v] }

func (u *variables) set(vars ...ir.Var) (s Set) {
	for _, v := range vars {
		s = s.Union(u.single[v])
	}
	return s
}

// collect returns the set of what a walk such as Action.Uses or Expr.Uses visits.
func (u *variables) collect(walk func(func(ir.Var))) (s Set) {
	walk(func(v ir.Var) { s = s.Union(u.single[v]) })
	return s
}

// An assignment is what an action does to one variable or array: the target
// gets a value that is computed from the sources.
type assignment struct{ target, sources Set }

// assignments lists them for each edge. Those of one edge happen at once.
func (u *variables) assignments(g *ir.Graph) [][]assignment {
	byEdge := make([][]assignment, len(g.Edges))
	for i, e := range g.Edges {
		if e.Action.Kind == ir.AssignAll {
			for j, v := range e.Action.Vars {
				byEdge[i] = append(byEdge[i], assignment{u.set(v), u.collect(e.Action.Values[j].Uses)})
			}
		} else {
			byEdge[i] = []assignment{{u.collect(e.Action.Defines), u.collect(e.Action.Uses)}}
		}
	}
	return byEdge
}
