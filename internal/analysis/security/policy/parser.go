package policy

import (
	"cmp"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// A parser reads the arguments of one directive. After a fault it stands at
// the end, so the rest of the line gives no further problem.
type parser struct {
	directive syntax.Directive
	tokens    []syntax.Token
	problem   *syntax.Problem
	terse     bool // make no suggestion: the search is slow, and there were many before
}

// spellings maps the symbols of chapter 7 to those of the keyboard.
var spellings = map[string]string{"⊑": "<", "⊏": "<", "<=": "<", "×": "*", "↦": "->"}

func newParser(directive syntax.Directive) *parser {
	p := &parser{directive: directive}
	for token := range syntax.Tokens(directive.Arguments) {
		token.Text = cmp.Or(spellings[token.Text], token.Text)
		switch token.Kind {
		case syntax.Comment:
		case syntax.Box: // here only ever two brackets
			p.tokens = append(p.tokens, syntax.Token{Kind: syntax.LeftBracket, Text: "[", Span: token.Span},
				syntax.Token{Kind: syntax.RightBracket, Text: "]", Span: token.Span})
		default:
			p.tokens = append(p.tokens, token)
		}
	}
	return p
}

// peek returns the token after the next n, or an EOF.
func (p *parser) peek(n int) syntax.Token {
	if n < len(p.tokens) {
		return p.tokens[n]
	}
	return syntax.Token{}
}

func (p *parser) accept(text string) bool {
	if p.peek(0).Text != text {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) expect(text, what string) {
	if !p.accept(text) {
		p.expected(what)
	}
}

// end insists on the end of the line; what says how the line could go on.
func (p *parser) end(what string) {
	if len(p.tokens) > 0 {
		p.expected(what)
	}
}

// name reads a word or a number.
func (p *parser) name(what string) syntax.Token {
	token := p.peek(0)
	if token.Kind != syntax.Word && token.Kind != syntax.Digits {
		p.expected(what)
		return token
	}
	p.tokens = p.tokens[1:]
	return token
}

// member reads one of the known names, and returns its number.
func (p *parser) member(known *names, noun string) int {
	token := p.name("a " + noun + " such as `" + known.list[0] + "`")
	i, found := known.index[token.Text]
	if !found && p.problem == nil {
		p.problem = p.unknown(token, noun, known.words)
		p.tokens = nil
	}
	return i
}

// list reads items that commas separate, and then their closing bracket.
func (p *parser) list(closer string, item func()) {
	if p.accept(closer) {
		return
	}
	for more := true; more; more = p.accept(",") {
		item()
	}
	p.expect(closer, "`,` or `"+closer+"`")
}

func (p *parser) expected(what string) {
	found := "the end of the line"
	if len(p.tokens) > 0 {
		found = syntax.Quote(p.tokens[0].Span.In(p.directive.Arguments))
	}
	p.fail(p.peek(0).Span, "expected "+what+", but found "+found)
}

// fail keeps the line's first problem. An empty span stands for the whole line.
func (p *parser) fail(span syntax.Span, message string) {
	if p.problem == nil {
		problem := p.directive.Problem(span, message)
		p.problem = &problem
	}
	p.tokens = nil
}

// unknown is the problem of a name that is not among the known ones. It offers
// the closest as a repair, or else lists them if they are few.
func (p *parser) unknown(name syntax.Token, noun string, candidates func() []string) *syntax.Problem {
	const few = 8
	var known []string
	if !p.terse {
		known = candidates()
	}
	message := "unknown " + noun + " " + syntax.Quote(name.Text)
	closest, found := syntax.Closest(name.Text, known)
	switch {
	case found:
		message += "; did you mean `" + closest + "`?"
	case 0 < len(known) && len(known) <= few:
		message += "; choose from `" + strings.Join(known, "`, `") + "`"
		if noun == "level" {
			message += ", or declare it with `//@ lattice`"
		}
	}
	problem := p.directive.Problem(name.Span, message)
	if found && p.directive.Origin == "" {
		problem.Repair = &syntax.Edit{Span: problem.Span, Text: closest}
	}
	return &problem
}
