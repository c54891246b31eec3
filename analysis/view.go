package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ide/view"
)

// A ViewQuery holds the parameters of a request of the graph view. Its fields are those of
// docs/protocol.md, capitalised, but for these:
//
//	Offset    int  // in place of position, in bytes
//	WitnessAt *int // likewise a byte offset
//	Relations bool // "graph" lists the users' relations, and so waits for their rules
type ViewQuery = view.Query

// View answers a request of the graph view: "graph", "facts", "trace", "why", "grade",
// "inputs", "run", "leak", "flows" or "export". The answer is only meant to be encoded as JSON:
// its Go type is private and may change. It has the request's own fields in docs/protocol.md, with a
// [syntax.Span] for each range. An empty list may be nil. Its size is bounded.
func (s *Snapshot) View(ctx context.Context, request string, query ViewQuery) (any, error) {
	g, err := s.asGraph()
	if err != nil {
		return nil, err
	}
	_, unknown := s.options.Analysis(query.Analysis)
	relations, err := s.relationsIf(ctx, query.Relations || query.Analysis != "" && unknown != nil)
	if err != nil {
		return nil, err
	}
	return view.Answer(ctx, g, relations, request, query)
}

// HasFailingRun reports whether a diagnostic has a witness, or two runs if it is a leak.
// The view's "run" or "leak" shows that, from the diagnostic's start.
func (s *Snapshot) HasFailingRun(ctx context.Context, d Diagnostic) (bool, error) {
	if s.program == nil {
		return false, nil
	}
	return view.HasFailingRun(ctx, s.program, d)
}
