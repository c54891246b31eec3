package engine

import (
	"context"
	"errors"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

type (
	securityKey    struct{}
	leaksKey       struct{}
	relationKey    struct{}
	associationKey struct{}
)

// HasPolicy reports whether the file has a level directive.
func (s *Snapshot) HasPolicy() bool { return policy.IsStated(s.Program()) }

// Policy returns what the lattice and level directives say. Without a level
// directive that is only a domain, and the program's flows are not read.
func (s *Snapshot) Policy(ctx context.Context) (*policy.Policy, error) {
	if !s.HasPolicy() {
		return policy.Read(s.Program(), nil), nil
	}
	a, err := s.Security(ctx)
	if err != nil {
		return nil, err
	}
	return a.Policy, nil
}

// Security returns the program's direct flows, from which the rest of chapter 7 follows.
func (s *Snapshot) Security(ctx context.Context) (*security.Analysis, error) {
	return lazy(ctx, s, securityKey{}, func() (*security.Analysis, error) { return security.New(ctx, s.Program()) })
}

// fromSecurity is the lazy result of one method of the file's security.Analysis.
func fromSecurity[T any](ctx context.Context, s *Snapshot, key any, method func(*security.Analysis, context.Context) (*T, error)) (*T, error) {
	return lazy(ctx, s, key, func() (*T, error) {
		a, err := s.Security(ctx)
		if err != nil {
			return nil, err
		}
		return method(a, ctx)
	})
}

// Leaks returns the statements at which the program breaks its policy.
func (s *Snapshot) Leaks(ctx context.Context) (*security.Report, error) {
	return fromSecurity(ctx, s, leaksKey{}, (*security.Analysis).Check)
}

// FlowRelation returns the relation of section 7.4, or security.ErrTooLarge.
func (s *Snapshot) FlowRelation(ctx context.Context) (*security.Relation, error) {
	return fromSecurity(ctx, s, relationKey{}, (*security.Analysis).Relation)
}

// SecurityLevels returns the level of every container, given or inferred.
func (s *Snapshot) SecurityLevels(ctx context.Context) (*security.Association, error) {
	return fromSecurity(ctx, s, associationKey{}, (*security.Analysis).Infer)
}

// ContainerFlows returns a container's level and what flows into and out of it.
// An array's Var stands for its entries.
func (s *Snapshot) ContainerFlows(ctx context.Context, v ir.Var) (security.ContainerFacts, error) {
	levels, err := s.SecurityLevels(ctx)
	if err != nil {
		return security.ContainerFacts{}, err
	}
	facts := security.ContainerFacts{Label: levels.Label(v)}
	switch relation, err := s.FlowRelation(ctx); {
	case errors.Is(err, security.ErrTooLarge):
		facts.Note = err.Error()
	case err != nil:
		return security.ContainerFacts{}, err
	default:
		facts.In, facts.Out = relation.In(v), relation.Out(v)
	}
	return facts, nil
}

// Flows returns all that `pals flows` prints. With explain that includes the derivation of section 7.5.
func (s *Snapshot) Flows(ctx context.Context, explain bool) (*security.Summary, error) {
	a, err := s.Security(ctx)
	if err != nil {
		return nil, err
	}
	return a.Summarise(ctx, s.Lines(), explain)
}
