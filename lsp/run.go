package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/analysis/ide/view"
)

type inputsResult struct {
	versioned
	Inputs []view.Input `json:"inputs"`
}

func inputs(_ context.Context, r *request, s *engine.Snapshot, _ *struct{}) (inputsResult, error) {
	return inputsResult{versioned{r.version}, view.Inputs(s)}, nil
}

type runParams struct {
	view.Window
	Inputs    map[string]string  `json:"inputs"`
	Seed      uint64             `json:"seed"`
	WitnessAt *protocol.Position `json:"witnessAt"`
}

type runResult struct {
	versioned
	*view.Execution
	Steps  []runStep    `json:"steps"`
	Failed []runFailure `json:"failed"`
}

type runStep struct {
	view.Configuration
	Range *protocol.Range `json:"range,omitzero"`
}

type runFailure struct {
	view.Failure
	Range protocol.Range `json:"range"`
}

func run(ctx context.Context, r *request, s *engine.Snapshot, params *runParams) (runResult, error) {
	e, err := r.execute(ctx, s, params)
	if err != nil {
		return runResult{}, err
	}
	steps := each(e.Steps, func(c view.Configuration) runStep {
		if c.Edge == nil {
			return runStep{Configuration: c}
		}
		return runStep{c, new(r.rangeOf(c.Span))}
	})
	failed := each(e.Failed, func(f view.Failure) runFailure { return runFailure{f, r.rangeOf(f.Span)} })
	return runResult{versioned{r.version}, e, steps, failed}, nil
}

func (r *request) execute(ctx context.Context, s *engine.Snapshot, params *runParams) (*view.Execution, error) {
	if params.WitnessAt != nil {
		return view.Replay(ctx, s, r.offset(*params.WitnessAt), params.Window)
	}
	input, err := view.ReadInputs(s, params.Inputs)
	if err != nil {
		return nil, err
	}
	return view.Run(ctx, s, input, params.Seed, params.Window)
}
