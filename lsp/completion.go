package lsp

import (
	"context"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

func completion(ctx context.Context, r *request, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	words, typed, err := r.snapshot.Complete(ctx, r.offset(params.Position))
	replaced := r.rangeOf(typed)
	list := &protocol.CompletionList{Items: make([]protocol.CompletionItem, len(words))}
	for i, word := range words {
		list.Items[i] = protocol.CompletionItem{
			Label:    word.Text,
			Kind:     r.completionKind(word.Kind),
			SortText: protocol.NewOptional(fmt.Sprintf("%06d", i)),
			TextEdit: &protocol.TextEdit{Range: replaced, NewText: word.Text},
		}
		if word.Detail != "" {
			list.Items[i].Detail.Set(word.Detail)
		}
	}
	return list, err
}

var completionKinds = map[analysis.WordKind]protocol.CompletionItemKind{
	analysis.VariableWord:  protocol.CompletionItemKindVariable,
	analysis.ArrayWord:     protocol.CompletionItemKindVariable,
	analysis.RecordWord:    protocol.CompletionItemKindStruct,
	analysis.FieldWord:     protocol.CompletionItemKindField,
	analysis.ChannelWord:   protocol.CompletionItemKindEvent,
	analysis.ExceptionWord: protocol.CompletionItemKindEnumMember,
	analysis.ConstantWord:  protocol.CompletionItemKindEnumMember,
	analysis.FunctionWord:  protocol.CompletionItemKindFunction,
	analysis.KeywordWord:   protocol.CompletionItemKindKeyword,
	analysis.DirectiveWord: protocol.CompletionItemKindKeyword,
}

// completionKind keeps to the kinds of the protocol's first version unless the client lists more.
func (r *request) completionKind(kind analysis.WordKind) protocol.CompletionItemKind {
	wanted := completionKinds[kind]
	if wanted > protocol.CompletionItemKindReference && !slices.Contains(r.client.TextDocument.Completion.CompletionItemKind.ValueSet, wanted) {
		return protocol.CompletionItemKindValue
	}
	return wanted
}
