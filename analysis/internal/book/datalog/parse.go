package datalog

import (
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/syntax"
)

// Parse reads a program and checks it. A line with a syntax error is left out
// and the rest is still read. Only a program without errors may be solved.
func Parse(text string) (*Program, []syntax.Problem) {
	p := parser{Lexer: lexer.New(text, dialect()), program: &Program{}, variables: map[string]bool{}}
	for p.Kind != lexer.End {
		if problem, found := p.foreignNotation(); found {
			return &Program{}, []syntax.Problem{problem}
		}
		if !p.line() {
			p.skipLine()
		}
	}
	if refusal := p.Refusal(); refusal != nil {
		return &Program{}, refusal
	}
	p.check()
	slices.SortStableFunc(p.Problems, func(a, b syntax.Problem) int { return a.Span.Start - b.Span.Start })
	return p.program, p.Problems
}

func dialect() *lexer.Dialect {
	return &lexer.Dialect{
		Symbols:     []string{"<-", "!=", "!", "=", "(", ")", ",", ".", "/", "?", "+", "-"},
		Synonyms:    map[string]string{"←": "<-", ":-": "<-", "¬": "!", "≠": "!=", "−": "-"},
		NameEndings: "▷◀",
		Lines:       true,
	}
}

// Each method of a parser that returns a bool has reported an error if it returns false.
type parser struct {
	*lexer.Lexer
	program   *Program
	variables map[string]bool

	// A broken declaration is one error, not one at each use of what it lost.
	lostDeclarations bool
}

// line ::= PRED declaration* | declaration+ | VAR name* | clause
func (p *parser) line() bool {
	switch {
	case p.Kind == lexer.Newline:
		p.Next()
		return true
	case p.atKeyword("PRED"):
		p.Next()
		return p.declarations()
	case p.atKeyword("VAR"):
		p.Next()
		return p.variableNames()
	case p.atDeclaration():
		return p.declarations()
	case p.Kind == lexer.Name:
		return p.clause()
	default:
		return p.Expected("a clause, `PRED` or `VAR`")
	}
}

func (p *parser) atLineEnd() bool { return p.Kind == lexer.Newline || p.Kind == lexer.End }

func (p *parser) atKeyword(word string) bool { return p.Kind == lexer.Name && p.Text == word }

// atDeclaration looks for the slash of p(k)/r, which no clause has.
func (p *parser) atDeclaration() bool { return p.Kind == lexer.Name && p.Peek(4).Is("/") }

// comma takes a comma, after which a line may go on.
func (p *parser) comma() bool {
	if !p.Accept(",") {
		return false
	}
	for p.Kind == lexer.Newline {
		p.Next()
	}
	return true
}

func (p *parser) skipLine() {
	for !p.atLineEnd() {
		if !p.comma() {
			p.Next()
		}
	}
}

func (p *parser) declarations() bool {
	for !p.atLineEnd() && !p.atKeyword("VAR") && !p.Accept(".") {
		if !p.declaration() {
			p.lostDeclarations = true
			return false
		}
		p.comma()
	}
	return true
}

// declaration ::= name ( number ) / number
func (p *parser) declaration() bool {
	if p.Kind != lexer.Name {
		return p.Expected("a declaration such as `Path(2)/1`")
	}
	d := &Predicate{Name: p.Text, Span: p.Span}
	p.Next()
	ok := (p.Accept("(") || p.Expected("`(` and the arity, as in `Path(2)/1`")) &&
		p.number("arity", 1, &d.Arity) && p.Expect(")") &&
		(p.Accept("/") || p.Expected("`/` and the rank, as in `Path(2)/1`")) &&
		p.number("rank", 0, &d.Rank)
	if ok {
		p.program.Predicates = append(p.program.Predicates, d)
	}
	return ok
}

func (p *parser) number(what string, least int, into *int) bool {
	const most = 1_000_000
	if p.Kind != lexer.Number {
		return p.Expected("the " + what + ", a number")
	}
	n, err := strconv.Atoi(p.Text)
	if err != nil || n < least || n > most {
		p.Errorf(syntax.CodeSyntax, p.Span, "the %s must be between %d and 1,000,000", what, least)
		return false
	}
	*into = n
	p.Next()
	return true
}

func (p *parser) variableNames() bool {
	for !p.atLineEnd() && !p.Accept(".") && !p.Peek(1).Is("(") {
		if p.Kind != lexer.Name {
			return p.Expected("the name of a variable")
		}
		p.variables[p.Text] = true
		p.Next()
		p.comma()
	}
	return true
}

// clause ::= application [<- [righthandside {, righthandside}]] [.]
func (p *parser) clause() bool {
	c := &Clause{Span: p.Span}
	if !p.application(&c.Head) {
		return false
	}
	next := "`<-`"
	if p.Accept("<-") {
		next = "`,`"
		for more := !p.atLineEnd() && !p.Is("."); more; more = p.comma() {
			var rh Literal
			if !p.righthandside(&rh) {
				return false
			}
			c.Body = append(c.Body, rh)
		}
	}
	c.Span.End = p.Previous.End
	if !p.Accept(".") && !p.atLineEnd() {
		return p.Expected(next + " or the end of the line")
	}
	p.program.Clauses = append(p.program.Clauses, c)
	return true
}

// righthandside ::= application | ! application | identifier = identifier | identifier != identifier
func (p *parser) righthandside(l *Literal) bool {
	start := p.Span.Start
	var ok bool
	switch {
	case p.Accept("!"):
		l.Form = Negative
		ok = p.application(l)
	case p.Kind == lexer.Name && p.Peek(1).Is("("):
		ok = p.application(l)
	case p.atKeyword("not") && p.Peek(1).Kind == lexer.Name:
		p.Errorf(syntax.CodeSyntax, p.Span, "negation is written `!` or `¬`")
	default:
		ok = p.comparison(l)
	}
	l.Span = syntax.Span{Start: start, End: p.Previous.End}
	return ok
}

func (p *parser) comparison(l *Literal) bool {
	if !p.argument(l, "a predicate or a comparison") {
		return false
	}
	switch {
	case p.Accept("="):
		l.Form = Equal
	case p.Accept("!="):
		l.Form = Unequal
	default:
		return p.Expected("`(`, `=` or `!=`")
	}
	return p.argument(l, "a variable or a constant")
}

// application ::= name ( identifier {, identifier} )
func (p *parser) application(l *Literal) bool {
	if p.Kind != lexer.Name {
		return p.Expected("a predicate")
	}
	l.Name = Identifier{Text: p.Text, Span: p.Span}
	p.Next()
	if !p.Expect("(") {
		return false
	}
	for more := true; more; more = p.comma() {
		if !p.argument(l, "a variable or a constant") {
			return false
		}
	}
	l.Span = syntax.Span{Start: l.Name.Span.Start, End: p.Span.End}
	return p.Accept(")") || p.Expected("`,` or `)`")
}

// identifier ::= name | [-] number | string | ? | + | -
func (p *parser) argument(l *Literal, expected string) bool {
	id := Identifier{Text: p.Text, Span: p.Span, Quoted: p.Kind == lexer.String}
	switch {
	case p.Is("-") && p.Peek(1).Kind == lexer.Number:
		p.Next()
		id.Text, id.Span.End = "-"+p.Text, p.Span.End
	case p.Kind == lexer.Name, p.Kind == lexer.Number, p.Kind == lexer.String, p.Is("?"), p.Is("+"), p.Is("-"):
	default:
		return p.Expected(expected)
	}
	p.Next()
	l.Args = append(l.Args, id)
	return true
}
