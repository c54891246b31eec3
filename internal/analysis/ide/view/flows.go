package view

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/analysis/security"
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
