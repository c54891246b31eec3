package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ide/view"
)

// A ViewQuery holds the parameters of a request of the graph view, under their
// names in docs/protocol.md, with byte offsets in place of positions.
type ViewQuery = view.Query

// View answers a request of the graph view: "graph", "facts", "trace", "why", "grade",
// "inputs", "run", "leak", "flows" or "export". The answer is a struct to encode as JSON, with a
// [syntax.Span] wherever docs/protocol.md has a range. Its size is bounded.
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
