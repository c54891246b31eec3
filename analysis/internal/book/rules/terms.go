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

	known map[ir.Shape[term]]*term
	taken map[string]int
	room  int // for names: each part of a deep expression repeats the text of those inside it
}

// A term stands for all occurrences of one expression.
type term struct {
	ir.Shape[term]
	name string
	expr *ir.Expr
}

func termsOf(g *ir.Graph) *terms {
	all := &terms{known: map[ir.Shape[term]]*term{}, taken: map[string]int{}, room: syntax.MaxFileSize}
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
	return ir.Intern(e, func(s ir.Shape[term], part *ir.Expr) *term {
		t := all.intern(s, part)
		*parts = append(*parts, t)
		return t
	})
}

func (all *terms) intern(s ir.Shape[term], e *ir.Expr) *term {
	if t, ok := all.known[s]; ok {
		return t
	}
	t := &term{s, "…", e}
	if all.room > 0 || s.X == nil {
		t.name = dataflow.NameOf(e)
		all.room -= len(t.name)
	}
	if s.Kind != ir.Variable {
		if all.taken[t.name]++; all.taken[t.name] > 1 { // two long ones may be shortened alike
			t.name = fmt.Sprintf("%s #%d", t.name, all.taken[t.name])
		}
	}
	all.known[s], all.list = t, append(all.list, t)
	return t
}
