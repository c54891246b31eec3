package lower

import (
	"slices"

	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/syntax"
)

// arguments reads the tokens of a directive. After the first error it reads no more.
type arguments struct {
	syntax.Directive
	tokens  []syntax.Token
	problem *syntax.Problem
}

func newArguments(directive syntax.Directive) *arguments {
	tokens := slices.Collect(syntax.Tokens(directive.Arguments))
	return &arguments{Directive: directive, tokens: slices.DeleteFunc(tokens, func(t syntax.Token) bool { return t.Kind == syntax.Comment })}
}

func (r *arguments) peek(n int) syntax.Token {
	if n >= len(r.tokens) {
		return syntax.Token{}
	}
	return r.tokens[n]
}

func (r *arguments) next() syntax.Token {
	token := r.peek(0)
	r.tokens = r.tokens[min(1, len(r.tokens)):]
	return token
}

func (r *arguments) accept(texts ...string) bool {
	if !slices.Contains(texts, r.peek(0).Text) {
		return false
	}
	r.next()
	return true
}

func (r *arguments) expect(text string) {
	if !r.accept(text) {
		r.expected("`" + text + "`")
	}
}

func (r *arguments) expected(what string) {
	switch token := r.peek(0); token.Kind {
	case syntax.EOF:
		r.fail(syntax.Span{}, "expected "+what+" at the end of this `"+r.Name+"`")
	case syntax.Illegal:
		r.fail(token.Span, token.Complaint())
	default:
		r.fail(token.Span, "expected "+what+", found "+token.Describe())
	}
}

func (r *arguments) fail(span syntax.Span, message string) {
	if r.problem == nil {
		problem := r.Problem(span, message)
		r.problem, r.tokens = &problem, nil
	}
}

func (r *arguments) finish() {
	if len(r.tokens) > 0 {
		r.expected("the end of the directive")
	}
}

// list reads items with commas between them.
func (r *arguments) list(item func()) {
	for item(); r.accept(","); {
		item()
	}
}

func (r *arguments) word(what string) syntax.Span {
	if r.peek(0).Kind != syntax.Word {
		r.expected(what)
	}
	return r.next().Span
}

func (r *arguments) number() bigint.Int {
	negative := r.peek(0).Text == "-"
	r.accept("-", "+")
	switch token := r.peek(0); {
	case token.Kind != syntax.Digits:
		r.expected("a number")
	case len(token.Text) > syntax.MaxDigits:
		r.fail(token.Span, "this number has more digits than the limit of 10,000")
		r.problem.Code = syntax.CodeLimit
	}
	n, _ := bigint.Parse(r.next().Text)
	if negative {
		return n.Neg()
	}
	return n
}

// subject is a name in a directive.
type subject struct {
	syntax.Directive
	name        string
	first, last syntax.Span // the two words of R.f, or the one word twice
	length      bool        // it is written A#
}

// subject ::= x | R.f | A[] | A#
func (r *arguments) subject() subject {
	s := subject{Directive: r.Directive, name: r.peek(0).Text}
	s.first = r.word("a name")
	if s.last = s.first; r.accept(".") {
		s.name += "." + r.peek(0).Text
		s.last = r.word("the name of a field")
	}
	r.accept("[]")
	if s.length = r.accept("#"); r.problem != nil {
		s.name = ""
	}
	return s
}
