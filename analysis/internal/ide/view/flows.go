package view

import (
	"context"
	"errors"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/syntax"
)

// Flows returns the flow matrix. Under a policy with an error there is none, for it could pass as secure.
func Flows(ctx context.Context, s *engine.Snapshot) (*security.Summary, error) {
	if s.Program().IsFlat() {
		return nil, errors.New("the flow matrix needs a program, not a graph")
	}
	policy, err := s.Policy(ctx)
	if err != nil {
		return nil, err
	}
	if len(policy.Problems) > 0 {
		return nil, errors.New("the policy has an error: " + policy.Problems[0].Message)
	}
	return s.Flows(ctx, false)
}

// A FlowStep is one direct flow on the way from one container to another.
type FlowStep struct {
	Edge   int           `json:"edge"`
	Action string        `json:"action"`
	From   string        `json:"from"` // "" where a guard, the step before, decides whether the action runs
	To     string        `json:"to"`   // "" for such a guard
	Kind   security.Kind `json:"kind"`
	Span   syntax.Span   `json:"range"`
}

// FlowPath returns the direct flows behind a cell of the matrix, and none if the cell is empty.
func FlowPath(ctx context.Context, s *engine.Snapshot, from, to string) (path []FlowStep, _ error) {
	summary, err := Flows(ctx, s)
	if err != nil {
		return nil, err
	}
	relation, err := s.FlowRelation(ctx)
	if err != nil {
		return nil, err
	}
	index := func(name string) int {
		return slices.IndexFunc(summary.Containers, func(label security.Label) bool { return label.Name == name })
	}
	if index(from) < 0 || index(to) < 0 {
		return nil, nil
	}
	route, err := relation.Route(ctx, relation.Containers[index(from)], relation.Containers[index(to)])
	name := func(c security.Container) string {
		if c.IsZero() {
			return ""
		}
		return c.String()
	}
	for _, flow := range route {
		path = append(path, FlowStep{
			Edge: s.Graph().EdgeOf(flow.Action).Index, Action: terminal.Cut(flow.Action.String(), maxLabel),
			Span: s.Program().Span(flow.Action.Place), From: name(flow.From), To: name(flow.To), Kind: flow.Kind,
		})
	}
	return path, err
}
