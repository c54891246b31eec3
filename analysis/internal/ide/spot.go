package ide

import (
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// A spot is what stands in the program at an offset.
type spot struct {
	*ir.Region            // the innermost
	start      int        // of the region
	action     *ir.Action // the statement or guard, if the offset is in one
	claim      *ir.Claim  // the annotation, if it is in one
}

func spotAt(s *engine.Snapshot, offset int) spot {
	path := s.Program().PathTo(offset)
	inner := path[len(path)-1]
	at := spot{Region: inner.Region, start: inner.Offset}
	for action := range at.Actions() {
		if action.Form != ir.Negation && at.inFile(action.Span).Touches(offset) {
			at.action = action
		}
	}
	if at.Claim != nil && (at.Kind == ir.Annotation || at.inFile(at.Claim.Span).Touches(offset)) {
		at.claim = at.Claim
	}
	if first := s.Program().Precondition; first != nil && at.Region == first.Owner {
		at.claim = first
	}
	return at
}

// isOnNode reports whether the spot is evaluated at a node of the graph.
func (at spot) isOnNode() bool { return at.action != nil || at.claim != nil }

// inFile returns where a span of the region is in the file.
func (at spot) inFile(span syntax.Span) syntax.Span { return span.Shift(at.start) }

// nodes returns the nodes before and after the action, or else the region.
func (at spot) nodes(g *ir.Graph) (before, after ir.Node) {
	if at.action != nil {
		edge := g.EdgeOf(at.action)
		return edge.From, edge.To
	}
	before, after = g.Ends(at.Region)
	if at.claim != nil {
		return before, before
	}
	return before, after
}

// lineOf returns the line on which a place starts, counting from 1.
func lineOf(s *engine.Snapshot, place ir.Place) int {
	return s.Lines().Index(s.Program().Span(place).Start) + 1
}
