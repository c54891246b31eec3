// Package lexer reads the tokens of the two small languages, Datalog and the
// functional one, and collects their parsers' errors. Spaces, comments, names
// and limits are those of package scan; a [Dialect] gives the rest. [Arguments]
// reads the tokens of a directive.
package lexer

import (
	"fmt"

	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// maxErrors bounds the errors that are kept for one file.
const maxErrors = 10_000

// A Dialect is the vocabulary of a language.
type Dialect struct {
	Symbols     []string          // each before its own prefixes
	Synonyms    map[string]string // other spellings of symbols; none is a prefix of another
	Keywords    []string          // names that are read as symbols
	NameEndings string            // characters that may follow the letters of a name
	Lines       bool              // whether the end of a line is a token
}

// A Kind is a class of tokens.
type Kind uint8

// The kinds of token, with what a Token's Text holds for each.
const (
	End     Kind = iota
	Newline      // only in a dialect with Lines
	Name         // the name, with pasted mathematical letters made plain
	Number       // its digits
	String       // its value
	Symbol       // its standard spelling
	Invalid      // a message that says what is wrong
)

// A Token is a word of the text.
type Token struct {
	Kind Kind
	Text string
	Span syntax.Span
}

// Is reports whether the token is this symbol or keyword.
func (t Token) Is(symbol string) bool { return t.Kind == Symbol && t.Text == symbol }

// A Lexer stands at one token of a text.
type Lexer struct {
	Token
	Previous syntax.Span // of the token before
	Problems []syntax.Problem

	text    string
	dialect *Dialect
	refusal []syntax.Problem
}

// New returns a lexer at the first token of text.
func New(text string, dialect *Dialect) *Lexer {
	l := &Lexer{text: text, dialect: dialect}
	if len(text) > syntax.MaxFileSize {
		l.refuse(syntax.Span{}, "the file is larger than the limit of 16 MiB")
	}
	l.Next()
	return l
}

// Next moves to the next token. Past a limit, that is the end.
func (l *Lexer) Next() {
	l.Previous = l.Span
	if l.refusal != nil {
		l.Kind = End
		return
	}
	l.Token = l.scan(l.Span.End)
	if l.Kind == Number && len(l.Text) > syntax.MaxDigits {
		l.refuse(l.Span, "this number has more digits than the limit of 10,000")
	}
}

// Peek returns the token n places further on.
func (l *Lexer) Peek(n int) Token {
	token := l.Token
	for ; n > 0 && token.Kind != Newline; n-- {
		token = l.scan(token.Span.End)
	}
	return token
}

// Spelling returns the token as it is written.
func (l *Lexer) Spelling() string { return l.text[l.Span.Start:l.Span.End] }

// Accept moves past the token if it is this symbol, and reports whether it was.
func (l *Lexer) Accept(symbol string) bool {
	if !l.Is(symbol) {
		return false
	}
	l.Next()
	return true
}

// Expect is Accept for a symbol whose absence is an error.
func (l *Lexer) Expect(symbol string) bool { return l.Accept(symbol) || l.Expected("`"+symbol+"`") }

// Expected reports that the token is not what the parser wants. It returns
// false, for the parser to pass on.
func (l *Lexer) Expected(what string) bool {
	switch l.Kind {
	case Invalid:
		l.Errorf(syntax.CodeSyntax, l.Span, "%s", l.Text)
	case End, Newline:
		l.Errorf(syntax.CodeSyntax, l.Previous, "expected %s after this", what)
	default:
		l.Errorf(syntax.CodeSyntax, l.Span, "expected %s, found %s", what, wording.Quote(l.Spelling()))
	}
	return false
}

// Errorf records an error.
func (l *Lexer) Errorf(code syntax.Code, span syntax.Span, format string, args ...any) {
	if len(l.Problems) < maxErrors {
		l.Problems = append(l.Problems, syntax.Problem{Code: code, Span: span, Message: fmt.Sprintf(format, args...)})
	}
}

// CheckNesting reports whether a depth of nesting is within the limit.
func (l *Lexer) CheckNesting(depth int) bool {
	if depth > syntax.MaxNesting {
		l.refuse(l.Previous, "this is nested deeper than the limit of 1,000")
	}
	return l.refusal == nil
}

// Refusal returns the one error of a text that is past a limit, or nil.
func (l *Lexer) Refusal() []syntax.Problem { return l.refusal }

func (l *Lexer) refuse(span syntax.Span, message string) {
	if l.refusal == nil {
		l.refusal = []syntax.Problem{{Code: syntax.CodeLimit, Span: span, Message: message}}
	}
}
