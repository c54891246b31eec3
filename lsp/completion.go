package lsp

import (
	"context"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/ide"
)

func completion(ctx context.Context, r *request, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	words, typed, err := ide.Complete(ctx, r.snapshot, r.offset(params.Position))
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

var completionKinds = map[ide.Kind]protocol.CompletionItemKind{
	ide.Variable:  protocol.CompletionItemKindVariable,
	ide.Array:     protocol.CompletionItemKindVariable,
	ide.Record:    protocol.CompletionItemKindStruct,
	ide.Field:     protocol.CompletionItemKindField,
	ide.Channel:   protocol.CompletionItemKindEvent,
	ide.Exception: protocol.CompletionItemKindEnumMember,
	ide.Constant:  protocol.CompletionItemKindEnumMember,
	ide.Keyword:   protocol.CompletionItemKindKeyword,
	ide.Directive: protocol.CompletionItemKindKeyword,
}

// completionKind keeps to the kinds of the protocol's first version unless the client lists more.
func (r *request) completionKind(kind ide.Kind) protocol.CompletionItemKind {
	wanted := completionKinds[kind]
	if wanted > protocol.CompletionItemKindReference && !slices.Contains(r.client.TextDocument.Completion.CompletionItemKind.ValueSet, wanted) {
		return protocol.CompletionItemKindValue
	}
	return wanted
}
