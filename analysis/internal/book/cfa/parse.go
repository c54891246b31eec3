package cfa

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/syntax"
)

// Parse reads an expression. It stops at the first syntax error, and then the
// expression has no terms; so has that of an empty text. An unbound name is an
// error too, but leaves the expression whole.
func Parse(text string) (*Expression, []syntax.Problem) {
	p := parser{Lexer: lexer.New(text, dialect()), scope: map[string]int{}}
	ok := p.Kind == lexer.End || p.expression() && (p.Kind == lexer.End || p.Expected("an operator or the end of the file"))
	if refusal := p.Refusal(); refusal != nil {
		return &Expression{Text: text}, refusal
	}
	if !ok {
		p.terms = nil
	}
	return &Expression{Text: text, Terms: p.terms}, p.Problems
}

func dialect() *lexer.Dialect {
	return &lexer.Dialect{
		Symbols: []string{
			"=>", "==", "!=", "<=", ">=", "&&", "||",
			"=", "<", ">", "!", "&", "|", "+", "-", "*", "/", "%", "^", "(", ")",
		},
		Synonyms: map[string]string{
			"⇒": "=>", "≠": "!=", "≤": "<=", "≥": ">=", "¬": "!", "∧": "&", "∨": "|", "−": "-", "∗": "*",
		},
		Keywords: []string{"fn", "fun", "let", "in", "if", "then", "else", "true", "false", "not"},
	}
}

type precedence int

// The precedences, loosest first.
const (
	none precedence = iota
	binder
	disjunction
	conjunction
	negation
	comparison
	sum
	product
	power
	minus
	application
)

func infixPrecedence(operator string) precedence {
	switch operator {
	case "|", "||":
		return disjunction
	case "&", "&&":
		return conjunction
	case "=", "==", "!=", "<", "<=", ">", ">=":
		return comparison
	case "+", "-":
		return sum
	case "*", "/", "%":
		return product
	case "^":
		return power
	}
	return none
}

// Each method of a parser that returns a bool has reported an error if it returns false.
type parser struct {
	*lexer.Lexer
	terms []Term
	last  syntax.Span    // of the last term, with its brackets
	scope map[string]int // how many binders of each name are open
	depth int
}

// An open term waits for its last part. A chain of operators, of let or of
// else if is a stack of these, so the parser recurses only on true nesting.
type open struct {
	Term
	precedence precedence
}

// expression ::= prefix* atom {[operator] prefix* atom}
func (p *parser) expression() bool {
	var stack []open
	for {
		for p.atPrefix() {
			prefix, ok := p.prefix()
			if !ok {
				return false
			}
			stack = append(stack, prefix)
		}
		if !p.atom() {
			return false
		}
		next := p.infix()
		for ; len(stack) > 0 && closes(next.precedence, stack[len(stack)-1].precedence); stack = stack[:len(stack)-1] {
			if next.precedence == comparison && stack[len(stack)-1].precedence == comparison {
				p.Errorf(syntax.CodeSyntax, p.Previous, "comparisons do not chain: join them with `&`")
				return false
			}
			p.close(stack[len(stack)-1].Term)
		}
		if next.precedence == none {
			return true
		}
		next.Parts[0], next.Span = p.label(), p.last
		stack = append(stack, next)
	}
}

// closes reports whether an operator ends the operand of the one before it.
func closes(next, before precedence) bool { return next < before || next == before && next != power }

// infix takes the operator after an operand. That of an application is not written.
func (p *parser) infix() open {
	if level := infixPrecedence(p.Text); p.Kind == lexer.Symbol && level != none {
		operator := open{Term{Kind: Binary, Name: p.Text}, level}
		p.Next()
		return operator
	}
	if p.atConstant() || p.Kind == lexer.Name || p.Is("(") || p.atPrefix() {
		return open{Term{Kind: Application}, application}
	}
	return open{}
}

func (p *parser) atPrefix() bool {
	return slices.ContainsFunc([]string{"fn", "fun", "let", "if", "!", "not"}, p.Is) ||
		p.Is("-") && p.Peek(1).Kind != lexer.Number
}

func (p *parser) atConstant() bool {
	return p.Kind == lexer.Number || p.Kind == lexer.String || p.Is("true") || p.Is("false")
}

// prefix ::= fn x => | fun f x => | let x = expression in | if expression then expression else | - | !
func (p *parser) prefix() (o open, ok bool) {
	o = open{Term{Span: p.Span}, binder}
	switch {
	case p.Accept("fn"):
		o.Kind = Fn
		ok = p.descend() && p.name(&o.Name, "the name of the parameter") && p.Expect("=>")
	case p.Accept("fun"):
		o.Kind = Fun
		ok = p.descend() && p.name(&o.Self, "the name of the function") &&
			p.name(&o.Name, "the name of the parameter") && p.Expect("=>")
	case p.Accept("let"):
		o.Kind = Let
		ok = p.name(&o.Name, "a name") && p.Expect("=") && p.nested(&o.Parts[0], "in")
	case p.Accept("if"):
		o.Kind = If
		ok = p.nested(&o.Parts[0], "then") && p.nested(&o.Parts[1], "else")
	case p.Accept("-"):
		o.Kind, o.Name, o.precedence = Unary, "-", minus
		ok = p.descend()
	default:
		p.Next()
		o.Kind, o.Name, o.precedence = Unary, "!", negation
		ok = p.descend()
	}
	p.bind(o.Term, +1)
	return o, ok
}

// close makes the last term the last part of t.
func (p *parser) close(t Term) {
	t.Parts[slices.Index(t.Parts[:], 0)] = p.label()
	t.Span.End = p.last.End
	if t.isFunction() || t.Kind == Unary {
		p.depth--
	}
	p.bind(t, -1)
	p.add(t)
}

// atom ::= constant | name | ( expression )
func (p *parser) atom() bool {
	span := p.Span
	switch {
	case p.Accept("("):
		ok := p.nested(new(Label), ")")
		p.last = syntax.Span{Start: span.Start, End: p.Previous.End}
		return ok
	case p.Accept("-"):
		p.add(Term{Kind: Constant, Name: "-" + p.Text, Span: syntax.Span{Start: span.Start, End: p.Span.End}})
	case p.atConstant():
		p.add(Term{Kind: Constant, Name: p.Spelling(), Span: span})
	case p.Kind == lexer.Name:
		if p.scope[p.Text] == 0 {
			p.Errorf(syntax.CodeUndeclared, span, "`%s` is not bound by an enclosing `fn`, `fun` or `let`", p.Text)
		}
		p.add(Term{Kind: Variable, Name: p.Text, Span: span})
	default:
		return p.Expected("an expression")
	}
	p.Next()
	return true
}

// nested reads an expression and the word that ends it.
func (p *parser) nested(label *Label, end string) bool {
	ok := p.descend() && p.expression() && p.Expect(end)
	p.depth--
	*label = p.label()
	return ok
}

func (p *parser) descend() bool {
	p.depth++
	return p.CheckNesting(p.depth)
}

func (p *parser) name(into *string, expected string) bool {
	if p.Kind != lexer.Name {
		return p.Expected(expected)
	}
	*into = p.Text
	p.Next()
	return true
}

// bind opens or closes the scope of the names that t binds in its last part.
func (p *parser) bind(t Term, change int) {
	if t.Kind == Fun {
		p.scope[t.Self] += change
	}
	if t.isFunction() || t.Kind == Let {
		p.scope[t.Name] += change
	}
}

func (p *parser) add(t Term) { p.terms, p.last = append(p.terms, t), t.Span }

// label returns that of the last term.
func (p *parser) label() Label { return Label(len(p.terms)) }
