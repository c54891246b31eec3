package syntax

import "github.com/pals-lsp/pals/internal/scan"

// items reads declarations and statements up to a closing brace, as children of s.
func (p *parser) items(s *Stmt) {
	for !p.at(scan.EOF) && (p.open["}"] == 0 || !p.is("}") && !p.continuesOuter()) {
		p.reuseRunOr(s, (*parser).item)
	}
}

// continuesOuter reports whether the current token shows that the block should have ended.
func (p *parser) continuesOuter() bool {
	return (p.is("else") || p.is("catch")) && p.open[p.token.Text] > 0
}

// item ::= D | S
func (p *parser) item(s *Stmt) {
	switch {
	case p.at(scan.LeftBrace) && !p.atRecord():
		p.block(s)
	case p.is("if"):
		p.conditional(s)
	case p.accept("while"):
		s.Kind, s.Heads = While, []Head{{Condition: p.condition()}}
		s.add(p.substatement())
	case p.accept("do"):
		p.doWhile(s)
	case p.accept("for"):
		p.forLoop(s)
	case p.accept("try"):
		p.tryCatch(s)
	case p.accept(";"):
		s.Kind = Skip
	case p.is("}"), p.is("else"), p.is("catch"):
		p.stray(s)
	default:
		p.orGap(s, (*parser).terminated)
	}
}

func (p *parser) stray(s *Stmt) {
	opener := map[string]string{"}": "`{`", "else": "`if`", "catch": "`try`"}[p.token.Text]
	p.report(p.token.Span, "this "+p.token.Describe()+" belongs to no "+opener, nil)
	p.next()
	p.lastError = p.end()
	emptyGap(p, s)
}

// terminated reads a declaration or simple statement, and its semicolon.
func (p *parser) terminated(s *Stmt) {
	p.unterminated(s)
	switch {
	case p.failed, p.accept(";"), s.Kind == Declare && p.is("}"):
	case p.token.NewLine, p.atBoundary(), p.startsStatement():
		p.missing(";", "at the end of the statement")
	default:
		p.expected("`;`")
	}
}

func (p *parser) unterminated(s *Stmt) {
	if p.is("int") || p.is("{") {
		p.declaration(s)
	} else {
		p.simple(s)
	}
}

// block ::= { item* }
func (p *parser) block(s *Stmt) {
	s.Kind = Block
	opener := p.next()
	p.enter()
	p.open["}"]++
	p.items(s)
	p.open["}"]--
	p.leave()
	if len(s.Children) == 0 && (!p.is("}") || p.atSupplied()) {
		s.add(p.statement(emptyGap)) // its body is still to be typed
	}
	p.close(s, opener, "}")
}

// substatement reads the body of a compound statement.
func (p *parser) substatement() Child {
	if p.at(scan.EOF) || p.is("}") || p.is("else") {
		p.expected("a statement")
		p.failed = false
		return p.statement(emptyGap)
	}
	if !p.at(scan.LeftBrace) { // a block counts its own nesting
		p.enter()
		defer p.leave()
	}
	return p.reuseOr((*parser).item)
}

// before reads a substatement after which a keyword may follow.
func (p *parser) before(keyword string) Child {
	p.open[keyword]++
	defer func() { p.open[keyword]-- }()
	return p.substatement()
}

// conditional ::= if (b) S | if (b) S else S
func (p *parser) conditional(s *Stmt) {
	s.Kind = If
	for p.accept("if") {
		s.Heads = append(s.Heads, Head{Condition: p.condition()})
		s.add(p.before("else"))
		if !p.accept("else") {
			return
		}
	}
	s.add(p.substatement())
}

// condition reads (b), or b before a brace.
func (p *parser) condition() *Expr {
	from := p.cursor
	condition := p.expression()
	if p.failed || condition.Kind != Paren && !p.at(scan.LeftBrace) && !p.at(scan.EOF) && !p.atBoundary() && !p.startsStatement() && !p.at(scan.Semicolon) {
		p.expected("`{`")
		return p.skipHeader(from)
	}
	if condition.Kind != Paren && !p.at(scan.LeftBrace) {
		span := condition.Span.Shift(p.base)
		p.report(span, "a condition needs parentheses, unless `{` follows it", &Edit{span, "(" + span.In(p.text) + ")"})
	}
	return condition
}

// skipHeader passes over the broken text in parentheses that opens a compound statement.
func (p *parser) skipHeader(from cursor) *Expr {
	return p.skip(from, func() bool {
		return p.atBoundary() || p.startsStatement() && (p.token.NewLine || p.previous.Kind == scan.RightParen)
	})
}

// doWhile ::= do S while (b)
func (p *parser) doWhile(s *Stmt) {
	s.Kind = DoWhile
	s.add(p.substatement())
	if p.expect("while", "and the loop's condition"); p.failed {
		s.Heads = []Head{{Condition: p.skip(p.cursor, func() bool { return true })}}
		return
	}
	s.Heads = []Head{{Condition: p.condition()}}
	p.accept(";")
}

// forLoop ::= for (S b; S) S
func (p *parser) forLoop(s *Stmt) {
	from, head := p.cursor, Head{}
	s.Kind = For
	p.expect("(", "after `for`")
	s.add(p.headerStatement())
	p.expect(";", "after the first statement of `for`")
	if !p.failed && !p.at(scan.Semicolon) {
		head.Condition = p.expression()
	}
	p.expect(";", "after the condition of `for`")
	s.add(p.headerStatement())
	p.accept(";")
	if p.expect(")", "after the step of `for`"); p.failed {
		head.Condition = p.skipHeader(from)
		// The header may have declared and set any of its names, before the loop and in each round.
		at := head.Condition.Span.Start
		names := &Stmt{Kind: Gap, Declares: s.Declares, Width: head.Condition.Span.Len(), Value: head.Condition.shifted(-at)}
		s.Children = []Child{{at, names}, {at, &Stmt{Kind: Gap, Width: names.Width, Value: names.Value}}}
	}
	s.Heads = []Head{head}
	s.add(p.substatement())
}

// headerStatement reads the start or the step of a for. One that is left out is an empty Sequence.
func (p *parser) headerStatement() Child {
	child := p.statement(func(p *parser, s *Stmt) {
		if !p.failed && !p.at(scan.Semicolon) && !p.at(scan.RightParen) {
			p.unterminated(s)
		}
	})
	child.extent.regular = false // elsewhere the same text would take its semicolon along
	return child
}

// shifted returns a copy of a Bad expression, moved by delta bytes.
func (e *Expr) shifted(delta int) *Expr {
	moved := &Expr{Kind: e.Kind, Span: e.Span.Shift(delta), Name: Name{e.Text, e.Name.Span.Shift(delta)}}
	for _, term := range e.Rest {
		moved.Rest = append(moved.Rest, Term{X: term.X.shifted(delta)})
	}
	return moved
}

// tryCatch ::= try S catch (e) S … catch (e) S
func (p *parser) tryCatch(s *Stmt) {
	s.Kind = Try
	s.add(p.before("catch"))
	if !p.is("catch") {
		p.expected("`catch`")
		p.failed = false
	}
	for p.accept("catch") {
		from := p.cursor
		p.expect("(", "after `catch`")
		s.Heads = append(s.Heads, Head{Exception: p.name("the name of an exception")})
		if p.expect(")", "after the exception"); p.failed {
			p.skipHeader(from)
		}
		s.add(p.before("catch"))
	}
}
