package view

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/verify"
)

// A Query holds the parameters of every request. Each request reads those that it has.
type Query struct {
	// Offset is where the cursor is.
	Offset   int    `json:"-"`
	Edge     *int   `json:"edge"` // in place of the cursor
	MaxEdges uint32 `json:"maxEdges"`
	// Quick does not wait for the checker.
	Quick bool `json:"quick"`
	// Relations asks for the users' relations, and so waits for their rules.
	Relations bool `json:"-"`

	Analysis string   `json:"analysis"`
	Worklist string   `json:"worklist"`
	Nodes    []string `json:"nodes"`

	Node   string              `json:"node"`
	Item   string              `json:"item"`
	Answer map[string][]string `json:"answer"`

	Around *int              `json:"around"`
	Inputs map[string]string `json:"inputs"`
	Seed   uint64            `json:"seed"`
	// WitnessAt is the offset of a finding whose witness is to be run.
	WitnessAt *int `json:"-"`

	From string `json:"from"`
	To   string `json:"to"`

	Subject string `json:"subject"`
	Format  string `json:"format"`
}

// Answer returns the result of a request, which is named as in docs/protocol.md but without "pals/".
func Answer(ctx context.Context, s *engine.Snapshot, relations []rules.Relation, request string, q Query) (any, error) {
	if problems := errorsIn(s); len(problems) > 0 && len(s.Graph().Edges) == 0 {
		return nil, fmt.Errorf("line %d: %s", s.Lines().Position(problems[0].Span.Start).Line, problems[0].Message)
	}
	switch request {
	case "graph":
		return answerGraph(ctx, s, relations, q)
	case "facts":
		return Facts(ctx, s, relations, q.Analysis, q.Nodes)
	case "trace":
		return Trace(ctx, s, q.Analysis, q.Worklist)
	case "why":
		return answerWhy(ctx, s, q)
	case "grade":
		return answerGrade(ctx, s, q)
	case "inputs":
		return inputsResult{Inputs(s)}, nil
	case "run":
		return answerRun(ctx, s, q)
	case "leak":
		return Compare(ctx, s, *cmp.Or(q.WitnessAt, &q.Offset), Window{q.Around})
	case "flows":
		return answerFlows(ctx, s, q)
	case "export":
		text, err := Export{Subject: q.Subject, Format: q.Format, Analysis: q.Analysis, Worklist: q.Worklist}.Text(ctx, s, relations)
		return exportResult{text}, err
	}
	return nil, fmt.Errorf("the view has no request %q", request)
}

type (
	graphResult struct {
		Nodes      []Node   `json:"nodes"`
		Edges      []Edge   `json:"edges"`
		TotalEdges int      `json:"totalEdges"`
		Domains    []string `json:"domains"`
		Relations  []string `json:"relations"`
		HasPolicy  bool     `json:"hasPolicy"`
		Pending    bool     `json:"pending"`
	}
	inputsResult struct {
		Inputs []Input `json:"inputs"`
	}
	flowsResult struct {
		Containers []container          `json:"containers"`
		Flows      []security.NamedFlow `json:"flows"`
		Level      security.Kind        `json:"level"`
		Notes      []string             `json:"notes"`
		Path       []FlowStep           `json:"path"`
	}
	container struct {
		Name     string `json:"name"`
		Level    string `json:"level"`
		Inferred string `json:"inferred,omitempty"`
	}
	exportResult struct {
		Text string `json:"text"`
	}
)

const defaultMaxEdges = 150

func answerGraph(ctx context.Context, s *engine.Snapshot, relations []rules.Relation, q Query) (graphResult, error) {
	if q.Edge != nil {
		q.Offset = OffsetOf(s, *q.Edge)
	}
	reported := s.Report
	if q.Quick {
		reported = s.ReportSoFar
	}
	report, err := reported(ctx)
	if err != nil {
		return graphResult{}, err
	}
	pending := slices.ContainsFunc(report.Findings, func(f *verify.Finding) bool { return f.Pending })
	nodes, edges := Graph(s.Graph(), report, q.Offset, int(cmp.Or(q.MaxEdges, defaultMaxEdges)))
	var domains []string
	for _, file := range s.Options().Domains {
		domains = append(domains, file.Name())
	}
	return graphResult{nodes, edges, len(s.Graph().Edges), domains, RelationNames(relations), s.HasPolicy(), pending}, err
}

func answerRun(ctx context.Context, s *engine.Snapshot, q Query) (*Execution, error) {
	if q.WitnessAt != nil {
		return Replay(ctx, s, *q.WitnessAt, Window{q.Around})
	}
	input, err := ReadInputs(s, q.Inputs)
	if err != nil {
		return nil, err
	}
	return Run(ctx, s, input, q.Seed, Window{q.Around})
}

func answerFlows(ctx context.Context, s *engine.Snapshot, q Query) (flowsResult, error) {
	summary, err := Flows(ctx, s)
	if err != nil {
		return flowsResult{}, err
	}
	result := flowsResult{Flows: summary.Flows, Level: summary.Level, Notes: summary.Notes}
	for _, label := range summary.Containers {
		shown := container{Name: label.Name, Level: label.Level}
		if label.Origin == security.Inferred {
			shown = container{Name: label.Name, Inferred: label.Level}
		}
		result.Containers = append(result.Containers, shown)
	}
	if q.From != "" {
		result.Path, err = FlowPath(ctx, s, q.From, q.To)
	}
	return result, err
}
