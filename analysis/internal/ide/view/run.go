package view

import (
	"context"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bigint"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/syntax"
)

// An Execution is some consecutive steps of a run, all that it wrote, and how it ended.
type Execution struct {
	Status  interp.Status `json:"status"`
	Message string        `json:"message"`
	Skipped int           `json:"skipped"` // the steps before those
	Length  int           `json:"length"`  // the number of the run's last step
	Outputs []Output      `json:"outputs"`
	// Unlisted counts the outputs for which there was no room.
	Unlisted int `json:"unlisted"`
	// Inputs are a witness's, as ReadInputs takes them.
	Inputs map[string]string `json:"inputs,omitempty"`
	Steps  []Configuration   `json:"steps"`
	Failed []Failure         `json:"failed"`

	entries int // how many of an array or channel are shown
}

// An Output is a value that was written to a channel.
type Output struct {
	Step    int    `json:"step"`
	Channel string `json:"channel"`
	Value   string `json:"value"`
}

// A Window chooses the steps of a run that is too long for one answer.
type Window struct {
	Around *int `json:"around"` // a step; by default the last
}

// first returns the first of size consecutive steps, in a run whose last step is length.
func (w Window) first(size, length int) int {
	first := length + 1 - size
	if w.Around != nil {
		first = min(first, *w.Around-size/2)
	}
	return max(first, 0)
}

// A Configuration is where a run is after a step.
type Configuration struct {
	Edge   *int         `json:"edge,omitzero"` // nil in the initial configuration
	Node   string       `json:"node"`
	Memory []Value      `json:"memory"`
	Span   *syntax.Span `json:"range,omitzero"` // of the edge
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
	Message string      `json:"message"`
	Span    syntax.Span `json:"range"`
}

// maxValues bounds steps × names.
const maxValues = 100_000

// Run runs the program on an input.
func Run(ctx context.Context, s *engine.Snapshot, input interp.Input, seed uint64, window Window) (*Execution, error) {
	return run(ctx, s, input, interp.Options{Seed: seed}, window)
}

// run first learns how long the run is, and then repeats it to record a part.
func run(ctx context.Context, s *engine.Snapshot, input interp.Input, options interp.Options, window Window) (*Execution, error) {
	g := s.Graph()
	result := interp.Run(ctx, g, input, options)
	names := max(1, len(g.Program.Vars()))
	kept := min(maxSteps, 2+maxValues/names, result.Steps+1)
	e := &Execution{Status: result.Status, Skipped: window.first(kept, result.Steps), Length: result.Steps}
	e.entries = max(maxEntries, maxText/4/(kept*names))
	e.Message = strings.Join(append([]string{result.Explain(s.Lines())}, result.Notes()...), "; ")
	for _, failure := range result.Failed {
		e.Failed = append(e.Failed, Failure{g.EdgeOf(actionOf(failure.Check)).Index, failure.Explain(g.Program), g.Program.Span(failure.Check.Place)})
	}
	room := maxText
	options.Observe = func(c interp.Configuration) bool {
		if c.Steps >= e.Skipped && len(e.Steps) < kept {
			e.record(g, c)
		}
		if channel, value, writing := written(c); writing && room > 0 {
			output := Output{c.Steps, inputName(g.Program, channel), g.Program.Spell(value)}
			e.Outputs = append(e.Outputs, output)
			room -= len(`{"step":1000,"channel":"","value":""},`) + len(output.Channel) + len(output.Value)
		} else if writing {
			e.Unlisted++
		}
		return c.Steps < result.Steps
	}
	interp.Run(ctx, g, input, options)
	return e, ctx.Err()
}

// written returns the output of the step that led to a configuration, if it had one.
func written(c interp.Configuration) (channel ir.Var, value bigint.Int, writing bool) {
	if c.Edge == nil || c.Edge.Action.Kind != ir.Write {
		return channel, value, false
	}
	values := c.Memory.Channels[c.Edge.Action.Channel]
	return c.Edge.Action.Channel, values[len(values)-1], true
}

// record writes out again only the values that the step can have changed.
func (e *Execution) record(g *ir.Graph, c interp.Configuration) {
	vars := g.Program.Vars()
	step := Configuration{Node: g.Name(c.Node)}
	if c.Edge != nil {
		step.Edge, step.Span = &c.Edge.Index, new(g.Program.Span(c.Edge.Action.Place))
	}
	if len(e.Steps) == 0 {
		whole := c.Whole()
		for _, v := range vars {
			step.Memory = append(step.Memory, Value{Name: inputName(g.Program, v), Value: e.format(g.Program, whole, v)})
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
			step.Memory[i].Value, step.Memory[i].Changed = e.format(g.Program, c.Memory, v), true
		}
	}
	c.Edge.Action.Defines(update)
	update(c.Edge.Action.Channel)
	e.Steps = append(e.Steps, step)
}

func (e *Execution) format(p *ir.Program, memory *interp.Memory, v ir.Var) string {
	return terminal.Cut(memory.Spell(p, v, e.entries), e.entries*maxLabel/maxEntries)
}
