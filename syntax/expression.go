package syntax

import (
	"fmt"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
)

// expression reads an arithmetic or boolean expression.
func (p *parser) expression() *Expr { return p.binary(Implication) }

// binary reads an expression whose operators bind at least as tightly as loosest.
//
//	e ::= e op e
func (p *parser) binary(loosest Precedence) *Expr {
	start := p.token.Span.Start
	e := p.unary()
	for !p.failed && p.at(scan.Operator) && opOf(p.token).Precedence() >= loosest {
		level := opOf(p.token).Precedence()
		e = &Expr{Kind: Chain, X: e}
		for !p.failed && p.at(scan.Operator) && opOf(p.token).Precedence() == level {
			p.checkOperator(len(e.Rest))
			term := Term{Op: opOf(p.next())}
			if level == Exponentiation {
				term.X = p.nested(level)
			} else {
				term.X = p.binary(level + 1)
			}
			e.Rest = append(e.Rest, term)
		}
		e.Span = p.since(start)
	}
	return e
}

// foreignOperators maps the spellings of other languages, which read as two operators or a name here, to ours.
var foreignOperators = map[string]string{"<>": "!=", "=<": "<=", "**": "^", "and": "&&", "or": "||", "mod": "%", "div": "/"}

// checkOperator objects to the current operator, the nth of its chain, where it has no place.
func (p *parser) checkOperator(n int) {
	pair := Span{Start: p.token.Span.Start, End: min(p.token.Span.Start+2, len(p.text))}
	switch meant := foreignOperators[pair.In(p.text)]; {
	case meant != "":
		p.fail(pair, wording.Quote(pair.In(p.text))+" is no operator: write `"+meant+"`")
	case opOf(p.token).Precedence() == Comparison && n > 0:
		p.fail(p.token.Span, "comparisons do not chain: write `a < b && b < c`")
	case opOf(p.token) == Implies && !p.inClaim:
		p.fail(p.token.Span, "`==>` may stand only in an annotation: write `!a || b`")
	case p.is("==") && p.language == GCL:
		p.nonstandard(p.token.Span, "the course tools write `=` for equality in Guarded Commands", "=")
	}
}

func (p *parser) nested(loosest Precedence) *Expr {
	p.enter()
	defer p.leave()
	return p.binary(loosest)
}

// unary reads an operand.
//
//	e ::= n | -n | "…" | true | false | (e) | -e | !e | not e | san e | designator
func (p *parser) unary() *Expr {
	start, e := p.token.Span.Start, &Expr{}
	switch {
	case p.token.NewLine && p.startsStatement():
		p.expected("an expression")
	case p.at(scan.Digits):
		p.number(e, "")
	case p.is("-") && p.peek().Kind == scan.Digits:
		p.next()
		p.number(e, "-")
	case p.at(scan.Quoted):
		e.Kind, e.Text = String, p.next().Text
	case p.is("true"), p.is("false"):
		e.Kind, e.Text = Boolean, p.next().Text
	case p.accept("("):
		e.Kind, e.X = Paren, p.nested(Implication)
		p.expect(")", "to close the parenthesis")
	case p.accept("-"):
		e.Kind, e.X = Negate, p.nested(Prefix)
	case p.accept("!"), p.acceptPrefix("not"):
		e.Kind, e.X = Not, p.nested(Negation)
	case p.acceptPrefix("san"):
		e.Kind, e.X = Sanitise, p.nested(Prefix)
	case p.inClaim && (p.is("forall") || p.is("exists")) && p.isName(p.peek()):
		p.quantifier(e)
	default:
		p.designator(e, "an expression")
	}
	e.Span = p.since(start)
	return e
}

func (p *parser) number(e *Expr, sign string) {
	token := p.next()
	e.Kind, e.Text = Number, sign+token.Text
	switch touching := p.token.Span.Start == token.Span.End; {
	case len(token.Text) > MaxDigits:
		p.refuse(token.Span, "this number has more digits than the limit of 10,000")
	case touching && p.at(scan.Dot):
		p.fail(token.Span.To(p.token.Span), "numbers are integers, and have no decimal point")
	case touching && p.isName(p.token):
		span := token.Span.To(p.token.Span)
		p.fail(span, fmt.Sprintf("%s is neither a name nor a decimal number", wording.Quote(span.In(p.text))))
	}
}

// acceptPrefix takes a word that is an operator before an operand, and otherwise a name.
func (p *parser) acceptPrefix(word string) bool {
	if !p.is(word) {
		return false
	}
	next := p.peek()
	switch {
	case p.isName(next), next.Text == "true", next.Text == "false", next.Text == "(", next.Text == "!",
		next.Kind == scan.Digits, next.Kind == scan.Quoted:
	case next.Text == "-" && next.Span.Start > p.token.Span.End && p.after(next).Span.Start == next.Span.End:
		// `san -x` is an operator and its operand; `san - x` and `san-x` subtract.
	default:
		return false
	}
	return p.accept(word)
}

// quantifier ::= forall x :: P | exists x :: P
func (p *parser) quantifier(e *Expr) {
	e.Kind = Exists
	if p.next().Text == "forall" {
		e.Kind = Forall
	}
	e.Name = p.name("a name")
	if p.expect("::", "before the condition"); !p.failed {
		e.X = p.nested(Implication)
	}
}

// designator ::= x | A[a] | A# | R.f | f(a, …, a)
func (p *parser) designator(e *Expr, what string) {
	e.Kind, e.Name = Variable, p.name(what)
	switch {
	case p.failed:
	case p.atEmptyIndex(), p.is("[") && p.peek().Kind == scan.RightBracket && p.accept("["):
		e.Kind, e.X = Element, p.emptyIndex(e.Name)
	case p.accept("["):
		e.Kind, e.X = Element, p.nested(Implication)
		p.expect("]", "to close the index")
	case p.accept("#"):
		e.Kind = Length
	case p.is(".") && p.language == GCL:
		p.fail(p.token.Span, "Guarded Commands has no records; the length of an array is written `A#`")
	case p.accept("."):
		field := p.name("the name of a field")
		e.Kind, e.X = Field, &Expr{Kind: Variable, Span: field.Span, Name: field}
	case p.is("(") && p.inClaim:
		e.Kind = Call
		for _, argument := range p.list() {
			e.Rest = append(e.Rest, Term{X: argument})
		}
	case p.is("(") && !p.token.NewLine:
		p.fail(p.previous.Span, p.language.Name()+" has no functions"+wording.DidYouMean(e.Text, p.statementWords()))
	}
}

// list ::= (e, …, e)
func (p *parser) list() []*Expr {
	p.next()
	list := []*Expr{p.nested(Implication)}
	for !p.failed && p.accept(",") {
		list = append(list, p.nested(Implication))
	}
	p.expect(")", "to close the list")
	return list
}
