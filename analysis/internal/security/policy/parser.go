package policy

import (
	"cmp"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// A parser reads the arguments of one directive.
type parser struct {
	lexer.Arguments
	terse bool // make no suggestion: the search is slow, and there were many before
}

// spellings maps the symbols of chapter 7 to those of the keyboard.
var spellings = map[string]string{"⊑": "<", "⊏": "<", "<=": "<", "×": "*", "↦": "->"}

func newParser(directive syntax.Directive) *parser {
	p := &parser{Arguments: lexer.NewArguments(directive)}
	written := p.Tokens
	p.Tokens = nil
	for _, token := range written {
		token.Text = cmp.Or(spellings[token.Text], token.Text)
		switch token.Kind {
		case scan.Box: // here only ever two brackets
			p.Tokens = append(p.Tokens, scan.Token{Kind: scan.LeftBracket, Text: "[", Span: token.Span},
				scan.Token{Kind: scan.RightBracket, Text: "]", Span: token.Span})
		default:
			p.Tokens = append(p.Tokens, token)
		}
	}
	return p
}

func (p *parser) expect(text, what string) {
	if !p.Accept(text) {
		p.expected(what)
	}
}

// end insists on the end of the line; what says how the line could go on.
func (p *parser) end(what string) {
	if len(p.Tokens) > 0 {
		p.expected(what)
	}
}

// name reads a word or a number.
func (p *parser) name(what string) scan.Token {
	token := p.Peek(0)
	if token.Kind != scan.Word && token.Kind != scan.Digits {
		p.expected(what)
		return token
	}
	return p.Next()
}

// member reads one of the known names, and returns its number.
func (p *parser) member(known *names, noun string) int {
	token := p.name("a " + noun + " such as `" + known.list[0] + "`")
	i, found := known.index[token.Text]
	if !found && p.Problem == nil {
		p.Problem = p.unknown(token, noun, known.words)
		p.Tokens = nil
	}
	return i
}

// list reads items that commas separate, and then their closing bracket.
func (p *parser) list(closer string, item func()) {
	if p.Accept(closer) {
		return
	}
	p.List(item)
	p.expect(closer, "`,` or `"+closer+"`")
}

func (p *parser) expected(what string) {
	found := "the end of the line"
	if len(p.Tokens) > 0 {
		found = wording.Quote(p.Tokens[0].Span.In(p.Directive.Arguments))
	}
	p.Fail(p.Peek(0).Span, "expected "+what+", but found "+found)
}

// unknown is the problem of a name that is not among the known ones. It offers
// the closest as a repair, or else lists them if they are few.
func (p *parser) unknown(name scan.Token, noun string, candidates func() []string) *syntax.Problem {
	const few = 8
	var known []string
	if !p.terse {
		known = candidates()
	}
	message := "unknown " + noun + " " + wording.Quote(name.Text)
	closest, found := wording.Closest(name.Text, known)
	switch {
	case found:
		message += "; did you mean `" + closest + "`?"
	case 0 < len(known) && len(known) <= few:
		message += "; choose from `" + strings.Join(known, "`, `") + "`"
		if noun == "level" {
			message += ", or declare it with `//@ lattice`"
		}
	}
	problem := p.Directive.Problem(name.Span, message)
	if found && p.Directive.Origin == "" {
		problem.Repair = &syntax.Edit{Span: problem.Span, Text: closest}
	}
	return &problem
}
