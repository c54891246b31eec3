package syntax

import (
	"slices"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
)

// isCommandWord reports whether a word starts a statement unless it is used as a name.
func isCommandWord(word string) bool {
	return word == "read" || word == "write" || word == "assume" || word == "assert"
}

// statementWords returns the words that a misspelt one at the start of a statement may mean.
func (p *parser) statementWords() []string {
	return slices.Concat(Keywords(p.language), []string{"read", "write", "assume", "assert"})
}

// simple reads a statement that holds no others, without its semicolon.
//
//	S ::= skip | break | continue | throw e | read L | write a | assume b | assert b | …
func (p *parser) simple(s *Stmt) {
	switch {
	case p.accept("skip"):
		s.Kind = Skip
	case p.accept("break"):
		s.Kind = Break
	case p.accept("continue"):
		s.Kind = Continue
	case p.accept("throw"):
		s.Kind, s.Name = Throw, p.name("the name of an exception")
	case !isCommandWord(p.token.Text) || p.usedAsName():
		p.assignment(s)
	case p.accept("read"):
		s.Kind, s.Target = Read, p.readTarget()
	case p.accept("write"):
		s.Kind, s.Value = Write, p.expression()
	case p.accept("assume"):
		s.Kind, s.Value = Assume, p.expression()
	case p.accept("assert"):
		s.Kind, s.Value = Assert, p.expression()
	}
}

// usedAsName reports whether the current command word is a variable, array, record or channel.
func (p *parser) usedAsName() bool {
	next := p.peek()
	switch next.Kind {
	case scan.Becomes, scan.Update, scan.Question, scan.LeftBracket, scan.Dot:
		return true
	case scan.Bang:
		return p.is("read") || p.is("write")
	case scan.Operator:
		return opOf(next) == Eq || p.isIncrement(next) && slices.Contains([]string{";", ")"}, p.after(p.after(next)).Text)
	default:
		return false
	}
}

// isIncrement reports whether ++ or -- starts at a token. They are two tokens each, since a--b subtracts.
func (p *parser) isIncrement(first scan.Token) bool {
	if first.Kind != scan.Operator || opOf(first).Precedence() != Sum {
		return false
	}
	second := p.after(first)
	return second.Text == first.Text && second.Span.Start == first.Span.End
}

// assignment reads a statement that starts with a name.
//
//	S ::= L := a | R := (a, …, a) | L += a | L -= a | L *= a | L++ | L-- | c?L | c!a
func (p *parser) assignment(s *Stmt) {
	s.Kind, s.Target = Assign, p.target(p.statementNoun())
	switch {
	case p.failed:
	case (p.at(scan.Question) || p.at(scan.Bang)) && s.Target.Kind == Variable:
		p.communication(s)
	case p.is("=") && p.language == GCL:
		p.report(p.token.Span, "an assignment is written `:=`; `=` compares", &Edit{p.token.Span, ":="})
		fallthrough
	case p.at(scan.Becomes), p.is("="):
		p.next()
		p.assigned(s)
	case (p.at(scan.Update) || p.isIncrement(p.token)) && p.language == GCL:
		p.fail(p.token.Span, "Guarded Commands has only `:=`: write `x := x "+opOf(p.token).String()+" 1`")
	case p.at(scan.Update):
		s.Op = opOf(p.next())
		s.Value = p.expression()
	case p.isIncrement(p.token):
		s.Op = opOf(p.next())
		p.next()
	case p.atMultipleAssignment():
		p.multipleAssignment(s.Target)
	default:
		p.notAnAssignment(s)
	}
}

// communication ::= c?L | c!a
func (p *parser) communication(s *Stmt) {
	s.Name, s.Target = s.Target.Name, nil
	switch {
	case p.language == MicroC:
		p.fail(p.token.Span, "MicroC has no channels: write `read x;` or `write a;`")
	case p.accept("?"):
		s.Kind, s.Target = Read, p.readTarget()
	case p.accept("!"):
		s.Kind, s.Value = Write, p.expression()
	}
}

// assigned reads what follows :=, which in MicroC may be a tuple.
func (p *parser) assigned(s *Stmt) {
	if p.language == MicroC && s.Target.Kind == Variable && p.atTuple() {
		s.Kind, s.List = AssignAll, p.list()
	} else {
		s.Value = p.expression()
	}
}

// atTuple reports whether the current token opens a parenthesis that holds a comma.
func (p *parser) atTuple() bool {
	if !p.at(scan.LeftParen) {
		return false
	}
	for token, depth := p.peek(), 1; depth > 0; token = p.after(token) {
		switch token.Kind {
		case scan.LeftParen:
			depth++
		case scan.RightParen:
			depth--
		case scan.Comma:
			return depth == 1
		case scan.EOF, scan.Semicolon, scan.Becomes, scan.LeftBrace, scan.RightBrace:
			return false
		default:
		}
	}
	return false
}

func (p *parser) readTarget() *Expr {
	const what = "a variable to read into"
	if p.token.NewLine && p.startsStatement() {
		p.expected(what)
	}
	if p.failed {
		return nil
	}
	return p.target(what)
}

// target reads L ::= x | A[a] | R.f
func (p *parser) target(what string) *Expr {
	start, e := p.token.Span.Start, &Expr{}
	p.designator(e, what)
	e.Span = p.since(start)
	if e.Kind == Length {
		p.fail(e.Span.Shift(p.base), "the length of an array cannot change")
	}
	return e
}

// notAnAssignment explains a statement that starts with a name and goes on with no :=.
func (p *parser) notAnAssignment(s *Stmt) {
	word, span := s.Target.Text, s.Target.Span.Shift(p.base)
	switch guess := wording.DidYouMean(word, p.statementWords()); {
	case s.Target.Kind != Variable && !foreignTypes[word]:
		p.expected("`:=`")
	case p.language == GCL && (word == "int" || foreignTypes[word]):
		p.fail(span, "Guarded Commands has no declarations: use the name without one")
	case p.language == GCL && (word == "while" || word == "for"):
		p.fail(span, "a loop in Guarded Commands is written `do b -> C od`")
	case p.language == GCL && word == "else":
		p.fail(span, "Guarded Commands has no `else`: write `[] b -> C`")
	case foreignTypes[word]:
		s.Declares = true
		p.fail(span, noSuchType(word))
	case word == "void" || word == "return":
		p.fail(span, p.language.Name()+" has no functions, and so no `"+word+"`")
	case guess != "" && !p.at(scan.Operator) && !p.token.NewLine && !p.at(scan.EOF):
		p.fail(span, wording.Quote(word)+" does not start "+p.statementNoun()+guess)
	default:
		p.expected("`:=`")
	}
}

func (p *parser) statementNoun() string {
	if p.language == GCL {
		return "a command"
	}
	return "a statement"
}
