package engine

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/book/rules"
)

// Subject returns the program as Datalog rules see it.
func (s *Snapshot) Subject(ctx context.Context) (*rules.Subject, error) {
	policy, err := s.Policy(ctx)
	if err != nil {
		return nil, err
	}
	return rules.NewSubject(s.Graph(), s.Lines(), policy), nil
}

// ApplyRules returns what users' rule files derive. It is apart from Diagnostics,
// so that slow rules hold nothing up, and it keeps nothing, since rule files
// change while the program does not. It fails only when cancelled.
func (s *Snapshot) ApplyRules(ctx context.Context, files []*rules.File) (*rules.Findings, error) {
	if len(files) == 0 {
		return &rules.Findings{}, nil // without building the graph
	}
	subject, err := s.Subject(ctx)
	if err != nil {
		return nil, err
	}
	findings, err := subject.Apply(ctx, files)
	if err != nil {
		return nil, err
	}
	findings.Diagnostics = s.filter(findings.Diagnostics)
	return findings, nil
}
