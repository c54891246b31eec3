package syntax

// declaration reads a MicroC declaration, without its semicolon.
//
//	D ::= int x, … | int x := a | int[n] A | int A[n] | {int f; …} R
func (p *parser) declaration(s *Stmt) {
	s.Kind, s.Declares = Declare, true
	var shape Declarator
	if p.is("{") {
		shape.Fields = p.fields()
	} else if p.next(); p.is("[") || p.at(Box) {
		shape.Length = p.length()
	}
	for more := !p.failed; more; more = !p.failed && p.accept(",") {
		s.Declarators = append(s.Declarators, p.declarator(shape))
	}
}

func (p *parser) declarator(d Declarator) Declarator {
	const what = "a name to declare"
	if p.token.NewLine && p.startsStatement() {
		p.expected(what)
		return d
	}
	d.Name = p.name(what)
	scalar := d.Length == nil && d.Fields == nil
	switch {
	case p.failed:
	case p.is("("):
		p.fail(p.previous.Span, "MicroC has no functions: a program is its declarations and statements")
	case scalar && (p.is("[") || p.at(Box)):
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
	p.expect("}", "to close the record")
	return fields
}

// atRecord tells `{int f; int g} R;` from a block: only fields, and then a name that starts no statement.
func (p *parser) atRecord() bool {
	token := p.peek()
	if token.Text != "int" {
		return false
	}
	for token.Text == "int" || token.Kind == Comma || token.Kind == Semicolon || p.isName(token) {
		token = p.after(token)
	}
	if token.Kind != RightBrace {
		return false
	}
	name := p.after(token)
	next := p.after(name)
	return p.isName(name) && (next.Kind == Semicolon || next.Kind == Comma || next.Kind == RightBrace ||
		!name.NewLine && (next.Kind == EOF || next.NewLine && next.Kind == Word))
}
