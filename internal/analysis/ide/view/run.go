package view

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/syntax"
)

// An Execution is the last steps of a run, and how it ended.
type Execution struct {
	Status  interp.Status
	Message string
	Steps   []Configuration
	Skipped int // the steps before those
	Failed  []Failure
}

// A Configuration is where a run is after a step.
type Configuration struct {
	Edge   *int        `json:"edge,omitzero"` // nil in the initial configuration
	Span   syntax.Span `json:"-"`
	Node   string      `json:"node"`
	Memory []Value     `json:"memory"`
}

// A Value is what a variable, array or channel holds.
type Value struct {
	Name    string `json:"name"`
	Value   string `json:"value"`
	Changed bool   `json:"changed"`
}

// A Failure is an operation or annotation that failed in a run.
type Failure struct {
	Edge    int         `json:"edge"`
	Span    syntax.Span `json:"-"`
	Message string      `json:"message"`
}

// maxValues bounds steps × names.
const maxValues = 100_000

// Run runs the program on an input.
func Run(ctx context.Context, s *engine.Snapshot, input interp.Input, seed uint64) (*Execution, error) {
	return run(ctx, s, input, interp.Options{Seed: seed})
}

// run first learns how long the run is, and then repeats it to record its end.
func run(ctx context.Context, s *engine.Snapshot, input interp.Input, options interp.Options) (*Execution, error) {
	g := s.Graph()
	result := interp.Run(ctx, g, input, options)
	kept := min(maxSteps, 2+maxValues/max(1, len(g.Program.Vars())))
	e := &Execution{Status: result.Status, Skipped: max(0, result.Steps+1-kept)}
	e.Message = strings.Join(append([]string{result.Explain(s.Lines())}, result.Notes()...), "; ")
	for _, failure := range result.Failed {
		e.Failed = append(e.Failed, Failure{g.EdgeOf(actionOf(failure.Check)).Index, g.Program.Span(failure.Check.Place), failure.String()})
	}
	options.Observe = func(c interp.Configuration) bool {
		if c.Steps >= e.Skipped {
			e.record(g, c)
		}
		return c.Steps < result.Steps
	}
	interp.Run(ctx, g, input, options)
	return e, ctx.Err()
}

// record writes out again only the values that the step can have changed.
func (e *Execution) record(g *ir.Graph, c interp.Configuration) {
	vars := g.Program.Vars()
	step := Configuration{Node: g.Name(c.Node)}
	if c.Edge != nil {
		step.Edge, step.Span = &c.Edge.Index, g.Program.Span(c.Edge.Action.Place)
	}
	if len(e.Steps) == 0 {
		whole := c.Whole()
		for _, v := range vars {
			step.Memory = append(step.Memory, Value{Name: inputName(g.Program, v), Value: format(whole, v)})
		}
		e.Steps = append(e.Steps, step)
		return
	}
	for _, value := range e.Steps[len(e.Steps)-1].Memory {
		step.Memory = append(step.Memory, Value{Name: value.Name, Value: value.Value})
	}
	update := func(v ir.Var) {
		if v.IsZero() || !c.Memory.Has(v) {
			return
		}
		if i, found := slices.BinarySearchFunc(vars, v, ir.Var.Compare); found {
			step.Memory[i].Value, step.Memory[i].Changed = format(c.Memory, v), true
		}
	}
	c.Edge.Action.Defines(update)
	update(c.Edge.Action.Channel)
	e.Steps = append(e.Steps, step)
}

func format(memory *interp.Memory, v ir.Var) string {
	return terminal.Cut(memory.Format(v, maxEntries), maxLabel)
}
