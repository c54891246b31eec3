package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func prepareRename(_ context.Context, r *request, params *protocol.PrepareRenameParams) (any, error) {
	span, found := r.snapshot.NameAt(r.offset(params.Position))
	if !found {
		return nil, nil
	}
	return new(r.rangeOf(span)), nil
}

func rename(_ context.Context, r *request, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	edits, err := r.snapshot.Rename(r.offset(params.Position), params.NewName)
	return r.workspaceEdit(edits), err
}
