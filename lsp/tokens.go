package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/ide"
	"github.com/pals-lsp/pals/syntax"
)

// tokenLegend uses only the protocol's standard names, which every theme colours.
var tokenLegend = protocol.SemanticTokensLegend{
	TokenTypes: []string{
		"variable", "struct", "property", "event", "enumMember", "function", "keyword", "type",
		"number", "string", "operator", "comment", "macro",
	},
	TokenModifiers: []string{"declaration", "modification"},
}

// tokenTypes gives each kind's index in the legend.
var tokenTypes = [...]uint32{
	ide.Variable: 0, ide.Array: 0, ide.Record: 1, ide.Field: 2, ide.Channel: 3, ide.Exception: 4, ide.Constant: 4,
	ide.Function: 5, ide.Keyword: 6, ide.Type: 7, ide.Number: 8, ide.String: 9, ide.Operator: 10, ide.Comment: 11, ide.Directive: 12,
}

func allTokens(_ context.Context, r *request, _ *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	return r.semanticTokens(syntax.Span{End: len(r.snapshot.Text())}), nil
}

func tokensInRange(_ context.Context, r *request, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	return r.semanticTokens(r.span(params.Range)), nil
}

// semanticTokens gives each token as five numbers, with its start relative to the token before.
func (r *request) semanticTokens(within syntax.Span) *protocol.SemanticTokens {
	tokens := ide.Tokens(r.snapshot, within)
	data := make([]uint32, 0, 5*len(tokens))
	var previous protocol.Position
	for _, token := range tokens {
		at := r.rangeOf(token.Span)
		if at.Start.Line != previous.Line {
			previous.Character = 0
		}
		data = append(data, at.Start.Line-previous.Line, at.Start.Character-previous.Character,
			at.End.Character-at.Start.Character, tokenTypes[token.Kind], tokenModifiers(token))
		previous = at.Start
	}
	return &protocol.SemanticTokens{Data: data}
}

func tokenModifiers(token ide.Token) (bits uint32) {
	if token.Declares {
		bits |= 1
	}
	if token.Modifies {
		bits |= 2
	}
	return bits
}
