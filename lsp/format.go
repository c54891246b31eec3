package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

// formatting gives the one standard style, whatever the editor's tab settings, so that `pals fmt --check` agrees.
// It has no edits for a file with syntax errors. An error would pop up at every save.
func formatting(_ context.Context, r *request, _ *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	edits, err := r.snapshot.Format()
	if _, broken := errors.AsType[*analysis.InputError](err); broken {
		return nil, nil
	}
	return each(edits, r.textEdit), err
}
