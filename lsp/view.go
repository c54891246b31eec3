package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/analysis/ide/view"
	"github.com/pals-lsp/pals/internal/analysis/security"
)

// versioned starts the result of each request for the graph view.
type versioned struct {
	Version int32 `json:"version"`
}

// aboutGraph is aboutDocument for a request of the graph view, which also takes a graph in DOT.
func aboutGraph[P, R any](serve func(context.Context, *request, *engine.Snapshot, *P) (R, error)) handler {
	return aboutDocument(func(ctx context.Context, r *request, params *P) (any, error) {
		if r.graph == nil {
			return nil, errors.New("this document is neither a program nor a program graph")
		}
		s := r.graph()
		if problems := s.Problems(); len(problems) > 0 && len(s.Graph().Edges) == 0 {
			return nil, fmt.Errorf("line %d: %s", r.position(problems[0].Span.Start).Line+1, problems[0].Message)
		}
		return serve(ctx, r, s, params)
	})
}

type analysesResult struct {
	Analyses  []analysisItem `json:"analyses"`
	Worklists []string       `json:"worklists"`
}

type analysisItem struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Section string `json:"section"`
}

func (*server) analyses(*ignored) (analysesResult, error) {
	item := func(a registry.Analysis) analysisItem { return analysisItem{a.Name, a.Title, a.Section} }
	return analysesResult{each(registry.All(), item), registry.Worklists()}, nil
}

type graphParams struct {
	Position protocol.Position `json:"position"`
	Edge     *int              `json:"edge"`
	MaxEdges uint32            `json:"maxEdges"`
}

type graphResult struct {
	versioned
	Nodes      []view.Node `json:"nodes"`
	Edges      []graphEdge `json:"edges"`
	TotalEdges int         `json:"totalEdges"`
	Relations  []string    `json:"relations"`
	HasPolicy  bool        `json:"hasPolicy"`
}

type graphEdge struct {
	view.Edge
	Range protocol.Range `json:"range"`
}

const defaultMaxEdges = 150

func programGraph(ctx context.Context, r *request, s *engine.Snapshot, params *graphParams) (graphResult, error) {
	centre := r.offset(params.Position)
	if params.Edge != nil {
		centre = view.OffsetOf(s, *params.Edge)
	}
	nodes, edges, err := view.Graph(ctx, s, centre, int(cmp.Or(params.MaxEdges, defaultMaxEdges)))
	return graphResult{
		versioned:  versioned{r.version},
		Nodes:      nodes,
		Edges:      each(edges, func(e view.Edge) graphEdge { return graphEdge{e, r.rangeOf(e.Span)} }),
		TotalEdges: len(s.Graph().Edges),
		Relations:  view.RelationNames(r.quickRelations(ctx)),
		HasPolicy:  s.HasPolicy(),
	}, err
}

type factsParams struct {
	Analysis string   `json:"analysis"`
	Nodes    []string `json:"nodes"`
}

type factsResult struct {
	versioned
	*view.Solution
}

func facts(ctx context.Context, r *request, s *engine.Snapshot, params *factsParams) (factsResult, error) {
	relations, err := r.relationsFor(ctx, params.Analysis)
	if err != nil {
		return factsResult{}, err
	}
	solution, err := view.Facts(ctx, s, relations, params.Analysis, params.Nodes)
	return factsResult{versioned{r.version}, solution}, err
}

type traceParams struct {
	Analysis string `json:"analysis"`
	Worklist string `json:"worklist"`
}

type traceResult struct {
	versioned
	*view.Working
}

func trace(ctx context.Context, r *request, s *engine.Snapshot, params *traceParams) (traceResult, error) {
	working, err := view.Trace(ctx, s, params.Analysis, params.Worklist)
	return traceResult{versioned{r.version}, working}, err
}

type flowsResult struct {
	versioned
	Containers []container          `json:"containers"`
	Flows      []security.NamedFlow `json:"flows"`
	Level      security.Kind        `json:"level"`
	Notes      []string             `json:"notes"`
	Path       []flowStep           `json:"path"`
}

type flowsParams struct {
	From string `json:"from"`
	To   string `json:"to"`
}

type flowStep struct {
	view.FlowStep
	Range protocol.Range `json:"range"`
}

type container struct {
	Name     string `json:"name"`
	Level    string `json:"level"`
	Inferred string `json:"inferred,omitempty"`
}

func flows(ctx context.Context, r *request, s *engine.Snapshot, params *flowsParams) (flowsResult, error) {
	summary, err := view.Flows(ctx, s)
	if err != nil {
		return flowsResult{}, err
	}
	containers := each(summary.Containers, func(label security.Label) container {
		if label.Origin == security.Inferred {
			return container{Name: label.Name, Inferred: label.Level}
		}
		return container{Name: label.Name, Level: label.Level}
	})
	var path []view.FlowStep
	if params.From != "" {
		path, err = view.FlowPath(ctx, s, params.From, params.To)
	}
	steps := each(path, func(step view.FlowStep) flowStep { return flowStep{step, r.rangeOf(step.Span)} })
	return flowsResult{versioned{r.version}, containers, summary.Flows, summary.Level, summary.Notes, steps}, err
}

type exportResult struct {
	versioned
	Text string `json:"text"`
}

func export(ctx context.Context, r *request, s *engine.Snapshot, params *view.Export) (exportResult, error) {
	relations, err := r.relationsFor(ctx, params.Analysis)
	if err != nil {
		return exportResult{}, err
	}
	text, err := params.Text(ctx, s, relations)
	return exportResult{versioned{r.version}, text}, err
}
