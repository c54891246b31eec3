package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

func inlayHints(ctx context.Context, r *request, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints, err := r.snapshot.InlayHints(ctx, r.span(params.Range), analysis.InlayHintOptions(r.settings.InlayHints))
	return each(hints, func(hint analysis.InlayHint) protocol.InlayHint {
		return protocol.InlayHint{
			Position: r.position(hint.Offset), Label: protocol.String(hint.Label),
			PaddingLeft: new(!hint.IsNode), PaddingRight: new(hint.IsNode),
		}
	}), err
}
