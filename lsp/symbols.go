package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

func symbols(_ context.Context, r *request, _ *protocol.DocumentSymbolParams) (any, error) {
	outline := r.snapshot.Symbols()
	if r.client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return each(outline, r.nestedSymbol), nil
	}
	var flat []protocol.SymbolInformation
	for _, symbol := range outline {
		flat = append(flat, r.flatSymbol(symbol, nil))
		for _, field := range symbol.Fields {
			flat = append(flat, r.flatSymbol(field, &symbol.Name))
		}
	}
	return flat, nil
}

func (r *request) nestedSymbol(symbol analysis.Symbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: symbol.Name, Detail: &symbol.Detail, Kind: r.symbolKind(symbol.Kind),
		Range: r.rangeOf(symbol.Span), SelectionRange: r.rangeOf(symbol.NameSpan),
		Children: each(symbol.Fields, r.nestedSymbol),
	}
}

func (r *request) flatSymbol(symbol analysis.Symbol, container *string) protocol.SymbolInformation {
	return protocol.SymbolInformation{
		BaseSymbolInformation: protocol.BaseSymbolInformation{Name: symbol.Name, Kind: r.symbolKind(symbol.Kind), ContainerName: container},
		Location:              r.location(symbol.Span),
	}
}

var symbolKinds = map[analysis.WordKind]protocol.SymbolKind{
	analysis.VariableWord: protocol.SymbolKindVariable,
	analysis.ArrayWord:    protocol.SymbolKindArray,
	analysis.FieldWord:    protocol.SymbolKindField,
	analysis.RecordWord:   protocol.SymbolKindStruct,
	analysis.ChannelWord:  protocol.SymbolKindEvent,
}

// symbolKind keeps to the kinds of the protocol's first version unless the client lists more.
func (r *request) symbolKind(kind analysis.WordKind) protocol.SymbolKind {
	wanted := symbolKinds[kind]
	if wanted > protocol.SymbolKindArray && !slices.Contains(r.client.TextDocument.DocumentSymbol.SymbolKind.ValueSet, wanted) {
		return protocol.SymbolKindVariable
	}
	return wanted
}
