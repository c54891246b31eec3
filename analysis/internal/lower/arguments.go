package lower

import (
	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// arguments reads the directives that lowering knows.
type arguments struct{ lexer.Arguments }

func (r *arguments) expect(text string) {
	if !r.Accept(text) {
		r.expected("`" + text + "`")
	}
}

func (r *arguments) expected(what string) {
	switch token := r.Peek(0); token.Kind {
	case scan.EOF:
		r.Fail(syntax.Span{}, "expected "+what+" at the end of this `"+r.Directive.Name+"`")
	case scan.Illegal:
		r.Fail(token.Span, token.Complaint())
	default:
		r.Fail(token.Span, "expected "+what+", found "+token.Describe())
	}
}

func (r *arguments) finish() {
	if len(r.Tokens) > 0 {
		r.expected("the end of the directive")
	}
}

func (r *arguments) word(what string) syntax.Span {
	if r.Peek(0).Kind != scan.Word {
		r.expected(what)
	}
	return r.Next().Span
}

func (r *arguments) number() bigint.Int {
	negative := r.Peek(0).Text == "-"
	r.Accept("-", "+")
	switch token := r.Peek(0); {
	case token.Kind != scan.Digits:
		r.expected("a number")
	case len(token.Text) > syntax.MaxDigits:
		r.Fail(token.Span, "this number has more digits than the limit of 10,000")
		r.Problem.Code = syntax.CodeLimit
	}
	n, _ := bigint.Parse(r.Next().Text)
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
	s := subject{Directive: r.Directive, name: r.Peek(0).Text}
	s.first = r.word("a name")
	if s.last = s.first; r.Accept(".") {
		s.name += "." + r.Peek(0).Text
		s.last = r.word("the name of a field")
	}
	r.Accept("[]")
	if s.length = r.Accept("#"); r.Problem != nil {
		s.name = ""
	}
	return s
}
