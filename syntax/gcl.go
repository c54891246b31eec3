package syntax

import "github.com/pals-lsp/pals/internal/scan"

// commands reads a sequence up to the token that ends it, as children of s.
// In a branch, the next guard ends it too.
//
//	C ::= C ; C | {P} C | C {P}
func (p *parser) commands(s *Stmt, inBranch bool) {
	var semicolon *scan.Token // the separator after the last command
	started := false
	for !p.endsCommands() || p.strayCloser() {
		switch {
		case p.at(scan.LeftBrace):
			s.add(p.reuseOr((*parser).annotation))
		case p.at(scan.Semicolon) && started && semicolon == nil:
			token := p.next()
			semicolon = &token
		case p.at(scan.Semicolon):
			p.report(p.token.Span, "expected a command before this `;`", &Edit{p.token.Span, ""})
			p.next()
		case p.atSupplied(): // the layout misled: there is nothing to close
			p.next()
		case p.endsCommands():
			s.add(p.statement((*parser).skipStrayCloser))
			started, semicolon = true, nil
		case inBranch && started && p.atGuard():
			p.missingBox(semicolon)
			return
		default:
			if started && semicolon == nil && (p.token.NewLine || p.startsStatement()) {
				p.missing(";", "between two commands")
			}
			p.reuseRunOr(s, (*parser).command)
			started, semicolon = true, nil
		}
	}
	if semicolon != nil && !p.atSupplied() {
		p.nonstandard(semicolon.Span, "the course tools reject a `;` before "+p.token.Describe()+": it only separates commands", "")
	}
	if !started && p.depth > 0 {
		if !p.atSupplied() { // or else the closer's own error says it all
			p.expected("a command")
			p.failed = false
		}
		s.add(p.statement(emptyGap))
	}
}

func (p *parser) endsCommands() bool {
	return p.at(scan.EOF) || p.at(scan.Box) || p.is("fi") || p.is("od") || p.is("yrt") || p.is("catch")
}

// strayCloser reports whether the current token ends a sequence that nothing has begun.
func (p *parser) strayCloser() bool {
	return !p.at(scan.EOF) && p.depth == 0
}

func (p *parser) skipStrayCloser(s *Stmt) {
	p.orGap(s, func(p *parser, _ *Stmt) {
		opener := map[string]string{"fi": "`if`", "od": "`do`", "yrt": "`try`", "catch": "`try`", "[]": "`if` or `do`"}[p.token.Text]
		p.fail(p.token.Span, "this "+p.token.Describe()+" belongs to no "+opener)
	})
}

func emptyGap(_ *parser, s *Stmt) { s.Kind, s.Value = Gap, &Expr{Kind: Bad} }

// command ::= if GC fi | do GC od | do[P] GC od | try C catch HC yrt | …
func (p *parser) command(s *Stmt) {
	switch {
	case p.is("if"):
		s.Kind = IfFi
		p.bracketed(s, "fi", (*parser).guardedCommands)
	case p.is("do"):
		s.Kind = DoOd
		p.bracketed(s, "od", (*parser).loopBody)
	case p.is("try"):
		s.Kind = Try
		p.bracketed(s, "yrt", (*parser).tryBody)
	default:
		p.orGap(s, (*parser).simpleCommand)
	}
}

func (p *parser) simpleCommand(s *Stmt) {
	atBar := func() bool { return p.is("|") || p.is("||") }
	p.strayBar = p.strayBar || atBar()
	p.simple(s)
	p.strayBar = p.strayBar || !p.failed && (atBar() || p.at(scan.Arrow))
	switch {
	case p.at(scan.Arrow):
		p.fail(p.token.Span, "a guard needs `if`, `do` or `[]` before it")
	case !p.at(scan.Semicolon) && !p.at(scan.LeftBrace) && !p.endsCommands() && !p.token.NewLine && !p.startsStatement() && !p.atGuard():
		p.expected("`;` or an operator")
	}
}

// bracketed reads a keyword, what it encloses, and its closer.
func (p *parser) bracketed(s *Stmt, closer string, inside func(*parser, *Stmt)) {
	opener := p.next()
	p.enter()
	p.open[closer]++
	inside(p, s)
	p.open[closer]--
	p.leave()
	if wrong := p.is("fi") || p.is("od") || p.is("yrt"); wrong && !p.is(closer) && p.open[p.token.Text] == 0 {
		p.report(p.token.Span, "expected `"+closer+"` to close the `"+opener.Text+"`, found "+p.token.Describe(), &Edit{p.token.Span, closer})
		p.next()
		return
	}
	p.close(s, opener, closer)
}

func (p *parser) loopBody(s *Stmt) {
	if p.at(scan.LeftBracket) {
		s.Value = p.claim("]")
	}
	p.guardedCommands(s)
}

// guardedCommands reads GC ::= b -> C | GC [] GC | GC []
func (p *parser) guardedCommands(s *Stmt) {
	for more := true; more; {
		s.Heads = append(s.Heads, Head{Condition: p.guard()})
		s.add(p.body(true))
		if p.accept("[]") {
			more = p.atSupplied() || !p.is("fi") && !p.is("od")
		} else {
			more = !p.endsCommands() // a guard that lacks its box
		}
	}
}

// guard reads b ->
func (p *parser) guard() *Expr {
	p.inGuard = true
	defer func() { p.inGuard = false }()
	from := p.cursor
	condition := p.expression()
	switch {
	case p.failed:
	case p.accept("->"):
		return condition
	case p.startsStatement():
		p.missing("->", "after the guard")
		return condition
	default:
		p.expected("`->`")
	}
	bad := p.skip(from, func() bool { return p.at(scan.Arrow) || p.at(scan.Semicolon) || p.atBoundary() || p.startsStatement() })
	p.accept("->")
	return bad
}

// body reads the commands after a guard. A lone command needs no Sequence around it.
func (p *parser) body(inBranch bool) Child {
	body := p.statement(func(p *parser, s *Stmt) { p.commands(s, inBranch) })
	if len(body.Children) == 1 {
		only := body.Children[0] // a stray `;` may stand before it, and a missing one stands before the first token
		return Child{body.Offset + max(only.Offset, 0), only.Stmt}
	}
	return body
}

// tryBody reads C catch e: C [] e: C
func (p *parser) tryBody(s *Stmt) {
	s.add(p.body(false))
	if !p.accept("catch") && !p.accept("[]") {
		p.expected("`catch`")
		p.failed = false
		return
	}
	for more := true; more; more = p.accept("[]") {
		head := Head{Exception: p.name("the name of an exception")}
		p.expect(":", "after the exception")
		p.failed = false
		s.Heads = append(s.Heads, head)
		s.add(p.body(false))
	}
}

// annotation ::= {P}
func (p *parser) annotation(s *Stmt) { s.Kind, s.Value = Annotation, p.claim("}") }

// claim reads a Chip condition and the brackets around it.
func (p *parser) claim(closer string) *Expr {
	p.next()
	from := p.cursor
	p.inClaim = true
	condition := p.nested(Implication)
	p.inClaim = false
	if !p.failed {
		if p.expect(closer, "to close the annotation"); !p.failed {
			return condition
		}
	}
	bad := p.skip(from, func() bool {
		return p.is(closer) || p.at(scan.Semicolon) || p.at(scan.Arrow) || p.atBoundary() || p.startsStatement()
	})
	p.accept(closer)
	return bad
}
