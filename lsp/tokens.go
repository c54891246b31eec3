package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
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
	analysis.VariableWord: 0, analysis.ArrayWord: 0, analysis.RecordWord: 1, analysis.FieldWord: 2, analysis.ChannelWord: 3,
	analysis.ExceptionWord: 4, analysis.ConstantWord: 4, analysis.FunctionWord: 5, analysis.KeywordWord: 6, analysis.TypeWord: 7,
	analysis.NumberWord: 8, analysis.StringWord: 9, analysis.OperatorWord: 10, analysis.CommentWord: 11, analysis.DirectiveWord: 12,
}

func allTokens(_ context.Context, r *request, _ *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	return r.semanticTokens(syntax.Span{End: len(r.snapshot.Text())}), nil
}

func tokensInRange(_ context.Context, r *request, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	return r.semanticTokens(r.span(params.Range)), nil
}

// semanticTokens gives each token as five numbers, with its start relative to the token before.
func (r *request) semanticTokens(within syntax.Span) *protocol.SemanticTokens {
	tokens := r.snapshot.Tokens(within)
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

func tokenModifiers(token analysis.Token) (bits uint32) {
	if token.Declares {
		bits |= 1
	}
	if token.Modifies {
		bits |= 2
	}
	return bits
}
