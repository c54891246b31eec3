package witness

import (
	"context"
	"maps"
	"reflect"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/memo"
)

// Search looks for the targets, which must be in the order of their offsets.
//
// A long program is cut into stretches of statements. Each is searched from the
// few runs that came through the one before, so the cost grows with the length
// alone, and an edit leaves the outcomes for the stretches above it as they are.
// After cancellation the result means nothing.
func Search(ctx context.Context, p *ir.Program, lengths Lengths, targets []Target, effort Effort) map[Goal]Outcome {
	outcomes := make(map[Goal]Outcome, len(targets))
	stretches := cut(p, targets, effort)
	if len(stretches) == 0 {
		return outcomes
	}
	now := &history{effort: effort, init: p.Settings.Init, given: p.Settings.Lengths, precondition: p.Precondition, lengths: lengths}
	table := &stretches[0].statements[0].Memo
	var earlier []*findings
	if h, ok := memo.Find(table, now.resumes); ok {
		earlier = h.findings
	}
	previous := &findings{left: perFile}
	for i := range p.Settings.Init {
		previous.frontier = append(previous.frontier, state{init: i})
	}
	for i, s := range stretches {
		if i < len(earlier) && earlier[i].stretch.equal(s) {
			previous = earlier[i]
		} else {
			previous, earlier = searchStretch(ctx, p, lengths, effort, s, previous), nil
		}
		if ctx.Err() != nil {
			return outcomes
		}
		maps.Copy(outcomes, previous.outcomes)
		now.findings = append(now.findings, previous)
	}
	if earlier == nil {
		memo.Add(table, now, keptHistories)
	}
	return outcomes
}

// A history is the last search of a program, kept with its first statement.
type history struct {
	effort       Effort
	init         []ir.InitialMemory
	given        []ir.GivenLength
	precondition *ir.Claim
	lengths      Lengths
	findings     []*findings
}

func (h *history) resumes(old *history) bool {
	return h.effort == old.effort && h.precondition == old.precondition &&
		h.lengths.Equal(old.lengths) && reflect.DeepEqual(h.init, old.init) && reflect.DeepEqual(h.given, old.given)
}

// A stretch is some consecutive statements of the top level, and the goals in them.
type stretch struct {
	statements []*ir.Region
	edges      int
	goals      []Goal
	passOn     bool // more statements follow
}

func (s *stretch) equal(other *stretch) bool {
	return s.passOn == other.passOn && slices.Equal(s.statements, other.statements) && slices.Equal(s.goals, other.goals)
}

// cut divides the program into stretches, up to the last one with a goal. Past the
// first it is not worth coming for a goal that needs no witness.
func cut(p *ir.Program, targets []Target, effort Effort) []*stretch {
	current := &stretch{}
	stretches := []*stretch{current}
	p.Root.Walk(0, func(r *ir.Region, start int) bool {
		if current == nil || r.Kind == ir.Sequence {
			return current != nil
		}
		// An annotation is evaluated on the edge that leads to it, so it must not open a stretch.
		if current.edges >= stretchEdges && r.Claim == nil && r.Kind != ir.Try {
			if current.passOn = true; len(targets) == 0 || !effort.wholeFile {
				current = nil
				return false
			}
			current = &stretch{}
			stretches = append(stretches, current)
		}
		current.statements, current.edges = append(current.statements, r), current.edges+r.Edges
		for ; len(targets) > 0 && targets[0].Offset < start+r.Width; targets = targets[1:] {
			if targets[0].NeedsWitness() || len(stretches) == 1 && current.edges <= 2*stretchEdges {
				current.goals = append(current.goals, targets[0].Goal)
			}
		}
		return false
	})
	for len(stretches) > 0 && len(stretches[len(stretches)-1].goals) == 0 {
		stretches = stretches[:len(stretches)-1]
	}
	return stretches
}

// The findings of a stretch are a function of it and of the findings before.
type findings struct {
	stretch  *stretch
	outcomes map[Goal]Outcome
	frontier []state // runs that came through
	partial  bool    // there may be others
	left     int     // of the budget for the file
}

func searchStretch(ctx context.Context, p *ir.Program, lengths Lengths, effort Effort, s *stretch, before *findings) *findings {
	result := &findings{stretch: s, outcomes: map[Goal]Outcome{}, partial: before.partial, left: before.left}
	if before.left <= 0 || len(before.frontier) == 0 {
		for _, goal := range s.goals {
			result.outcomes[goal] = Outcome{Never: len(before.frontier) == 0 && !before.partial, Unvisited: true, Unsought: before.left <= 0}
		}
		result.partial = before.partial || len(before.frontier) > 0
		return result
	}
	x := &explorer{
		ctx: ctx, program: p, graph: p.Graph(), lengths: lengths, effort: effort, stretch: s, result: result,
		loopsAt: map[ir.Node][]loop{}, choiceAt: map[ir.Node]*ir.Region{}, names: map[ir.Var]arith.Key{},
		agenda: agenda{queues: map[site]*queue{}}, open: map[Goal]bool{}, undecided: map[Goal]bool{},
		taken: map[*ir.Edge]bool{}, explored: map[arith.Key]bool{},
		limit: min(s.share(effort)+s.passage(effort), before.left),
	}
	x.survey()
	exhausted := x.explore(before.frontier)
	sawAll := exhausted && !x.missed && !before.partial
	if !sawAll && !before.frontier[0].begun {
		x.sample()
	}
	for goal := range x.open {
		visited := slices.ContainsFunc(x.nodesOf(goal), func(q ir.Node) bool { return !x.unvisited[q] })
		result.outcomes[goal] = Outcome{Never: sawAll && !x.undecided[goal], Unvisited: !visited, Unsought: x.spent >= before.left}
	}
	result.partial = result.partial || !sawAll || x.dropped
	if result.left -= x.spent; !exhausted && len(result.frontier) == 0 {
		result.left = 0 // No run came through in time, so the rest goes unsought.
	}
	return result
}

// share is the budget for the goals of a stretch, once runs have come to them.
func (s *stretch) share(effort Effort) int {
	share, needed := effort.forOthers, 0
	for _, goal := range s.goals {
		if goal.NeedsWitness() {
			needed++
		}
		if goal.Event == Fails {
			share = effort.forChecks
		}
	}
	return share * min(1+needed/goalsPerShare, mostShares, len(s.goals))
}

// passage is the budget for coming to the goals of a long stretch, and through it.
func (s *stretch) passage(effort Effort) int {
	if effort.wholeFile && (s.passOn || s.edges > stretchEdges) {
		return passagePerEdge * s.edges
	}
	return 0
}
