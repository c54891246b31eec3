package ide

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// A Token is a piece of one line that an editor may colour.
type Token struct {
	Span               syntax.Span
	Kind               Kind
	Declares, Modifies bool
}

// Tokens classifies the text that touches a span, in source order.
func Tokens(s *engine.Snapshot, within syntax.Span) []Token {
	c := classifier{snapshot: s, names: occurrences(s)}
	for token := range scan.Tokens(s.Text()) {
		if token.Span.Start > within.End {
			break
		}
		if token.Span.End >= within.Start {
			c.classify(token)
		}
	}
	return c.tokens
}

type classifier struct {
	snapshot *engine.Snapshot
	names    []Occurrence
	tokens   []Token
}

func (c *classifier) add(span syntax.Span, kind Kind) {
	if span.Len() > 0 {
		c.tokens = append(c.tokens, Token{Span: span, Kind: kind})
	}
}

func (c *classifier) classify(token scan.Token) {
	switch token.Kind {
	case scan.Word:
		if kind, reserved := reservedKind(token.Text, c.snapshot.File().Language); !c.addName(token.Span) && reserved {
			c.add(token.Span, kind)
		}
	case scan.Digits:
		c.add(token.Span, Number)
	case scan.Quoted:
		c.add(token.Span, String)
	case scan.Operator, scan.Becomes, scan.Update, scan.Bang, scan.Question:
		c.add(token.Span, Operator)
	case scan.Comment:
		if strings.HasPrefix(token.Text, "//") && scan.DirectiveMark(token.Text) > 0 {
			c.addDirective(syntax.Directives(token.Text)[0], token.Span.Start)
		} else {
			c.addComment(token.Span)
		}
	default:
	}
}

func (c *classifier) addName(span syntax.Span) bool {
	name, found := occurrenceAt(c.names, span.Start)
	if !found || name.Span != span {
		return false
	}
	c.tokens = append(c.tokens, Token{span, name.kind(), name.Role == ir.Declares, name.Role == ir.Writes})
	return true
}

func (c *classifier) addDirective(directive syntax.Directive, start int) {
	c.add(directive.Span.To(directive.NameSpan()).Shift(start), Directive)
	for token := range scan.Tokens(directive.Arguments) {
		c.addName(directive.InFile(token.Span).Shift(start))
	}
}

func (c *classifier) addComment(span syntax.Span) {
	lines := c.snapshot.Lines()
	for i := lines.Index(span.Start); i <= lines.Index(span.End); i++ {
		line := lines.Span(i)
		c.add(syntax.Span{Start: max(line.Start, span.Start), End: min(line.End, span.End)}, Comment)
	}
}

// The words that are keywords wherever they are not names.
var (
	statementWords  = []string{"read", "write", "assert", "assume"}
	expressionWords = []string{"true", "false", "san", "not"}
	quantifiers     = []string{"forall", "exists"}
	functions       = []string{"old", "min", "max", "fac", "fib", "exp", "division"}
)

func reservedKind(word string, language syntax.Language) (Kind, bool) {
	switch {
	case word == "int" && language == syntax.MicroC:
		return Type, true
	case slices.Contains(functions, word):
		return Function, true
	}
	return Keyword, slices.Contains(syntax.Keywords(language), word) || slices.Contains(statementWords, word) ||
		slices.Contains(expressionWords, word) || slices.Contains(quantifiers, word)
}
