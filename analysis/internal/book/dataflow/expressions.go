package dataflow

import (
	"fmt"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// expressions is the universe AExp: the non-trivial arithmetic expressions of a
// graph (section 2.3), numbered as they are first computed.
type expressions struct {
	list       []*term
	computedBy []Set // AExp(α) of each edge

	terms    map[ir.Shape[term]]*term
	none     term               // stands for all that is no arithmetic expression
	leaves   map[ir.Var][]*term // x, A# and each A[a]
	mentions sync.Map           // from Var to its Set, once asked for
}

// A term stands for all occurrences of one arithmetic expression.
type term struct {
	expr   *ir.Expr
	number int // in AExp, or trivial
	users  []*term
}

const trivial = -1

func expressionsOf(g *ir.Graph, shortCircuit ShortCircuit) *expressions {
	u := &expressions{computedBy: make([]Set, len(g.Edges)), terms: map[ir.Shape[term]]*term{}, leaves: map[ir.Var][]*term{}}
	for i, e := range g.Edges {
		var computed []int
		e.Action.Exprs(func(expr *ir.Expr) { u.ae(expr, &computed) })
		if shortCircuit != BothOperands && e.Action.Kind == ir.Test { // AExp keeps what is left out
			computed = nil
			shortCircuit.evaluated(e.Action.Value, true, func(operand *ir.Expr) { u.ae(operand, &computed) })
		}
		u.computedBy[i] = bitset.Of(computed...)
	}
	return u
}

// ae adds the non-trivial arithmetic parts of e to found. A condition is none, and nor is a part with an error in it.
func (u *expressions) ae(e *ir.Expr, found *[]int) {
	ir.Intern(e, func(s ir.Shape[term], part *ir.Expr) *term {
		switch s.Kind {
		case ir.Unknown, ir.True, ir.False, ir.Compare, ir.Not, ir.Logic:
			return &u.none
		default:
		}
		if s.X == &u.none || s.Y == &u.none {
			return &u.none
		}
		t := u.intern(s, part)
		if t.number != trivial {
			*found = append(*found, t.number)
		}
		return t
	})
}

func (u *expressions) intern(s ir.Shape[term], e *ir.Expr) *term {
	if t, ok := u.terms[s]; ok {
		return t
	}
	t := &term{expr: e, number: trivial}
	if s.X != nil && s.Kind != ir.Sanitise {
		t.number, u.list = len(u.list), append(u.list, t)
	}
	for _, operand := range []*term{s.X, s.Y} {
		if operand != nil {
			operand.users = append(operand.users, t)
		}
	}
	if !s.Var.IsZero() {
		u.leaves[s.Var] = append(u.leaves[s.Var], t)
	}
	u.terms[s] = t
	return t
}

func (u *expressions) all() Set { return bitset.Span(0, len(u.list)) }

// concerning returns {a ∈ AExp | v ∈ fv(a)}.
func (u *expressions) concerning(v ir.Var) Set {
	if known, ok := u.mentions.Load(v); ok {
		return known.(Set)
	}
	var numbers []int
	seen := map[*term]bool{}
	for queue := slices.Clone(u.leaves[v]); len(queue) > 0; queue = queue[1:] {
		if t := queue[0]; !seen[t] {
			seen[t], queue = true, append(queue, t.users...)
			if t.number != trivial {
				numbers = append(numbers, t.number)
			}
		}
	}
	set := bitset.Of(numbers...)
	u.mentions.Store(v, set)
	return set
}

func (u *expressions) name(n int) string { return NameOf(u.list[n].expr) }

// NameOf is the text of an expression. It leaves out the middle of a very long chain, for each of its prefixes has a name too.
func NameOf(e *ir.Expr) string {
	const longest = 100
	if len(e.Rest) <= longest {
		return e.String()
	}
	last := e.Rest[len(e.Rest)-1]
	return fmt.Sprintf("%v … %v %v (%d operands)", e.Prefix(2), last.Op, last.X, len(e.Rest)+1)
}

// AExp is the set of the non-trivial expressions of a graph, numbered from 0.
type AExp struct{ u *expressions }

// AExpOf returns the expressions that the analyses of g speak of.
func AExpOf(g *ir.Graph) AExp { return AExp{expressionsOf(g, BothOperands)} }

// Len is the number of expressions.
func (a AExp) Len() int { return len(a.u.list) }

// Name is the text of an expression.
func (a AExp) Name(n int) string { return a.u.name(n) }

// Mentioning returns the expressions in which v is free.
func (a AExp) Mentioning(v ir.Var) Set { return a.u.concerning(v) }

// ComputedBy returns AExp(α) for the action of an edge.
func (a AExp) ComputedBy(e *ir.Edge) Set { return a.u.computedBy[e.Index] }
