package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

// The commands of a client that has the graph view.
const (
	showFailingRun = "pals.showFailingRun"
	showTwoRuns    = "pals.showTwoRuns"
)

// maxMended is how many diagnostics one request gets actions for. A fix is tried before it is
// offered, and a selection can hold thousands.
const maxMended = 10

// actionParams leaves out the client's diagnostics, which may be other servers' or out of date.
type actionParams struct {
	Range   protocol.Range `json:"range"`
	Context struct {
		Only []protocol.CodeActionKind `json:"only"`
	} `json:"context"`
}

func codeActions(ctx context.Context, r *request, params *actionParams) (actions []protocol.CodeAction, _ error) {
	only := params.Context.Only
	if r.client.TextDocument.CodeAction.CodeActionLiteralSupport == nil ||
		len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) && !slices.Contains(only, "") {
		return nil, nil
	}
	known := r.diagnostics
	if r.complete.Load() {
		known = r.allDiagnostics
	}
	found, err := known(ctx)
	if err != nil {
		return nil, err
	}
	selected, mended := r.span(params.Range), 0
	for _, d := range found {
		if d.Span.Start > selected.End || d.Span.End < selected.Start || mended == maxMended {
			continue
		}
		more, err := r.actionsFor(ctx, d)
		if err != nil {
			return nil, err
		}
		actions, mended = append(actions, more...), mended+1
	}
	assists, err := r.snapshot.Assists(ctx, selected.Start)
	for _, assist := range assists {
		actions = append(actions, protocol.CodeAction{Title: assist.Title, Kind: new(protocol.CodeActionKindQuickFix), Edit: r.workspaceEdit(assist.Edits)})
	}
	return actions, err
}

func (r *request) actionsFor(ctx context.Context, d analysis.Diagnostic) (actions []protocol.CodeAction, _ error) {
	action := protocol.CodeAction{Kind: new(protocol.CodeActionKindQuickFix), Diagnostics: []protocol.Diagnostic{r.diagnostic(d)}}
	if command, err := r.failingRunCommand(ctx, d); err != nil {
		return nil, err
	} else if command != nil {
		show := action
		show.Title, show.Command = command.Title, *command
		actions = append(actions, show)
	}
	fixes, err := r.snapshot.Fixes(ctx, d)
	for _, fix := range fixes {
		mend := action
		mend.Title, mend.Edit = fix.Title, r.workspaceEdit(fix.Edits)
		if fix.Preferred && r.client.TextDocument.CodeAction.IsPreferredSupport {
			mend.IsPreferred = new(true)
		}
		actions = append(actions, mend)
	}
	return actions, err
}

// failingRunCommand returns nil unless the diagnostic has a witness and the client can show it.
func (r *request) failingRunCommand(ctx context.Context, d analysis.Diagnostic) (*protocol.Command, error) {
	command := &protocol.Command{Title: "Show failing run", Command: showFailingRun}
	if d.Code == "information-flow" {
		command = &protocol.Command{Title: "Show the two runs", Command: showTwoRuns}
	}
	if !slices.Contains(r.client.Experimental.Commands, command.Command) {
		return nil, nil
	}
	if has, err := r.snapshot.HasFailingRun(ctx, d); !has {
		return nil, err
	}
	for _, argument := range []any{r.uri, new(r.position(d.Span.Start))} {
		encoded, err := protocol.Marshal(argument)
		if err != nil {
			return nil, err
		}
		command.Arguments = append(command.Arguments, encoded)
	}
	return command, nil
}
