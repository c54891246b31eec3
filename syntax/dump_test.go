package syntax_test

import (
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

var stmtNames = map[syntax.StmtKind]string{
	syntax.Sequence: "seq", syntax.Block: "block", syntax.Skip: "skip", syntax.Assign: "assign", syntax.AssignAll: "assign-all",
	syntax.Read: "read", syntax.Write: "write", syntax.Assume: "assume", syntax.Assert: "assert", syntax.Break: "break",
	syntax.Continue: "continue", syntax.Throw: "throw", syntax.Declare: "declare", syntax.Annotation: "claim", syntax.IfFi: "if-fi",
	syntax.DoOd: "do-od", syntax.If: "if", syntax.While: "while", syntax.DoWhile: "do-while", syntax.For: "for", syntax.Try: "try",
	syntax.Guard: "guard", syntax.Gap: "gap",
}

var exprNames = map[syntax.ExprKind]string{
	syntax.Bad: "bad", syntax.Element: "element", syntax.Length: "length", syntax.Field: "field", syntax.Paren: "paren",
	syntax.Negate: "neg", syntax.Not: "not", syntax.Sanitise: "san", syntax.Call: "call", syntax.Forall: "forall", syntax.Exists: "exists",
}

// dumper writes a tree as an S-expression, with or without its positions.
type dumper struct{ spans bool }

func words(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

func (d dumper) at(spans ...syntax.Span) string {
	if !d.spans {
		return ""
	}
	return fmt.Sprint(spans)
}

func (d dumper) stmt(c syntax.Child) string {
	parts := []string{stmtNames[c.Kind], d.at(c.Span(), c.Name.Span), c.Op.String(), c.Name.Text}
	if d.spans && c.Declares {
		parts = append(parts, "declares")
	}
	if d.spans && c.Unclosed {
		parts = append(parts, "unclosed")
	}
	for _, declarator := range c.Declarators {
		name := declarator.Name.Text + d.at(declarator.Name.Span)
		for _, field := range declarator.Fields {
			name += "." + field.Text + d.at(field.Span)
		}
		parts = append(parts, name)
	}
	for _, head := range c.Heads {
		parts = append(parts, head.Exception.Text+d.at(head.Exception.Span))
	}
	for _, e := range c.Exprs() {
		parts = append(parts, d.expr(e))
	}
	for _, child := range c.Children {
		parts = append(parts, d.stmt(child))
	}
	return "(" + words(parts...) + ")"
}

func (d dumper) expr(e *syntax.Expr) string {
	if e == nil {
		return ""
	}
	parts := []string{exprNames[e.Kind], e.Text, d.at(e.Span, e.Name.Span), d.expr(e.X)}
	for _, term := range e.Rest {
		parts = append(parts, term.Op.String(), d.expr(term.X))
	}
	switch {
	case e.Kind == syntax.Chain:
		return "[" + words(parts...) + "]"
	case parts[0] == "":
		return words(parts...)
	}
	return "(" + words(parts...) + ")"
}

// dump returns all that a file says.
func dump(file *syntax.File) string {
	text := dumper{spans: true}.stmt(syntax.Child{Stmt: file.Root})
	for _, problem := range file.Problems {
		text += fmt.Sprintln(problem.Code, problem.Span, problem.Message, problem.Repair)
	}
	return text + fmt.Sprint(file.Directives)
}
