package ide

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/syntax"
)

// A Hint is text that an editor shows inside a line.
type Hint struct {
	Offset int
	Label  string
	IsNode bool // it names the node before the code that follows; otherwise it is about the code before it
}

// HintOptions choose the kinds of hint.
type HintOptions struct{ Ranges, Nodes bool }

// The most ranges in one hint, and the most hints of one kind in one answer.
const (
	maxInHint = 3
	maxHints  = 20_000
)

// Hints returns the hints within a span, in source order.
func Hints(ctx context.Context, s *engine.Snapshot, within syntax.Span, options HintOptions) (hints []Hint, _ error) {
	if options.Ranges {
		proof, err := s.Proof(ctx)
		if err != nil {
			return nil, err
		}
		hints = rangeHints(s, proof, within)
	}
	if options.Nodes {
		hints = append(hints, nodeHints(s, within)...)
	}
	steps, err := stepHints(ctx, s)
	if err != nil {
		return nil, err
	}
	hints = slices.DeleteFunc(append(steps, hints...), func(h Hint) bool { return !within.Touches(h.Offset) })
	slices.SortStableFunc(hints, func(a, b Hint) int { return a.Offset - b.Offset })
	return slices.Compact(hints), nil
}

// stepHints puts a tick after each annotation that follows from those before it.
func stepHints(ctx context.Context, s *engine.Snapshot) (hints []Hint, _ error) {
	annotations, err := s.Annotations(ctx)
	for _, a := range annotations {
		end := s.Program().Span(a.Place).End
		if closer := strings.IndexAny(s.Text()[end:], "}]"); closer >= 0 && a.Worst().Verdict == verify.Follows {
			hints = append(hints, Hint{Offset: end + closer + 1, Label: "✓"})
		}
	}
	return hints, err
}

// mayHaveHint allows for the semicolon after a region.
func mayHaveHint(r *ir.Region, start int, within syntax.Span) bool {
	return start <= within.End && start+r.Width+len(";") >= within.Start
}

func nodeHints(s *engine.Snapshot, within syntax.Span) (hints []Hint) {
	g := s.Graph()
	g.Program.Root.Walk(0, func(r *ir.Region, start int) bool {
		if !mayHaveHint(r, start, within) || len(hints) == maxHints {
			return false
		}
		if r.Action != nil || r.Kind == ir.Choice || r.Kind == ir.Loop {
			if r.After.Region != nil { // the head of a for loop is before its test
				start += r.Branches[0].Guard.Span.Start
			}
			entry, _ := g.Ends(r)
			hints = append(hints, Hint{start, g.Name(entry), true})
		}
		return true
	})
	return hints
}

func rangeHints(s *engine.Snapshot, proof *intervals.Proof, within syntax.Span) (hints []Hint) {
	var inHeader *ir.Region // the start or step of a for: the loop's own hint stands for it
	proof.Walk(func(r *ir.Region, start int, point intervals.Point) bool {
		if !mayHaveHint(r, start, within) || len(hints) == maxHints || r == inHeader {
			return false
		}
		var known []string
		end := start + r.Width
		switch {
		case r.Kind == ir.Sequence && len(r.Parts) == 2 && r.Parts[1].Offset < r.Parts[0].Offset:
			inHeader = r.Parts[0].Region
		case !point.Reachable():
		case r.Kind == ir.Loop:
			if inHeader, end = r.After.Region, loopHintOffset(s, r, start); within.Touches(end) {
				known = constraints(changedBy(r), point)
			}
		case r.Kind == ir.Step && computesValue(r.Action):
			var set varList
			r.Action.Defines(set.add)
			if known = constraints(set.vars, point); strings.HasPrefix(s.Text()[end:], ";") {
				end++
			}
		}
		if len(known) > 0 {
			hints = append(hints, Hint{Offset: end, Label: strings.Join(known[:min(len(known), maxInHint)], ", ")})
		}
		return true
	})
	return hints
}

// computesValue reports whether an action gives a variable a value that its text does not show.
func computesValue(action *ir.Action) bool {
	shown := func(e *ir.Expr) bool { return e.Kind == ir.Number || e.Kind == ir.String }
	switch action.Kind {
	case ir.Assign:
		return !shown(action.Value)
	case ir.AssignAll:
		return slices.ContainsFunc(action.Values, func(e *ir.Expr) bool { return !shown(e) })
	default:
		return action.Kind == ir.Read
	}
}

// loopHintOffset is the end of the loop's first line or, if its body starts there too, of what precedes that.
func loopHintOffset(s *engine.Snapshot, loop *ir.Region, start int) int {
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
	return start + len(strings.TrimRight(s.Text()[start:first], " \t"))
}
