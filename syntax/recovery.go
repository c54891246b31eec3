package syntax

import (
	"slices"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
)

// recovery is the state that lets the parser go on after an error and report each fault once.
type recovery struct {
	failed    bool           // the current statement or condition has an error, and will become a gap
	lastError int            // the token at which the last error was found
	errors    int            //
	strayBar  bool           // a | or a guard stood where a command starts or ends
	irregular int            // counts errors, reported or not, and supplied tokens
	open      map[string]int // how many constructs wait for each closer
	unclosed  map[string]int // how many never found it
}

// report records an error, unless it only follows from the last one.
func (p *parser) report(span Span, message string, repair *Edit) {
	p.reportRemedy(span, message, repair, "")
}

func (p *parser) reportRemedy(span Span, message string, repair *Edit, remedy string) {
	p.irregular++
	if !p.failed && p.lastError < p.end() {
		p.errors++
		p.problems = append(p.problems, Problem{CodeSyntax, span, message, repair, remedy})
	}
	p.lastError = p.end()
}

// fail reports an error that makes a gap of the current statement or condition.
func (p *parser) fail(span Span, message string) {
	p.report(span, message, nil)
	p.failed = true
}

// expected fails at the current token. If that is on a later line, something
// is missing at the end of this one, and the error goes there.
func (p *parser) expected(what string) {
	switch {
	case p.at(scan.Illegal):
		span := p.token.Span
		if p.token.Text[0] == '/' {
			span.End = span.Start + len("/*")
		}
		p.fail(span, p.token.Complaint())
	case (p.token.NewLine || p.at(scan.EOF) || p.atSupplied()) && p.end() > p.base:
		p.fail(p.lastToken(), "expected "+what+" after "+wording.Quote(p.lastToken().In(p.text)))
	case foreignOperators[p.token.Text] != "":
		p.fail(p.token.Span, wording.Quote(p.token.Text)+" is no operator: write `"+foreignOperators[p.token.Text]+"`")
	default:
		p.fail(p.token.Span, "expected "+what+", found "+p.token.Describe())
	}
}

// missing reports that a symbol should follow the last token, and goes on as if it did.
func (p *parser) missing(symbol, context string) {
	text := symbol
	if symbol == "->" {
		text = " ->"
	}
	p.report(p.lastToken(), "expected `"+symbol+"` "+context, &Edit{Span{Start: p.end(), End: p.end()}, text})
}

// lastToken returns the span of the token before the current one, even if that ends a reused statement.
func (p *parser) lastToken() Span {
	span := p.previous.Span
	if p.previous.Kind == scan.EOF && span.Len() > 0 {
		for token := range scan.Tokens(span.In(p.text)) {
			span = token.Span.Shift(p.previous.Span.Start)
		}
	}
	return span
}

// nonstandard notes a form that the course tools reject, and the text that they want.
func (p *parser) nonstandard(span Span, message, standard string) {
	p.problems = append(p.problems, Problem{CodeNonstandard, span, message, &Edit{span, standard}, ""})
}

// skip goes back to from, and then past the error up to a token that stop
// accepts. It returns a Bad expression with the names on the way.
func (p *parser) skip(from cursor, stop func() bool) *Expr {
	failure := p.token.Span.Start
	if p.refusal == nil {
		p.cursor = from
	}
	bad := &Expr{Kind: Bad}
	for !p.at(scan.EOF) && !p.atSupplied() && (p.token.Span.Start < failure || !stop()) {
		if !p.isName(p.token) {
			p.next()
			continue
		}
		name := &Expr{Kind: Variable, Name: p.name("a name")}
		if name.Span = name.Name.Span; p.at(scan.LeftBracket) || p.at(scan.Hash) {
			name.Kind = Length
		} else if p.atEmptyIndex() {
			name.Kind = Length
			p.next()
		}
		bad.Rest = append(bad.Rest, Term{X: name})
	}
	bad.Span = p.since(from.token.Span.Start)
	p.failed, p.lastError = false, p.end()
	return bad
}

// orGap runs a rule for a statement that holds no others, and makes a gap of it if that fails.
func (p *parser) orGap(s *Stmt, rule func(*parser, *Stmt)) {
	from := p.cursor
	if rule(p, s); !p.failed {
		return
	}
	parentheses := 0 // a line inside an open parenthesis still belongs to the statement
	bad := p.skip(from, func() bool {
		if p.at(scan.LeftParen) {
			parentheses++
		} else if p.at(scan.RightParen) {
			parentheses--
		}
		if p.token.Span.Start == from.token.Span.Start {
			return false
		}
		return p.at(scan.Semicolon) || p.atBoundary() || p.token.NewLine && (p.startsStatement() || parentheses <= 0 && p.at(scan.Word) && opOf(p.peek()) == Eq && p.language == MicroC)
	})
	if p.language == MicroC && p.accept(";") {
		p.lastError = -1
	}
	s.Kind, s.Op, s.Value = Gap, NoOp, bad
	s.Name, s.Target, s.List, s.Declarators = Name{}, nil, nil, nil
}

// atBoundary reports whether the current token opens, divides or closes a compound statement.
func (p *parser) atBoundary() bool {
	if p.language == GCL {
		return p.endsCommands() || p.is("if") || p.is("do") || p.is("try")
	}
	if p.at(scan.RightBrace) { // in the middle of an expression it is a slip of the finger
		next := p.peek()
		return next.NewLine || next.Kind != scan.Becomes && next.Kind != scan.Operator && next.Kind != scan.RightBracket
	}
	return p.at(scan.EOF) || slices.Contains([]string{"{", "if", "else", "while", "do", "for", "try", "catch"}, p.token.Text)
}

// startsStatement reports whether a statement evidently starts at the current token.
func (p *parser) startsStatement() bool {
	if !p.isName(p.token) {
		return p.at(scan.Word) && !p.is("true") && !p.is("false")
	}
	token := p.peek()
	if isCommandWord(p.token.Text) && (p.isName(token) || token.Kind == scan.Digits || token.Kind == scan.LeftParen) {
		return !token.NewLine
	}
	if token.Kind == scan.Box && token.Span.Start == p.token.Span.End {
		return p.after(token).Kind == scan.Becomes
	}
	const longestTarget = 40 // tokens; a bound keeps the parser linear
	for depth, n := 0, 0; n < longestTarget && (depth > 0 || token.Kind == scan.LeftBracket || token.Kind == scan.Dot); n++ {
		switch token.Kind {
		case scan.LeftBracket:
			depth++
		case scan.RightBracket:
			depth--
		case scan.Dot:
			token = p.after(token)
		default:
		}
		token = p.after(token)
	}
	return token.Kind == scan.Becomes || token.Kind == scan.Update || token.Kind == scan.Question || token.Kind == scan.Bang && !p.is("not") && !p.is("san")
}

// close takes the closer of a construct, or reports at its opener that there is none.
func (p *parser) close(s *Stmt, opener scan.Token, closer string) {
	if p.is(closer) && !p.atSupplied() {
		p.next()
		return
	}
	s.Unclosed = true
	message := "this `" + opener.Text + "` is never closed: expected `" + closer + "`"
	repair := &Edit{Span{Start: p.end(), End: p.end()}, p.closingText(opener, closer)}
	if p.is(closer) {
		p.report(opener.Span, message, repair)
		p.next()
		if p.language == GCL && p.startsStatement() && !p.endsCommands() {
			repair.Text += ";"
		}
		return
	}
	p.unclosed[closer]++
	p.report(opener.Span, message, repair)
}
