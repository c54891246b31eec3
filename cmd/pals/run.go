package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/analysis/interp"
	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/terminal"
)

func init() { register(runCommand) }

func runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a program, or replay a witness",
		Example: `  pals run --set A=4,-1,8 examples/mean.gcl
  pals run --trace --set x=3 examples/book/factorial.gcl
  pals run --input witness.json --format json program.mc`,
	}
	settings := cmd.Flags().StringArray("set", nil, "give a variable, array or channel its initial value, as `NAME=VALUE` or NAME=1,2,3 (may be repeated)")
	witness := cmd.Flags().String("input", "", "take the memory and the choices from a JSON `FILE`, such as a witness of pals check")
	seed := cmd.Flags().Uint64("seed", 0, "the number `N` that decides between enabled guards")
	steps := cmd.Flags().Int("steps", interp.DefaultSteps, "stop after `N` steps")
	trace := cmd.Flags().Bool("trace", false, "print every configuration")
	format := formatFlag(cmd, "text", "json")
	source := sourceFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *steps < 1 {
			return usageErrorf("--steps must be at least 1, not %d", *steps)
		}
		if *witness == standardInput && args[0] == standardInput {
			return usageErrorf("the program and --input cannot both be standard input")
		}
		snapshot, err := source.loadGraph(cmd, args[0])
		if err != nil {
			return err
		}
		input, err := runInput(cmd, snapshot.Program(), *witness, *settings)
		if err != nil {
			return err
		}
		out := bufio.NewWriter(cmd.OutOrStdout())
		r := &runner{Snapshot: snapshot, out: out, input: input, json: *format == "json"}
		if err := r.run(cmd, interp.Options{Seed: *seed, Steps: *steps}, *trace); err != nil {
			return err
		}
		return out.Flush()
	}
	return cmd
}

// runInput reads --input, and then lets each --set override it.
func runInput(cmd *cobra.Command, p *ir.Program, witness string, settings []string) (interp.Input, error) {
	input := interp.Input{Memory: interp.NewMemory()}
	if witness != "" {
		file, err := readInput(cmd, witness)
		if err != nil {
			return input, err
		}
		if input, err = interp.ParseWitness(p, file.Text); err != nil {
			return input, fmt.Errorf("%s: %w", file.Path, err)
		}
	}
	for _, setting := range settings {
		if err := input.Memory.Set(p, setting); err != nil {
			return input, fmt.Errorf("--set %.40s: %w", setting, err)
		}
	}
	return input, nil
}

type runner struct {
	*engine.Snapshot
	out   io.Writer
	input interp.Input
	json  bool
	trace []stepJSON
}

type runJSON struct {
	Status    interp.Status  `json:"status"`
	Memory    *interp.Memory `json:"memory"`
	Failed    []failureJSON  `json:"failed"`
	Node      string         `json:"node"`
	Steps     int            `json:"steps"`
	Message   string         `json:"message"`
	Choices   []int          `json:"choices"`
	Defaulted []string       `json:"defaulted"`
	Trace     []stepJSON     `json:"trace,omitzero"`
}

type failureJSON struct {
	Kind   ir.CheckKind `json:"kind"`
	Line   int          `json:"line"`
	Column int          `json:"column"`
}

type stepJSON struct {
	Action string         `json:"action,omitzero"`
	Node   string         `json:"node"`
	Memory *interp.Memory `json:"memory"`
}

// longestJSONTrace bounds the configurations that are held in memory for one JSON object.
const longestJSONTrace = 100_000

func (r *runner) run(cmd *cobra.Command, options interp.Options, trace bool) error {
	if trace {
		options.Observe = r.observe
	}
	result := interp.Run(cmd.Context(), r.Graph(), r.input, options)
	switch {
	case cmd.Context().Err() != nil:
		return cmd.Context().Err()
	case result.WrongChoice:
		return fmt.Errorf("the choices do not fit this program: %s", result.Explain(r.Lines()))
	case len(r.trace) > longestJSONTrace:
		return fmt.Errorf("a trace in JSON is limited to %d steps; lower --steps, or use --format text", longestJSONTrace)
	}
	for _, note := range result.Notes() {
		fmt.Fprintln(cmd.ErrOrStderr(), "pals: note:", terminal.Safe(note))
	}
	if r.json {
		return writeJSON(r.out, r.summary(result))
	}
	r.print(result)
	return nil
}

// observe adds a configuration to the trace, which in text is the book's figure 1.14.
func (r *runner) observe(c interp.Configuration) bool {
	step := stepJSON{Node: r.Graph().Name(c.Node), Memory: c.Whole()}
	if c.Edge != nil {
		step.Action = c.Edge.Action.String()
	}
	if r.json {
		r.trace = append(r.trace, step)
		return len(r.trace) <= longestJSONTrace
	}
	const entries = 20
	if c.Edge != nil {
		fmt.Fprintln(r.out, "  ⇒", terminal.Safe(step.Action))
	}
	_, err := fmt.Fprintln(r.out, terminal.Safe("⟨"+step.Node+"; "+strings.Join(bindings(step.Memory, entries), ", ")+"⟩"))
	return err == nil
}

func bindings(m *interp.Memory, entries int) (list []string) {
	for _, v := range m.Vars() {
		list = append(list, v.String()+" = "+m.Format(v, entries))
	}
	return list
}

func (r *runner) print(result interp.Result) {
	const entries = 10_000
	lines := []string{result.Explain(r.Lines())}
	for _, failure := range result.Failed {
		if !slices.ContainsFunc(result.Blocked, func(o interp.Obstacle) bool { return o.Check == failure.Check }) {
			lines = append(lines, fmt.Sprintf("a guard failed on line %d, and another was taken: %s", r.place(failure).Line, failure))
		}
	}
	for _, line := range append(lines, bindings(result.Whole(), entries)...) {
		fmt.Fprintln(r.out, terminal.Safe(line))
	}
}

func (r *runner) place(failure interp.Failure) failureJSON {
	at := r.Lines().Position(r.Program().Span(failure.Check.Place).Start)
	return failureJSON{failure.Check.Kind, at.Line, at.Column}
}

func (r *runner) summary(result interp.Result) runJSON {
	summary := runJSON{
		Status: result.Status, Memory: result.Whole(), Failed: []failureJSON{}, Node: r.Graph().Name(result.Node), Steps: result.Steps,
		Message: result.Explain(r.Lines()), Choices: append([]int{}, result.Choices...), Defaulted: []string{}, Trace: r.trace,
	}
	for _, failure := range result.Failed {
		summary.Failed = append(summary.Failed, r.place(failure))
	}
	for _, v := range result.Defaulted {
		summary.Defaulted = append(summary.Defaulted, v.String())
	}
	return summary
}
