package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

func foldingRanges(_ context.Context, r *request, _ *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	folds := r.snapshot.Folds()
	if limit := r.client.TextDocument.FoldingRange.RangeLimit; limit > 0 && len(folds) > limit {
		folds = folds[:limit]
	}
	return each(folds, func(fold analysis.Fold) protocol.FoldingRange {
		lines := protocol.FoldingRange{StartLine: uint32(fold.First), EndLine: uint32(fold.Last)}
		if fold.IsComment {
			lines.Kind = protocol.FoldingRangeKindComment
		}
		return lines
	}), nil
}

func selectionRanges(_ context.Context, r *request, params *protocol.SelectionRangeParams) ([]*protocol.SelectionRange, error) {
	return each(params.Positions, func(position protocol.Position) (innermost *protocol.SelectionRange) {
		for _, span := range slices.Backward(r.snapshot.Selections(r.offset(position))) {
			innermost = &protocol.SelectionRange{Range: r.rangeOf(span), Parent: innermost}
		}
		return innermost
	}), nil
}
