package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/ide"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/syntax"
)

func definition(ctx context.Context, r *request, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	spans, err := ide.Definitions(ctx, r.snapshot, r.offset(params.Position))
	return each(spans, r.location), err
}

func references(_ context.Context, r *request, params *protocol.ReferenceParams) (found []protocol.Location, _ error) {
	for _, o := range ide.References(r.snapshot, r.offset(params.Position)) {
		if o.Role != ir.Declares || params.Context.IncludeDeclaration {
			found = append(found, r.location(o.Span))
		}
	}
	return found, nil
}

func highlights(_ context.Context, r *request, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	return each(ide.References(r.snapshot, r.offset(params.Position)), func(o ide.Occurrence) protocol.DocumentHighlight {
		return protocol.DocumentHighlight{Range: r.rangeOf(o.Span), Kind: highlightKinds[o.Role]}
	}), nil
}

var highlightKinds = map[ir.Role]protocol.DocumentHighlightKind{
	ir.Reads:    protocol.DocumentHighlightKindRead,
	ir.Writes:   protocol.DocumentHighlightKindWrite,
	ir.Declares: protocol.DocumentHighlightKindWrite,
	ir.Binds:    protocol.DocumentHighlightKindText,
	ir.Mentions: protocol.DocumentHighlightKindText,
}

func (r *request) location(span syntax.Span) protocol.Location {
	return protocol.Location{URI: r.uri, Range: r.rangeOf(span)}
}
