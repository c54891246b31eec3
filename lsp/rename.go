package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/ide"
)

func prepareRename(_ context.Context, r *request, params *protocol.PrepareRenameParams) (any, error) {
	span, found := ide.NameAt(r.snapshot, r.offset(params.Position))
	if !found {
		return nil, nil
	}
	return new(r.rangeOf(span)), nil
}

func rename(_ context.Context, r *request, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	edits, err := ide.Rename(r.snapshot, r.offset(params.Position), params.NewName)
	return r.workspaceEdit(edits), err
}
