package ide

import (
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/syntax"
)

// tokenAt returns the token that holds the byte at offset, or else the word or comment that ends there,
// or else EOF. It also returns the tokens of code before it, nearest first.
func tokenAt(s *engine.Snapshot, offset int) (at scan.Token, before [2]scan.Token) {
	for token := range scan.Tokens(s.Text()) {
		if token.Span.Start > offset {
			break
		}
		if token.Span.End > offset || token.Span.End == offset && mayGoOn(token) {
			return token, before
		}
		if token.Kind != scan.Comment {
			before = [2]scan.Token{token, before[0]}
		}
	}
	return scan.Token{}, before
}

// mayGoOn reports whether a letter typed at the token's end would become a part of it.
func mayGoOn(token scan.Token) bool {
	return token.Kind == scan.Word || token.Kind == scan.Digits || token.Kind == scan.Comment && token.Text[1] == '/'
}

// directiveAt returns the directive of the file that touches offset.
func directiveAt(s *engine.Snapshot, offset int) (syntax.Directive, bool) {
	for _, directive := range s.File().Directives {
		if directive.Origin == "" && directive.Span.Start < offset && offset <= directive.Span.End {
			return directive, true
		}
	}
	return syntax.Directive{}, false
}
