package lsp

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

// formatting gives the one standard style, whatever the editor's tab settings, so that `pals fmt --check` agrees.
// For a file with a syntax error it says why there are no edits. A failed request would look like a fault in pals.
func formatting(_ context.Context, r *request, _ *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	edits, err := r.snapshot.Format()
	if refusal, broken := errors.AsType[*analysis.InputError](err); broken {
		first := refusal.Diagnostics[0]
		r.warnUser(fmt.Sprintf("%s is not formatted, because line %d has a syntax error: %s",
			r.snapshot.Options().Name, r.position(first.Span.Start).Line+1, first.Message))
		return nil, nil
	}
	return each(edits, r.textEdit), err
}
