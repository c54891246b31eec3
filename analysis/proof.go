package analysis

import (
	"context"
	"encoding/json"

	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/analysis/internal/verify/hoare"
	"github.com/pals-lsp/pals/syntax"
)

// An Annotation is one of a Hoare proof, with whether it follows from the nearest ones before it.
type Annotation struct {
	Span    syntax.Span // of its condition
	Verdict string      // "follows", "does-not-follow" or "unknown"
	// State, if it does not follow, is allowed by an annotation before it and leads to one in which it is false.
	// It is in JSON, as the memory of a run is.
	State json.RawMessage
}

// Annotations checks a program's Hoare proof. It returns all annotations but the precondition, in source
// order, and whether there is one around each top-level command and on each loop, as Chip demands.
func (s *Snapshot) Annotations(ctx context.Context) (annotations []Annotation, full bool, _ error) {
	if s.program == nil {
		return nil, false, nil
	}
	checked, err := s.program.Annotations(ctx)
	for _, a := range checked {
		worst := a.Worst()
		annotation := Annotation{Span: s.program.Program().Span(a.Place), Verdict: string(worst.Verdict)}
		if worst.State != nil && err == nil {
			annotation.State, err = json.Marshal(worst.State)
		}
		annotations = append(annotations, annotation)
	}
	return annotations, hoare.FullyAnnotated(s.program.Program()), err
}

// Assists returns the edits that help with a proof at an offset: the weakest precondition
// of a command, and what is known of a loop whose invariant was not found.
func (s *Snapshot) Assists(ctx context.Context, offset int) ([]Fix, error) {
	if s.program == nil {
		return nil, nil
	}
	assists, err := ide.Assists(ctx, s.program, offset)
	return each(assists, func(fix diagnostic.Fix) Fix { return Fix{Title: fix.Title, Edits: fix.Edits} }), err
}
