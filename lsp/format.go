package lsp

import (
	"context"
	"errors"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/ide"
	"github.com/pals-lsp/pals/syntax/format"
)

// formatting has no edits for a file with syntax errors. An error would pop up at every save.
func formatting(_ context.Context, r *request, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	const widest = 16
	indent := "\t"
	if options := params.Options; options.TabSize == 0 {
		indent = format.DefaultIndent
	} else if options.InsertSpaces {
		indent = strings.Repeat(" ", int(min(options.TabSize, widest)))
	}
	edits, err := ide.Format(r.snapshot, indent)
	if errors.Is(err, format.ErrSyntax) {
		return nil, nil
	}
	return each(edits, r.textEdit), err
}
