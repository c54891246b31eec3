package syntax

import (
	"slices"

	"github.com/pals-lsp/pals/internal/scan"
)

// declaration reads a MicroC declaration, without its semicolon.
//
//	D ::= int x, … | int x := a | int[n] A | int A[n] | {int f; …} R
func (p *parser) declaration(s *Stmt) {
	s.Kind, s.Declares = Declare, true
	var shape Declarator
	if p.is("{") {
		shape.Fields = p.fields()
	} else if p.next(); p.is("[") || p.at(scan.Box) {
		shape.Length = p.length()
	}
	for more := !p.failed; more; more = !p.failed && p.accept(",") {
		s.Declarators = append(s.Declarators, p.declarator(shape))
	}
}

func (p *parser) declarator(d Declarator) Declarator {
	d.Name = p.name("a name to declare")
	scalar := d.Length == nil && d.Fields == nil
	switch {
	case p.failed:
	case p.is("("):
		p.fail(p.previous.Span, "MicroC has no functions: a program is its declarations and statements")
	case scalar && (p.is("[") || p.at(scan.Box)):
		d.Length = p.length()
	case scalar && (p.accept(":=") || p.accept("=")):
		d.Value = p.expression()
	}
	return d
}

// length ::= [n]
func (p *parser) length() *Expr {
	if !p.accept("[") {
		p.fail(p.token.Span, "an array needs a length, as in `int[10] A;`")
		return nil
	}
	length := p.nested(Implication)
	p.expect("]", "after the length")
	return length
}

// fields ::= {int f; …; int g}
func (p *parser) fields() []Name {
	var fields []Name
	p.expect("{", "to open a record")
	for !p.failed && p.accept("int") {
		for more := true; more; more = !p.failed && p.accept(",") {
			fields = append(fields, p.name("the name of a field"))
		}
		if !p.accept(";") && p.is("int") {
			p.missing(";", "between two fields")
		}
	}
	if fields == nil {
		p.expected("a field such as `int fst`")
	}
	if !p.failed && foreignTypes[p.token.Text] {
		p.fail(p.token.Span, noSuchType(p.token.Text))
	}
	if !p.failed && p.isName(p.token) && p.peek().Kind == scan.Semicolon {
		p.missing("}", "to close the record")
		return fields
	}
	p.expect("}", "to close the record")
	for depth := 1; p.failed && depth > 0 && !p.at(scan.EOF); p.next() { // the gap takes the whole record
		depth += braces(p.token)
	}
	return fields
}

// atRecord tells `{int f; int g} R;` from a block: only fields, and then a name that starts no statement.
func (p *parser) atRecord() bool {
	previous, token := p.token, p.peek()
	if token.Text != "int" {
		return false
	}
	for depth := 1; depth > 0; token = p.after(token) {
		afterField := previous.Kind == scan.Semicolon || p.isName(previous) && !foreignTypes[previous.Text]
		if afterField && !token.NewLine && p.isName(token) && p.after(token).Kind == scan.Semicolon {
			return true // a record that lacks its closing brace
		}
		previous = token
		depth += braces(token)
		inType := token.Text == "int" || p.isName(token) && !isCommandWord(token.Text) || slices.Contains(typeParts, token.Kind)
		if !inType || depth > 2 {
			return false
		}
	}
	name, next := token, p.after(token)
	return p.isName(name) && (next.Kind == scan.Semicolon || next.Kind == scan.Comma || next.Kind == scan.RightBrace ||
		!name.NewLine && !isCommandWord(name.Text) && (next.Kind == scan.EOF || next.NewLine && next.Kind == scan.Word))
}

// typeParts are the symbols in a record's type, even one with fields that MicroC lacks.
var typeParts = []scan.Kind{scan.Comma, scan.Semicolon, scan.LeftBrace, scan.RightBrace, scan.LeftBracket, scan.RightBracket, scan.Digits}

var foreignTypes = map[string]bool{
	"float": true, "double": true, "bool": true, "boolean": true, "char": true, "long": true, "short": true, "unsigned": true, "string": true,
}

func noSuchType(word string) string {
	return "MicroC has no `" + word + "`: every variable is an `int`"
}

// braces returns by how much a token changes the depth of braces.
func braces(token scan.Token) int {
	switch token.Kind {
	case scan.LeftBrace:
		return 1
	case scan.RightBrace:
		return -1
	default:
		return 0
	}
}
