package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/eventloop"
	"github.com/pals-lsp/pals/syntax"
)

// A request is work on one version of one document, for one goroutine.
type request struct {
	*document
	*mapper
	client       *capabilities
	settings     settings
	explanations *explanations
	warnUser     func(message string)
}

func (s *server) newRequest(d *document) *request {
	return &request{d, s.mapper(d), &s.client, s.settings.get(), s.explanations, s.warnUser}
}

// aboutDocument makes the handler of a request that takes its document's current version and
// then runs beside later messages.
func aboutDocument[P, R any](serve func(context.Context, *request, *P) (R, error)) handler {
	return func(messageCtx context.Context, s *server, message *jsonrpc2.Request) (any, error) {
		params, err := decodeParams[P](message)
		if err != nil {
			return nil, err
		}
		named, err := decodeParams[documentParams](message)
		if err != nil {
			return nil, err
		}
		d, current, err := s.currentVersion(named.TextDocument.URI)
		if err != nil {
			return nil, err
		}
		ctx, finish := s.startRequest(current, message.ID())
		defer finish()
		r := s.newRequest(d)
		jsonrpc2.Async(messageCtx)
		result, err := serve(eventloop.Share(ctx), r, params)
		if err != nil {
			return nil, responseError(ctx, err)
		}
		return result, nil
	}
}

// aboutProgram is aboutDocument for a feature that only Guarded Commands and MicroC have.
func aboutProgram[P, R any](serve func(context.Context, *request, *P) (R, error)) handler {
	return onlyIf((*request).isProgram, serve)
}

// aboutNames is aboutProgram for a feature that Datalog has too.
func aboutNames[P, R any](serve func(context.Context, *request, *P) (R, error)) handler {
	return onlyIf(func(r *request) bool { return r.isProgram() || r.snapshot.Language() == analysis.Datalog }, serve)
}

func onlyIf[P, R any](applies func(*request) bool, serve func(context.Context, *request, *P) (R, error)) handler {
	return aboutDocument(func(ctx context.Context, r *request, params *P) (any, error) {
		if !applies(r) {
			return nil, nil
		}
		return serve(ctx, r, params)
	})
}

func (r *request) textEdit(edit syntax.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: r.rangeOf(edit.Span), NewText: edit.Text}
}

// workspaceEdit ties the edits to the document's version, if the client can check that.
func (r *request) workspaceEdit(edits []syntax.Edit) *protocol.WorkspaceEdit {
	if !r.client.Workspace.WorkspaceEdit.DocumentChanges {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{r.uri: each(edits, r.textEdit)}}
	}
	change := &protocol.TextDocumentEdit{
		Edits: each(edits, func(edit syntax.Edit) protocol.TextDocumentEditElement { return new(r.textEdit(edit)) }),
	}
	change.TextDocument.URI, change.TextDocument.Version = r.uri, &r.version
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}
}

// each returns f of each item.
func each[T, U any](items []T, f func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
