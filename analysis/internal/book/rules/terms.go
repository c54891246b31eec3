package rules

import (
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// terms are the expressions and conditions of a program, and all their parts. The
// constant for each is its text, so x is the variable's own, and x + 1 that of AExp.
type terms struct {
	list     []*term
	operands [][]*term // of each edge, in the order in which it evaluates them
	parts    [][]*term // of those operands, themselves included

	known map[shape]*term
	taken map[string]int
	room  int // for names: each part of a deep expression repeats the text of those inside it
}

// A term stands for all occurrences of one expression.
type term struct {
	shape
	name string
	expr *ir.Expr
}

// A shape is an operator with its operands, or a leaf.
type shape struct {
	kind ir.ExprKind
	op   syntax.Op
	v    ir.Var
	text string
	x, y *term
}

func termsOf(g *ir.Graph) *terms {
	all := &terms{known: map[shape]*term{}, taken: map[string]int{}, room: syntax.MaxFileSize}
	for _, v := range g.Variables() {
		all.taken[v.String()] = 1
	}
	for _, e := range g.Edges {
		var operands, parts []*term
		e.Action.Exprs(func(expr *ir.Expr) { operands = append(operands, all.read(expr, &parts)) })
		if e.Action.Kind == ir.Clear {
			operands = append(operands, all.read(&ir.Expr{Kind: ir.Number}, &parts))
		}
		all.operands, all.parts = append(all.operands, operands), append(all.parts, parts)
	}
	return all
}

// read returns the term of e, and adds it and those of its parts to a list.
func (all *terms) read(e *ir.Expr, parts *[]*term) *term {
	note := func(s shape, e *ir.Expr) *term {
		*parts = append(*parts, all.intern(s, e))
		return all.known[s]
	}
	switch e.Kind {
	case ir.Number:
		return note(shape{kind: e.Kind, text: e.Value.String()}, e)
	case ir.Element, ir.Negate, ir.Not, ir.Sanitise:
		return note(shape{kind: e.Kind, v: e.Var, x: all.read(e.X, parts)}, e)
	case ir.Power:
		return note(shape{kind: ir.Arithmetic, op: syntax.Pow, x: all.read(e.X, parts), y: all.read(e.Y, parts)}, e)
	case ir.Compare:
		return note(shape{kind: e.Kind, op: e.Op, x: all.read(e.X, parts), y: all.read(e.Y, parts)}, e)
	case ir.Arithmetic, ir.Logic:
		x := all.read(e.X, parts)
		for i, next := range e.Rest {
			x = note(shape{kind: e.Kind, op: next.Op, x: x, y: all.read(next.X, parts)}, e.Prefix(i+1))
		}
		return x
	default:
		return note(shape{kind: e.Kind, v: e.Var, text: e.Text}, e)
	}
}

func (all *terms) intern(s shape, e *ir.Expr) *term {
	if t, ok := all.known[s]; ok {
		return t
	}
	t := &term{s, "…", e}
	if all.room > 0 || s.x == nil {
		t.name = dataflow.NameOf(e)
		all.room -= len(t.name)
	}
	if s.kind != ir.Variable {
		if all.taken[t.name]++; all.taken[t.name] > 1 { // two long ones may be shortened alike
			t.name = fmt.Sprintf("%s #%d", t.name, all.taken[t.name])
		}
	}
	all.known[s], all.list = t, append(all.list, t)
	return t
}
