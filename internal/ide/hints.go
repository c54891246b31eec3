package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis"
	"github.com/pals-lsp/pals/internal/analysis/checker/prover"
	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/syntax"
)

// A Hint is text that an editor shows inside a line.
type Hint struct {
	Offset int
	Label  string
	IsNode bool // it names the node before the code that follows; otherwise it is about the code before it
}

// HintOptions choose the kinds of hint.
type HintOptions struct{ Ranges, Nodes bool }

// maxInHint is how many ranges one hint shows.
const maxInHint = 3

// Hints returns the hints within a span, in source order.
func Hints(ctx context.Context, s *analysis.Snapshot, within syntax.Span, options HintOptions) (hints []Hint, err error) {
	var proof *prover.Proof
	if options.Ranges {
		if proof, err = s.Proof(ctx); err != nil {
			return nil, err
		}
	}
	inHeader := map[*graph.Region]bool{} // the steps of for loops
	s.Program().Root.Walk(0, func(r *graph.Region, start int) bool {
		if start > within.End || start+r.Width+len(";") < within.Start || ctx.Err() != nil {
			return false
		}
		if r.After.Region != nil {
			inHeader[r.After.Region] = true
		}
		if options.Nodes && (r.Action != nil || r.Kind == graph.Choice || r.Kind == graph.Loop) {
			entry, _ := s.Graph().Ends(r)
			hints = append(hints, Hint{nodeHintOffset(r, start), s.Graph().Name(entry), true})
		}
		if options.Ranges && !inHeader[r] {
			hints = append(hints, rangeHint(s, proof, r, start))
		}
		return true
	})
	hints = slices.DeleteFunc(hints, func(h Hint) bool { return h.Label == "" || !within.Touches(h.Offset) })
	slices.SortStableFunc(hints, func(a, b Hint) int { return a.Offset - b.Offset })
	return slices.Compact(hints), ctx.Err()
}

// nodeHintOffset puts the head of a while or for loop before its test, where control comes back to.
func nodeHintOffset(r *graph.Region, start int) int {
	if r.After.Region != nil {
		return start + r.Branches[0].Guard.Span.Start
	}
	return start
}

// rangeHint has no label if there is nothing to say.
func rangeHint(s *analysis.Snapshot, proof *prover.Proof, r *graph.Region, start int) (hint Hint) {
	var known []string
	switch {
	case r.Kind == graph.Loop:
		if head := proof.Head(r); head.Reachable() {
			hint.Offset, known = loopHintOffset(s, r, start), constraints(changedBy(r), head)
		}
	case r.Kind == graph.Step && computesValue(r.Action):
		if _, after := proof.Across(r.Action); after.Reachable() {
			var set varList
			r.Action.Defines(set.add)
			hint.Offset, known = start+r.Width, constraints(set.vars, after)
		}
		if strings.HasPrefix(s.Text()[hint.Offset:], ";") {
			hint.Offset++
		}
	}
	hint.Label = strings.Join(known[:min(len(known), maxInHint)], ", ")
	return hint
}

// computesValue reports whether an action gives a variable a value that its text does not show.
func computesValue(action *graph.Action) bool {
	shown := func(e *graph.Expr) bool { return e.Kind == graph.Number || e.Kind == graph.String }
	switch action.Kind {
	case graph.Assign:
		return !shown(action.Value)
	case graph.AssignAll:
		return slices.ContainsFunc(action.Values, func(e *graph.Expr) bool { return !shown(e) })
	default:
		return action.Kind == graph.Read
	}
}

// loopHintOffset is the end of the loop's first line or, if its body starts there too, of its keyword.
func loopHintOffset(s *analysis.Snapshot, loop *graph.Region, start int) int {
	line := s.Lines().Span(s.Lines().Index(start))
	body := loop.Before
	if body.Region == nil {
		body = loop.Branches[0].Body
	}
	first := start + body.Offset
	if body.Region != nil && len(body.Parts) > 0 {
		first += body.Parts[0].Offset
	}
	if first >= line.End {
		return line.End
	}
	for keyword := range syntax.Tokens(s.Text()[start:line.End]) {
		return start + keyword.Span.End
	}
	return start
}
