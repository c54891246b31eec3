package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

func definition(ctx context.Context, r *request, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	spans, err := r.snapshot.Definitions(ctx, r.offset(params.Position))
	return each(spans, r.location), err
}

func references(_ context.Context, r *request, params *protocol.ReferenceParams) (found []protocol.Location, _ error) {
	for _, o := range r.snapshot.References(r.offset(params.Position)) {
		if !o.Declares || params.Context.IncludeDeclaration {
			found = append(found, r.location(o.Span))
		}
	}
	return found, nil
}

func highlights(_ context.Context, r *request, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	return each(r.snapshot.References(r.offset(params.Position)), func(o analysis.Occurrence) protocol.DocumentHighlight {
		return protocol.DocumentHighlight{Range: r.rangeOf(o.Span), Kind: highlightKind(o)}
	}), nil
}

func highlightKind(o analysis.Occurrence) protocol.DocumentHighlightKind {
	switch {
	case o.Writes:
		return protocol.DocumentHighlightKindWrite
	case o.Reads:
		return protocol.DocumentHighlightKindRead
	}
	return protocol.DocumentHighlightKindText
}

func (r *request) location(span syntax.Span) protocol.Location {
	return protocol.Location{URI: r.uri, Range: r.rangeOf(span)}
}
