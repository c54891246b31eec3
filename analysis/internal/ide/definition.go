package ide

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

const reachingDefinitions = "reaching-definitions"

// Definitions returns where the name at offset is declared. For a name without a declaration, as all
// in Guarded Commands are, it returns the reaching definitions, or else the first occurrence.
func Definitions(ctx context.Context, s *engine.Snapshot, offset int) ([]syntax.Span, error) {
	name, found := nameAt(s, offset)
	switch {
	case !found:
		return nil, nil
	case name.site.Len() > 0:
		return []syntax.Span{name.site}, nil
	case name.Role == ir.Writes:
		return []syntax.Span{name.Span}, nil
	case name.kind() == Exception:
		return handlers(s.File(), name), nil
	}
	same := References(s, offset)
	spans, err := reachingSpans(ctx, s, name, same)
	if len(spans) == 0 {
		spans = []syntax.Span{same[0].Span}
	}
	return spans, err
}

// handlers returns the name in the catch that an occurrence of an exception leads to, if any.
func handlers(file *syntax.File, thrown Occurrence) (spans []syntax.Span) {
	if thrown.Role == ir.Declares {
		return []syntax.Span{thrown.Span}
	}
	file.Root.Walk(0, func(stmt *syntax.Stmt, start int) bool {
		if stmt.Kind == syntax.Try && len(stmt.Children) > 0 && stmt.Children[0].Span().Shift(start).Covers(thrown.Span) {
			if i := slices.IndexFunc(stmt.Heads, func(h syntax.Head) bool { return h.Exception.Text == thrown.exception }); i >= 0 {
				spans = []syntax.Span{stmt.Heads[i].Exception.Span.Shift(start)}
			}
		}
		return true
	})
	return spans
}

// reachingSpans returns those of the occurrences that are definitions reaching name. The first one
// in `init` stands for the initial value.
func reachingSpans(ctx context.Context, s *engine.Snapshot, name Occurrence, occurrences []Occurrence) (spans []syntax.Span, _ error) {
	at := spotAt(s, name.Span.Start)
	if !at.isOnNode() {
		return nil, nil
	}
	result, err := s.Facts(ctx, reachingDefinitions)
	if err != nil {
		return nil, err
	}
	before, _ := at.nodes(result.Graph)
	for _, definition := range result.Fact(before).Definitions(name.variable) {
		if o, found := definingOccurrence(s, definition.Edge, occurrences); found {
			spans = append(spans, o.Span)
		}
	}
	slices.SortFunc(spans, func(a, b syntax.Span) int { return a.Start - b.Start })
	return spans, nil
}

func definingOccurrence(s *engine.Snapshot, edge *ir.Edge, occurrences []Occurrence) (Occurrence, bool) {
	if edge == nil {
		for _, o := range occurrences {
			if directive, found := directiveAt(s, o.Span.Start); found && directive.Name == "init" {
				return o, true
			}
		}
		return Occurrence{}, false
	}
	statement := s.Program().Span(edge.Action.Place)
	first, _ := slices.BinarySearchFunc(occurrences, statement.Start, func(o Occurrence, start int) int { return o.Span.Start - start })
	for _, o := range occurrences[first:] {
		if !statement.Covers(o.Span) {
			break
		}
		if o.Role != ir.Reads {
			return o, true
		}
	}
	return Occurrence{}, false
}
