package dataflow

import (
	"fmt"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
	"github.com/pals-lsp/pals/syntax"
)

// expressions is the universe AExp: the non-trivial arithmetic expressions of a
// graph (section 2.3), numbered as they are first computed.
type expressions struct {
	list       []*term
	computedBy []Set // AExp(α) of each edge

	terms    map[shape]*term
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

// A shape identifies a term by its operator and operands. Comparing texts
// instead would take quadratic time on a long sum.
type shape struct {
	kind ir.ExprKind
	op   syntax.Op
	v    ir.Var
	text string
	x, y *term
}

func expressionsOf(g *ir.Graph, shortCircuit ShortCircuit) *expressions {
	u := &expressions{computedBy: make([]Set, len(g.Edges)), terms: map[shape]*term{}, leaves: map[ir.Var][]*term{}}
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

// ae adds the non-trivial parts of e to found, and returns the term of e. A
// condition has none, and nor has an expression with an error in it.
func (u *expressions) ae(e *ir.Expr, found *[]int) *term {
	note := func(s shape, e *ir.Expr, operands ...*term) *term {
		if slices.Contains(operands, nil) {
			return nil
		}
		t := u.intern(s, e)
		if t.number != trivial {
			*found = append(*found, t.number)
		}
		return t
	}
	switch e.Kind {
	case ir.Number:
		return note(shape{kind: e.Kind, text: e.Value.String()}, e)
	case ir.String, ir.Variable, ir.Length:
		return note(shape{kind: e.Kind, text: e.Text, v: e.Var}, e)
	case ir.Element, ir.Negate, ir.Sanitise:
		x := u.ae(e.X, found)
		return note(shape{kind: e.Kind, v: e.Var, x: x}, e, x)
	case ir.Power:
		x, y := u.ae(e.X, found), u.ae(e.Y, found)
		return note(shape{kind: e.Kind, x: x, y: y}, e, x, y)
	case ir.Arithmetic:
		x := u.ae(e.X, found)
		for i, next := range e.Rest {
			y := u.ae(next.X, found)
			x = note(shape{kind: e.Kind, op: next.Op, x: x, y: y}, e.Prefix(i+1), x, y)
		}
		return x
	default:
		e.Walk(func(operand *ir.Expr) bool {
			if operand != e {
				u.ae(operand, found)
			}
			return operand == e
		})
		return nil
	}
}

func (u *expressions) intern(s shape, e *ir.Expr) *term {
	if t, ok := u.terms[s]; ok {
		return t
	}
	t := &term{expr: e, number: trivial}
	if s.x != nil && s.kind != ir.Sanitise {
		t.number, u.list = len(u.list), append(u.list, t)
	}
	for _, operand := range []*term{s.x, s.y} {
		if operand != nil {
			operand.users = append(operand.users, t)
		}
	}
	if !s.v.IsZero() {
		u.leaves[s.v] = append(u.leaves[s.v], t)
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
