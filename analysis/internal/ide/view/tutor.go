package view

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/book/grade"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/book/why"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/internal/terminal"
)

type (
	whyResult struct {
		Holds   bool      `json:"holds"`
		Message string    `json:"message"`
		Path    []whyStep `json:"path"`
		Edges   []whyStep `json:"edges"`
		Notes   []string  `json:"notes"`
		Text    string    `json:"text"`
	}
	whyStep struct {
		ID int `json:"edge"`
		why.Step
	}
	gradeResult struct {
		Verdict  grade.Verdict   `json:"verdict"`
		Messages []string        `json:"messages"`
		Edges    []int           `json:"edges"`
		Nodes    []string        `json:"nodes"`
		Cells    []grade.BadCell `json:"cells"`
	}
)

// maxPath is the most edges of a path that are sent.
const maxPath = 2000

func answerWhy(ctx context.Context, s *engine.Snapshot, q Query) (*whyResult, error) {
	system, err := s.System(ctx, q.Analysis, registry.Options{})
	if err != nil {
		return nil, err
	}
	a, err := why.Fact(ctx, system, q.Node, q.Item)
	if err != nil {
		return nil, err
	}
	steps := func(all []why.Step) (sent []whyStep) {
		for _, step := range all[:min(len(all), maxPath)] {
			step.Action = terminal.Cut(step.Action, maxLabel)
			sent = append(sent, whyStep{step.Edge.Index, step})
		}
		return sent
	}
	return &whyResult{a.Holds, a.Message, steps(a.Path), steps(a.Edges), a.Notes, terminal.Cut(a.Text(), maxText/16)}, nil
}

func answerGrade(ctx context.Context, s *engine.Snapshot, q Query) (*gradeResult, error) {
	system, err := s.System(ctx, q.Analysis, registry.Options{})
	if err != nil {
		return nil, err
	}
	f, err := grade.New(system).Practise(q.Answer)
	if err != nil {
		return nil, err
	}
	result := &gradeResult{Verdict: f.Verdict, Messages: f.Messages, Cells: f.Cells}
	for _, e := range f.Edges {
		result.Edges = append(result.Edges, e.Index)
	}
	for _, node := range f.Nodes {
		result.Nodes = append(result.Nodes, system.Graph.Name(node))
	}
	return result, nil
}
