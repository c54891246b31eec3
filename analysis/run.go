package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// DefaultSteps is the length at which a run is cut off unless [RunOptions] say otherwise.
const DefaultSteps = interp.DefaultSteps

// RunOptions start, limit and observe a run. The zero value is a run on the simplest input.
type RunOptions struct {
	Input *Input
	// Seed decides between enabled guards where the input does not.
	Seed  uint64
	Steps int
	// Observe sees every configuration, the initial one included, and returns whether to go on.
	Observe func(Configuration) bool
}

// A Configuration is a node and a memory (section 1.5), and the action that led there.
type Configuration struct {
	Action string `json:"action,omitzero"` // empty in the initial configuration
	Node   string `json:"node"`
	Memory Memory `json:"memory"`
}

// A Run is what became of a run.
type Run struct {
	// Status is "terminated", "stuck", "out-of-steps", "too-large" for a number
	// past 65,536 bits, or "gap" for text with an error.
	Status string
	// Message says in one sentence how the run ended.
	Message string
	// Node and Memory are those of the last configuration.
	Node   string
	Memory Memory
	Steps  int
	// Failed lists each operation that failed, once, even if another guard was taken.
	Failed []Failure
	// Choices count from 0 among the enabled edges, one wherever there were several.
	Choices []int
	// Defaulted names the inputs that were used but not given.
	Defaulted []string
	// Notes say what was odd about the input.
	Notes []string
}

// A Failure is an operation that failed in a run.
type Failure struct {
	Kind    string // as in a [Check]
	Span    syntax.Span
	Message string
	// Blocks says that it is a reason why the run is stuck.
	Blocks bool
}

// Run executes a program or a graph by the semantics of chapter 1. A run that
// is stuck is no error, but an input whose choices do not fit is.
func (s *Snapshot) Run(ctx context.Context, options RunOptions) (*Run, error) {
	file, err := s.asGraph()
	if err != nil {
		return nil, err
	}
	g, limits := file.Graph(), interp.Options{Seed: options.Seed, Steps: options.Steps}
	if options.Observe != nil {
		limits.Observe = func(c interp.Configuration) bool {
			seen := Configuration{Node: g.Name(c.Node), Memory: Memory{g.Program, c.Whole()}}
			if c.Edge != nil {
				seen.Action = c.Edge.Action.String()
			}
			return options.Observe(seen)
		}
	}
	result := interp.Run(ctx, g, cmp.Or(options.Input, &Input{}).input, limits)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case result.WrongChoice:
		return nil, fmt.Errorf("the choices do not fit this program: %s", result.Explain(s.Lines()))
	}
	failure := func(f interp.Failure) Failure {
		blocks := slices.ContainsFunc(result.Blocked, func(o interp.Obstacle) bool { return o.Check == f.Check })
		return Failure{string(f.Check.Kind), g.Program.Span(f.Check.Place), f.Explain(g.Program), blocks}
	}
	return &Run{
		Status: string(result.Status), Message: result.Explain(s.Lines()),
		Node: g.Name(result.Node), Memory: Memory{g.Program, result.Whole()}, Steps: result.Steps,
		Failed: each(result.Failed, failure), Choices: append([]int{}, result.Choices...),
		Defaulted: each(result.Defaulted, ir.Var.String), Notes: result.Notes(),
	}, nil
}
