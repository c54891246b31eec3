package why

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// ofValue explains the value of a variable, or of an expression that the program has.
func ofValue(ctx context.Context, s *registry.System, q ir.Node, text string) (*Answer, error) {
	u := unfolder{s}
	vars := slices.DeleteFunc(slices.Clone(s.Graph.Program.Vars()), func(v ir.Var) bool { return !slices.Contains(s.Columns, v.String()) })
	if i := slices.IndexFunc(vars, func(v ir.Var) bool { return v.String() == text }); i >= 0 {
		return u.variable(ctx, q, vars[i]), ctx.Err()
	}
	if e := expressionIn(s.Graph, text); e != nil && s.Initial().Value(e) != "" {
		return u.expression(q, e), nil
	}
	var names []string
	for _, v := range vars {
		names = append(names, v.String())
	}
	if strings.ContainsAny(text, "+-*/%^<=>[") {
		return nil, fmt.Errorf("%w, or an expression that the program has", notation.Unknown("item", text, names))
	}
	return nil, notation.Unknown("variable", text, names)
}

func expressionIn(g *ir.Graph, text string) (found *ir.Expr) {
	wanted := notation.Expression(text)
	for _, edge := range g.Edges {
		edge.Action.Exprs(func(root *ir.Expr) {
			eachPart(root, func(e *ir.Expr) {
				if found == nil && e.Span.Len() <= 8*len(text) && e.String() == wanted {
					found = e
				}
			})
		})
	}
	return found
}

// eachPart visits the parts of an expression in the order of their evaluation.
func eachPart(e *ir.Expr, visit func(*ir.Expr)) {
	if e == nil {
		return
	}
	eachPart(e.X, visit)
	eachPart(e.Y, visit)
	for i, term := range e.Rest {
		if eachPart(term.X, visit); i < len(e.Rest)-1 && e.X != nil {
			visit(e.Prefix(i + 1))
		}
	}
	visit(e)
}

type unfolder struct{ *registry.System }

func (u unfolder) isBottom(f registry.Fact) bool { return u.Leq(f, u.Bottom()) }

func (u unfolder) expression(q ir.Node, e *ir.Expr) *Answer {
	fact := u.Fact(q)
	a := &Answer{Holds: !u.isBottom(fact), Path: []Step{}}
	a.Message = fmt.Sprintf("`%v` is %s at %s.", e, fact.Value(e), u.Graph.Name(q))
	for _, line := range evaluation(fact, e) {
		a.Notes = append(a.Notes, "  "+line)
	}
	return a
}

// variable goes back from a node over the edges that leave a value as it is, and unfolds
// the others. If nothing reaches the node, those are the edges that yield ⊥.
func (u unfolder) variable(ctx context.Context, q ir.Node, v ir.Var) *Answer {
	reached := !u.isBottom(u.Fact(q))
	a := &Answer{Holds: reached, Path: []Step{}}
	a.Message = fmt.Sprintf("`%v` is %s at %s.", v, u.Fact(q).About(v), u.Graph.Name(q))
	joined, more := u.Bottom(), 0
	var nearest *link
	seen := map[ir.Node]bool{q: true}
	for queue := []*link{{point: point{node: q}}}; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		at := queue[0]
		if at.node == u.Flow.Start() {
			a.Notes = append(a.Notes, fmt.Sprintf("It may keep its initial value, %s.", u.Initial().About(v)))
			if joined = u.Join(joined, u.Initial()); nearest == nil {
				nearest = at
			}
		}
		for _, e := range u.Flow.Entering(at.node) {
			next := &link{point: point{node: e.From}, edge: e, before: at}
			before := u.Fact(e.From)
			after := u.Transfer(e, before)
			if u.passes(e, v, before, after, reached) {
				if !seen[e.From] {
					seen[e.From], queue = true, append(queue, next)
				}
				continue
			}
			if joined = u.Join(joined, after); nearest == nil && u.isBottom(after) != reached {
				nearest = next
			}
			if len(a.Edges) < maxListed {
				a.Edges = append(a.Edges, stepOf(u.Graph, e, u.unfold(e, v, before, after)...))
			} else {
				more++
			}
		}
	}
	for at := nearest; at != nil && at.edge != nil; at = at.before {
		a.Path = append(a.Path, stepOf(u.Graph, at.edge))
	}
	a.Notes = append(a.Notes, u.summary(a, v, joined.About(v) != u.Fact(q).About(v), joined, more)...)
	return a
}

// passes reports whether an edge hands on what its source says of v.
func (u unfolder) passes(e *ir.Edge, v ir.Var, before, after registry.Fact, reached bool) bool {
	if !reached || u.isBottom(after) {
		return !reached && u.isBottom(before)
	}
	defines := false
	e.Action.Defines(func(w ir.Var) { defines = defines || w == v })
	return !defines && before.About(v) == after.About(v)
}

func (u unfolder) summary(a *Answer, v ir.Var, differs bool, joined registry.Fact, more int) (lines []string) {
	if differs && u.Analysis.HasWidening {
		lines = append(lines, fmt.Sprintf("Without the widening it would be %s.", joined.About(v)))
	}
	lead := "It is the join of what these edges give; those after them leave it as it is"
	switch {
	case a.Edges == nil && a.Holds:
		return append(lines, "No edge on the way changes it.")
	case a.Edges == nil:
		return append(lines, "No path leads here.")
	case !a.Holds:
		lead = "No memory gets here, for none passes these edges"
	case differs && u.Unconstrained:
		lead = "This variant need not solve the constraints. From the facts before them, these edges would give"
	case a.Notes != nil:
		lead = "That is joined with what these edges give; those after them leave it as it is"
	}
	if more > 0 {
		lead += fmt.Sprintf(" (%d more are not shown)", more)
	}
	return append(lines, lead+":")
}
