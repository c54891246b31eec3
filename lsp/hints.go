package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/ide"
)

func inlayHints(ctx context.Context, r *request, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints, err := ide.Hints(ctx, r.snapshot, r.span(params.Range), ide.HintOptions(r.settings.InlayHints))
	return each(hints, func(hint ide.Hint) protocol.InlayHint {
		return protocol.InlayHint{
			Position: r.position(hint.Offset), Label: protocol.String(hint.Label),
			PaddingLeft: new(!hint.IsNode), PaddingRight: new(hint.IsNode),
		}
	}), err
}
