package security

import (
	"context"
	"errors"
	"fmt"

	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/syntax"
)

// A Summary is both type systems' verdict on a program, in words. It is the JSON of `pals flows`.
type Summary struct {
	Containers []Label     `json:"containers"`
	Flows      []NamedFlow `json:"flows"`
	// Level is the worst kind of offending flow (section 7.4).
	Level Kind `json:"level"`
	// Typable is the verdict of section 7.5. If it is false, Reason says why.
	Typable bool   `json:"typable"`
	Reason  string `json:"reason,omitempty"`
	// Notes say where a budget cost precision.
	Notes []string `json:"notes"`
	*Explanation
}

// A NamedFlow is a cell of the matrix that is not None.
type NamedFlow struct {
	From      string `json:"from"`
	To        string `json:"to"`
	Kind      Kind   `json:"kind"`
	Offending bool   `json:"offending"`
}

// Summarise runs both type systems. The only error is the context's.
func (a *Analysis) Summarise(ctx context.Context, lines *syntax.Lines, explain bool) (*Summary, error) {
	s := &Summary{Containers: []Label{}, Flows: []NamedFlow{}, Notes: []string{}}
	for _, guard := range a.Undecided() {
		s.Notes = append(s.Notes, fmt.Sprintf("line %d: %s", lines.Position(a.program.Span(guard.Place).Start).Line, UndecidedNote))
	}
	relation, err := s.measure(ctx, a)
	if err != nil {
		return nil, err
	}
	derivation, err := a.Derive(ctx)
	if err != nil {
		return nil, err
	}
	w := writer{derivation, a.program, lines}
	s.Typable, s.Reason = derivation.Typable(), w.reason()
	if explain {
		s.Explanation = w.explanation()
	}
	if explain && relation != nil {
		if s.Inferences = relation.inferences(ctx, w); len(s.Inferences) == maxInferences {
			s.Notes = append(s.Notes, fmt.Sprintf("the derivation of section 7.4 is cut off after %d steps", maxInferences))
		}
	}
	return s, ctx.Err()
}

// measure fills in section 7.4. A program too large for a matrix gets its leaks instead.
func (s *Summary) measure(ctx context.Context, a *Analysis) (*Relation, error) {
	relation, err := a.Relation(ctx)
	if errors.Is(err, ErrTooLarge) {
		s.Notes = append(s.Notes, err.Error()+", so only the flows that `pals check` reports are listed")
		return nil, s.listLeaks(ctx, a)
	} else if err != nil {
		return nil, err
	}
	levels, err := a.Infer(ctx)
	if err != nil {
		return nil, err
	}
	for i, v := range relation.Containers {
		label := levels.Label(v)
		if i > 0 && s.Containers[i-1].Name == label.Name { // a variable has the same name, and sorts first
			label.Name += "(channel)"
		}
		s.Containers = append(s.Containers, label)
	}
	for i, from := range relation.Containers {
		for j, to := range relation.Containers {
			if entry := relation.At(from, to); entry.Kind != None {
				s.Flows = append(s.Flows, NamedFlow{s.Containers[i].Name, s.Containers[j].Name, entry.Kind, entry.Offending})
				if entry.Offending {
					s.Level = max(s.Level, entry.Kind)
				}
			}
		}
	}
	return relation, nil
}

func (s *Summary) listLeaks(ctx context.Context, a *Analysis) error {
	report, err := a.Check(ctx)
	if err != nil {
		return err
	}
	var flows orderedSet[NamedFlow]
	for _, leak := range report.Leaks {
		flows.add(NamedFlow{policy.Name(leak.Source()), policy.Name(leak.Sink()), leak.Kind, true})
	}
	s.Level, s.Flows = report.Level, append(s.Flows, flows.list...)
	return nil
}
