package analysis

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/security"
)

// Flows is what the two type systems of chapter 7 say about a program.
type Flows struct {
	// Levels has the security level, given or inferred, of each container that has one.
	Levels map[string]string
	// Matrix lists the flows of section 7.4, by source and then by target.
	Matrix []Flow
	// Typable is the verdict of section 7.5. If it is false, Reason says why.
	Typable bool
	Reason  string
	// Notes say where a budget cost precision.
	Notes []string
}

// A Flow says that one container (a variable, an array, its length or a channel) may influence another.
type Flow struct {
	From, To string
	Kind     string // "explicit", "implicit", "bypassing", "correlation" or "sanitised"
	// Offending says that the policy forbids it.
	Offending bool
}

// Flows returns the flows of information in a program. A broken program or policy
// gives an [InputError], for it could pass as secure.
func (s *Snapshot) Flows(ctx context.Context) (*Flows, error) {
	summary, err := s.flowSummary(ctx, FlowsReport{})
	if err != nil {
		return nil, err
	}
	flows := &Flows{Levels: map[string]string{}, Typable: summary.Typable, Reason: summary.Reason, Notes: summary.Notes}
	for _, container := range summary.Containers {
		if container.Level != "" {
			flows.Levels[container.Name] = container.Level
		}
	}
	flows.Matrix = each(summary.Flows, func(f security.NamedFlow) Flow { return Flow{f.From, f.To, f.Kind.String(), f.Offending} })
	return flows, nil
}

// PolicyWarnings returns the diagnostics that say why a program's policy may check less than was meant.
func (s *Snapshot) PolicyWarnings(ctx context.Context) ([]Diagnostic, error) {
	if s.program == nil {
		return nil, nil
	}
	policy, err := s.program.Policy(ctx)
	if err != nil || len(policy.Problems) > 0 {
		return nil, err
	}
	return diagnostic.WeakPolicy(s.program.Program(), policy), nil
}

func (s *Snapshot) flowSummary(ctx context.Context, r FlowsReport) (*security.Summary, error) {
	if s.program == nil {
		return nil, errNoProgram
	}
	if err := s.refuseBroken(); err != nil {
		return nil, err
	}
	policy, err := s.program.Policy(ctx)
	if err != nil {
		return nil, err
	}
	if len(policy.Problems) > 0 {
		return nil, s.refuse(policy.Problems...)
	}
	if !r.ImplicitIndices {
		return s.program.Flows(ctx, r.Explain)
	}
	a, err := s.program.Security(ctx)
	if err != nil {
		return nil, err
	}
	return a.WithImplicitIndices().Summarise(ctx, s.Lines(), r.Explain)
}
