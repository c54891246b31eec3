package datalog

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/lexer"
	"github.com/pals-lsp/pals/syntax"
)

// foreignNotation recognises a line of Soufflé. Read as ours, each clause after it would be an error too.
func (p *parser) foreignNotation() (syntax.Problem, bool) {
	if !p.Is(".") {
		return syntax.Problem{}, false
	}
	word := p.Peek(1)
	if word.Kind != lexer.Name || !slices.Contains([]string{"decl", "type", "input", "output"}, word.Text) {
		return syntax.Problem{}, false
	}
	const message = "this is Soufflé's notation; here each relation has an arity and a rank, and variables are declared: " +
		"`PRED Edge(2)/0, Path(2)/1`, `VAR x, y`, and then `Path(x, y) <- Edge(x, y)`"
	return syntax.Problem{Code: syntax.CodeSyntax, Span: p.Span.To(word.Span), Message: message}, true
}
