package ir

import (
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// String returns the action as the label of its edge.
func (a *Action) String() string {
	var p printer
	p.action(a)
	return p.String()
}

// String returns the expression in standard spelling, with only the parentheses that it needs.
func (e *Expr) String() string {
	var p printer
	p.expr(e, 0)
	return p.String()
}

type printer struct{ strings.Builder }

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
}

func (p *printer) action(a *Action) {
	switch {
	case a.Label != "":
		p.write(a.Label)
	case a.Kind == Skip:
		p.write("skip")
	case a.Kind == Havoc:
		p.write("…")
	case a.Kind == Clear:
		p.write("int[] ")
	case a.Kind == AssignAll:
		for i, v := range a.Vars {
			p.bracketed(strings.Repeat(", ", min(i, 1))+v.String()+" := ", a.Values[i], "")
		}
	case a.Form == Initialiser:
		p.write("int ")
	case a.Form == Assumption:
		p.write("assume ")
	case a.Form == Assertion:
		p.write("assert ")
	case a.Form == Keyword && a.Kind == Write:
		p.write("write ")
	case a.Form == Keyword:
		p.write("read ")
	case a.Kind == Write:
		p.write(a.Channel.String(), "!")
	case a.Kind == Read || a.Kind == ReadElement:
		p.write(a.Channel.String(), "?")
	}
	if a.Label != "" {
		return
	}
	if !a.Var.IsZero() {
		p.write(a.Var.String())
	}
	if a.Index != nil {
		p.bracketed("[", a.Index, "]")
	}
	if a.Kind == Assign || a.Kind == Store {
		p.write(" := ")
	}
	if a.Value != nil {
		p.expr(a.Value, 0)
	}
}

func (p *printer) bracketed(opener string, e *Expr, closer string) {
	p.write(opener)
	p.expr(e, 0)
	p.write(closer)
}

// expr prints e where an operand must bind at least as tightly as least.
func (p *printer) expr(e *Expr, least syntax.Precedence) {
	own := e.precedence()
	if own < least {
		p.bracketed("(", e, ")")
		return
	}
	switch e.Kind {
	case Unknown:
		p.write("…")
	case Number:
		p.write(e.Value.String())
	case String:
		p.write(e.Text)
	case True:
		p.write("true")
	case False:
		p.write("false")
	case Variable:
		p.write(e.Var.String())
	case Length:
		p.write(e.Var.String(), "#")
	case Element:
		p.bracketed(e.Var.String()+"[", e.X, "]")
	case Negate:
		p.prefixed("-", e.X, e.X.Kind == Number)
	case Not:
		p.prefixed("!", e.X, false)
	case Sanitise:
		p.prefixed("san ", e.X, false)
	case Power, Compare:
		p.expr(e.X, own+1)
		p.write(" ", e.Op.String(), " ")
		p.expr(e.Y, own)
	case Arithmetic, Logic:
		p.expr(e.X, own)
		for _, term := range e.Rest {
			p.write(" ", term.Op.String(), " ")
			p.expr(term.X, own+1)
		}
	case Old:
		p.bracketed("old(", e.X, ")")
	case Call:
		opener := e.Text + "("
		for _, argument := range e.Rest {
			p.bracketed(opener, argument.X, "")
			opener = ", "
		}
		p.write(")")
	case Forall:
		p.bracketed("forall "+e.Var.String()+" :: ", e.X, "")
	case Exists:
		p.bracketed("exists "+e.Var.String()+" :: ", e.X, "")
	}
}

// prefixed puts all but an atom in parentheses, as in the book's ¬(x > 0).
func (p *printer) prefixed(operator string, operand *Expr, parenthesise bool) {
	p.write(operator)
	if parenthesise {
		p.bracketed("(", operand, ")")
	} else {
		p.expr(operand, syntax.Atom)
	}
}

func (e *Expr) precedence() syntax.Precedence {
	switch e.Kind {
	case Arithmetic, Logic:
		return e.Rest[0].Op.Precedence()
	case Power, Compare:
		return e.Op.Precedence()
	case Negate, Sanitise:
		return syntax.Prefix
	case Not:
		return syntax.Negation
	case Forall, Exists:
		return syntax.Implication
	default:
		return syntax.Atom
	}
}
