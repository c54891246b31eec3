package interp

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Guide makes up the input of a run while it goes, each part when it is first needed.
type Guide interface {
	// Supply adds to a memory a name that it lacks, with its value now or, for old(…), its first.
	Supply(m *Memory, v ir.Var, first bool)
	// Feeds reports whether a channel starts with as many values as the run will read. Feed gives the next.
	Feeds(channel ir.Var) bool
	Feed(read *ir.Action) bigint.Int
	// Choose returns the place of one of several enabled edges.
	Choose(enabled []*ir.Edge) int
	// Indexed is told each index, so that it can make an array as long as the run needs.
	Indexed(array ir.Var, index int64)
}

// Follow is Run with input from a guide. The run works in the given memory.
func Follow(ctx context.Context, g *ir.Graph, memory *Memory, guide Guide, options Options) Result {
	m := &machine{graph: g, options: options, failed: map[*ir.Check]bool{}}
	m.evaluator = evaluator{memory: memory, passed: options.Passed, guide: guide}
	return m.run(ctx)
}

// Passes returns how many nodes with a failure the run has left since its last choice.
func (r Result) Passes() int { return r.passes }

// pick makes a choice that the input leaves open.
func (m *machine) pick() int {
	if m.guide == nil {
		return m.random.IntN(len(m.enabled))
	}
	edges := make([]*ir.Edge, len(m.enabled))
	for i, next := range m.enabled {
		edges[i] = next.edge
	}
	return m.guide.Choose(edges)
}
