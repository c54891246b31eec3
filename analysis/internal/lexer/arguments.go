package lexer

import (
	"slices"

	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// Arguments stands at one token of a directive's arguments. After a fault it
// stands at the end, so the rest of the line gives no further problem.
type Arguments struct {
	Directive syntax.Directive
	Tokens    []scan.Token    // those still to be read
	Problem   *syntax.Problem // the first
}

// NewArguments starts to read a directive.
func NewArguments(directive syntax.Directive) Arguments {
	tokens := slices.Collect(scan.Tokens(directive.Arguments))
	return Arguments{Directive: directive, Tokens: slices.DeleteFunc(tokens, func(t scan.Token) bool { return t.Kind == scan.Comment })}
}

// Peek returns the token after the next n, or an EOF.
func (a *Arguments) Peek(n int) scan.Token {
	if n >= len(a.Tokens) {
		return scan.Token{}
	}
	return a.Tokens[n]
}

// Next takes a token.
func (a *Arguments) Next() scan.Token {
	token := a.Peek(0)
	a.Tokens = a.Tokens[min(1, len(a.Tokens)):]
	return token
}

// Accept takes the token if it is one of these, and reports whether it was.
func (a *Arguments) Accept(texts ...string) bool {
	if !slices.Contains(texts, a.Peek(0).Text) {
		return false
	}
	a.Next()
	return true
}

// List reads one or more items with commas between them.
func (a *Arguments) List(item func()) {
	for item(); a.Accept(","); {
		item()
	}
}

// Fail notes a fault at a span of the arguments. An empty span stands for the whole line.
func (a *Arguments) Fail(span syntax.Span, message string) {
	if a.Problem == nil {
		a.Problem = new(a.Directive.Problem(span, message))
	}
	a.Tokens = nil
}
