package cosat

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A ref is a node of the DAG, or its negation: twice the node's number, plus one for ¬.
type ref int32

func (r ref) node() int     { return int(r >> 1) }
func (r ref) negated() bool { return r&1 == 1 }
func (r ref) not() ref      { return r ^ 1 }

// A node is a leaf, or an operator and its operands. A Logic node is a
// conjunction, and a Compare node is <, = or >; the rest are their negations.
type node struct {
	kind        ir.ExprKind
	op          syntax.Op
	left, right ref
	variable    ir.Var
	text        string
}

// A dag is the book's ordered DAG, built once for all the guards of a choice.
type dag struct {
	nodes []node
	refs  map[node]ref
}

// intern reuses the node if it is already there.
func (d *dag) intern(n node) ref {
	r, found := d.refs[n]
	if !found {
		r = ref(2 * len(d.nodes))
		d.refs[n] = r
		d.nodes = append(d.nodes, n)
	}
	return r
}

// add adds an expression of either type.
func (d *dag) add(e *ir.Expr) ref {
	switch e.Kind {
	case ir.Sanitise: // it has no effect on values (exercise 7.62)
		return d.add(e.X)
	case ir.Not:
		return d.add(e.X).not()
	case ir.False:
		return d.intern(node{kind: ir.True}).not()
	case ir.Number:
		return d.intern(node{kind: e.Kind, text: e.Value.String()})
	case ir.Element, ir.Negate:
		return d.intern(node{kind: e.Kind, variable: e.Var, left: d.add(e.X)})
	case ir.Power:
		return d.binary(d.add(e.X), syntax.Pow, d.add(e.Y))
	case ir.Compare:
		return d.comparison(d.add(e.X), e.Op, d.add(e.Y))
	case ir.Arithmetic, ir.Logic:
		result := d.add(e.X)
		for _, term := range e.Rest {
			result = d.binary(result, term.Op, d.add(term.X))
		}
		return result
	default:
		return d.intern(node{kind: e.Kind, variable: e.Var, text: e.Text})
	}
}

func (d *dag) binary(left ref, op syntax.Op, right ref) ref {
	switch op {
	case syntax.And, syntax.AndAlso:
		return d.intern(node{kind: ir.Logic, left: left, right: right})
	case syntax.Or, syntax.OrElse:
		return d.binary(left.not(), syntax.And, right.not()).not()
	case syntax.Add, syntax.Mul: // the book's 𝒯 has (+, +) and (*, *)
		left, right = min(left, right), max(left, right)
	default:
	}
	return d.intern(node{kind: ir.Arithmetic, op: op, left: left, right: right})
}

// relations are the three ways in which two numbers can compare. That any two
// of them exclude each other is, with ¬, all of the book's ℰ.
var relations = [...]syntax.Op{syntax.Lt, syntax.Eq, syntax.Gt}

// comparison puts the operands in one order, by 𝒯, and writes ≤, ≠ and ≥ as
// negations, by the 𝒞 of exercises 7.61 and 7.62. The nodes for the three
// relations of a pair of operands are neighbours.
func (d *dag) comparison(left ref, op syntax.Op, right ref) ref {
	if left > right {
		left, op, right = right, op.Mirrored(), left
	}
	var result ref
	for _, relation := range relations {
		r := d.intern(node{kind: ir.Compare, op: relation, left: left, right: right})
		switch op {
		case relation:
			result = r
		case relation.Negated():
			result = r.not()
		default:
		}
	}
	return result
}
