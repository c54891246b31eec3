package lsp

import (
	"context"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

type analysesResult struct {
	Analyses  []analysis.Analysis `json:"analyses"`
	Worklists []string            `json:"worklists"`
}

func (*server) analyses(*ignored) (analysesResult, error) {
	return analysesResult{analysis.Analyses(), analysis.Worklists()}, nil
}

type viewParams struct {
	analysis.ViewQuery
	Position  protocol.Position  `json:"position"`
	WitnessAt *protocol.Position `json:"witnessAt"`
}

type viewResult struct {
	Version int32          `json:"version"`
	Broken  *mistake       `json:"broken,omitzero"`
	Answer  jsontext.Value `json:",embed"` //nolint:staticcheck // This version of the package has the option.
}

// A mistake is the first error in a document. With one, an answer describes only what could be read.
type mistake struct {
	Message string         `json:"message"`
	Range   protocol.Range `json:"range"`
}

func (r *request) firstMistake() *mistake {
	for _, d := range r.snapshot.Problems() {
		if d.Severity == analysis.Error {
			return &mistake{d.Message, r.rangeOf(d.Span)}
		}
	}
	return nil
}

// ofView makes the handler of a request of the graph view. It turns positions
// into offsets, and each span in the answer into a range.
func ofView(name string) handler {
	return aboutDocument(func(ctx context.Context, r *request, params *viewParams) (*viewResult, error) {
		query := params.ViewQuery
		query.Offset, query.Relations = r.offset(params.Position), name == "graph" && r.relationsAreQuick(ctx)
		if params.WitnessAt != nil {
			query.WitnessAt = new(r.offset(*params.WitnessAt))
		}
		answer, err := r.snapshot.View(ctx, name, query)
		if err != nil {
			return nil, err
		}
		asRange := json.MarshalFunc(func(span syntax.Span) ([]byte, error) { return protocol.Marshal(new(r.rangeOf(span))) })
		encoded, err := json.Marshal(answer, json.WithMarshalers(asRange), json.Deterministic(true), jsontext.AllowInvalidUTF8(true))
		return &viewResult{Version: r.version, Broken: r.firstMistake(), Answer: encoded}, err
	})
}
