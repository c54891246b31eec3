package view

import (
	"context"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/terminal"
)

// maxSteps is the most steps of the solver, or of a run, that one answer holds.
const maxSteps = 2000

// A Working is the solver's steps.
type Working struct {
	Initial struct {
		Worklist string            `json:"worklist"`
		Facts    map[string]string `json:"facts"`
	} `json:"initial"`
	Steps     []SolverStep `json:"steps"`
	Truncated bool         `json:"truncated"`
}

// A SolverStep is one extraction from the worklist.
type SolverStep struct {
	Node      string   `json:"node"`
	Edges     []int    `json:"edges"`
	Inspected []int    `json:"inspected"` // the edges whose constraint was tested; Edges are those where it failed
	Changes   []Change `json:"changes"`
	Worklist  string   `json:"worklist"`
}

// A Change is the update of one node's fact.
type Change struct {
	Node   string `json:"node"`
	Before string `json:"before"`
	After  string `json:"after"`
}

// Traced solves an analysis and keeps its first steps.
func Traced(ctx context.Context, s *engine.Snapshot, name, worklist string) (*registry.Result, error) {
	steps := min(maxSteps, 1+maxText/s.Graph().Nodes()) // each step spells out a worklist
	return s.Analyze(ctx, name, registry.Options{Worklist: worklist, Trace: steps})
}

// Trace returns the first steps of the solver. In a large graph long facts are cut short.
func Trace(ctx context.Context, s *engine.Snapshot, name, worklist string) (*Working, error) {
	result, err := Traced(ctx, s, name, worklist)
	if err != nil {
		return nil, err
	}
	g := result.Graph
	width := max(80, maxText/(g.Nodes()+2*len(result.Trace.Steps)))
	facts := initialFacts(result, width)
	w := &Working{Truncated: result.Trace.Truncated || result.Stopped}
	w.Initial.Worklist, w.Initial.Facts = terminal.Cut(result.Trace.Worklist, width), map[string]string{}
	for q, fact := range facts {
		w.Initial.Facts[g.Name(ir.Node(q))] = fact
	}
	for _, step := range result.Trace.Steps {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		shown := SolverStep{Worklist: terminal.Cut(step.After, width)}
		if step.Node != ir.NoNode {
			shown.Node = g.Name(step.Node)
		}
		for _, visit := range step.Visits {
			shown.Inspected = append(shown.Inspected, visit.Edge.Index)
			if visit.Changed {
				change := Change{g.Name(visit.Target), facts[visit.Target], terminal.Cut(visit.Fact.String(), width)}
				shown.Edges, shown.Changes = append(shown.Edges, visit.Edge.Index), append(shown.Changes, change)
				facts[visit.Target] = change.After
			}
		}
		w.Steps = append(w.Steps, shown)
	}
	return w, nil
}

func initialFacts(result *registry.Result, width int) []string {
	g := result.Graph
	facts := make([]string, g.Nodes())
	for q := range ir.Node(g.Nodes()) {
		if q > 1 && q < g.Final() { // only an end of the graph can start above ⊥
			facts[q] = facts[1]
		} else {
			facts[q] = terminal.Cut(result.InitialFact(q).String(), width)
		}
	}
	return facts
}
