package analysis

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/cfa"
	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/syntax"
)

// HoverOptions choose what a hover says, and its markup. The zero value is plain text without textbook facts.
type HoverOptions struct {
	// Analyses are the names of those whose facts are shown, before those of the Domains in [Options].
	Analyses []string
	// Relations also shows those of [Snapshot.Relations], and so waits for the rules.
	Relations bool

	Markdown bool
	// Link, if not nil, gives the target of a link to a line (from 1), or "" for no link.
	Link func(line int) string
	// Why, if not nil, gives the target of a link to the reason for a textbook fact, or "" to name the command.
	Why func(analysis, node, item string) string
}

// Hover describes what stands at offset, and returns its span. The text is empty if nothing does.
func (s *Snapshot) Hover(ctx context.Context, offset int, options HoverOptions) (string, syntax.Span, error) {
	page, span, err := s.hoverPage(ctx, offset, options)
	switch {
	case err != nil || page.IsEmpty():
		return "", span, err
	case !options.Markdown:
		return page.PlainText(), span, nil
	case options.Link == nil:
		options.Link = func(int) string { return "" }
	}
	return page.Markdown(options.Link), span, nil
}

func (s *Snapshot) hoverPage(ctx context.Context, offset int, options HoverOptions) (_ ide.Page, span syntax.Span, err error) {
	var text string
	switch {
	case s.program != nil:
		relations, err := s.relationsIf(ctx, options.Relations)
		if err != nil {
			return nil, span, err
		}
		analyses := slices.Clone(options.Analyses)
		for _, file := range s.options.Domains {
			if name := file.domain().Name(); !slices.Contains(analyses, name) {
				analyses = append(analyses, name)
			}
		}
		return ide.Hover(ctx, s.program, offset, ide.HoverOptions{Analyses: analyses, Relations: relations, Why: options.Why})
	case s.language == Datalog:
		span, text, err = s.rules().Hover(ctx, offset)
	case s.language == Functional:
		span, text, err = cfa.Hover(ctx, s.text, offset)
	}
	return ide.TextPage(text), span, err
}
