package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/internal/workspace"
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
	steps := cmd.Flags().Int("steps", analysis.DefaultSteps, "stop after `N` steps")
	trace := cmd.Flags().Bool("trace", false, "print every configuration")
	format := formatFlag(cmd, "text", "json", "markdown", "latex", "latex-fragment")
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
		input, err := runInput(cmd, snapshot, *witness, *settings)
		if err != nil {
			return err
		}
		options := analysis.RunOptions{Input: input, Seed: *seed, Steps: *steps}
		if *format != "text" && *format != "json" {
			return write(cmd, snapshot, analysis.RunReport{Options: options, Format: *format, Trace: *trace})
		}
		out := bufio.NewWriter(cmd.OutOrStdout())
		r := &runner{program: snapshot, out: out, json: *format == "json"}
		if err := r.run(cmd, options, *trace); err != nil {
			return err
		}
		return out.Flush()
	}
	return cmd
}

// runInput reads --input, and then lets each --set override it.
func runInput(cmd *cobra.Command, program *analysis.Snapshot, witness string, settings []string) (_ *analysis.Input, err error) {
	file := workspace.File{Text: "{}"}
	if witness != "" {
		if file, err = readInput(cmd, witness); err != nil {
			return nil, err
		}
	}
	input, err := program.ParseInput(file.Text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Path, err)
	}
	for _, setting := range settings {
		if input, err = input.With(setting); err != nil {
			return nil, fmt.Errorf("--set %.40s: %w", setting, err)
		}
	}
	return input, nil
}

type runner struct {
	program *analysis.Snapshot
	out     io.Writer
	json    bool
	trace   []analysis.Configuration
}

type runJSON struct {
	Status    string                   `json:"status"`
	Memory    analysis.Memory          `json:"memory"`
	Failed    []failureJSON            `json:"failed"`
	Node      string                   `json:"node"`
	Steps     int                      `json:"steps"`
	Message   string                   `json:"message"`
	Choices   []int                    `json:"choices"`
	Defaulted []string                 `json:"defaulted"`
	Trace     []analysis.Configuration `json:"trace,omitzero"`
}

type failureJSON struct {
	Kind   string `json:"kind"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// longestJSONTrace bounds the configurations that are held in memory for one JSON object.
const longestJSONTrace = 100_000

func (r *runner) run(cmd *cobra.Command, options analysis.RunOptions, trace bool) error {
	if trace {
		options.Observe = r.observe
	}
	result, err := r.program.Run(cmd.Context(), options)
	switch {
	case err != nil:
		return err
	case len(r.trace) > longestJSONTrace:
		return fmt.Errorf("a trace in JSON is limited to %d steps; lower --steps, or use --format text", longestJSONTrace)
	}
	for _, note := range result.Notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "pals: note:", terminal.Safe(note))
	}
	if r.json {
		return writeJSON(r.out, r.summary(result))
	}
	r.print(result)
	return nil
}

// observe adds a configuration to the trace, which in text is the book's figure 1.14.
func (r *runner) observe(c analysis.Configuration) bool {
	if r.json {
		r.trace = append(r.trace, c)
		return len(r.trace) <= longestJSONTrace
	}
	const entries = 20
	if c.Action != "" {
		fmt.Fprintln(r.out, "  ⇒", terminal.Safe(c.Action))
	}
	_, err := fmt.Fprintln(r.out, terminal.Safe("⟨"+c.Node+"; "+strings.Join(c.Memory.Bindings(entries), ", ")+"⟩"))
	return err == nil
}

func (r *runner) print(result *analysis.Run) {
	const entries = 10_000
	lines := []string{result.Message}
	for _, failure := range result.Failed {
		if !failure.Blocks {
			lines = append(lines, fmt.Sprintf("a guard failed on line %d, and another was taken: %s", r.place(failure).Line, failure.Message))
		}
	}
	for _, line := range append(lines, result.Memory.Bindings(entries)...) {
		fmt.Fprintln(r.out, terminal.Safe(line))
	}
}

func (r *runner) place(failure analysis.Failure) failureJSON {
	at := r.program.Lines().Position(failure.Span.Start)
	return failureJSON{failure.Kind, at.Line, at.Column}
}

func (r *runner) summary(result *analysis.Run) runJSON {
	summary := runJSON{
		Status: result.Status, Memory: result.Memory, Failed: []failureJSON{}, Node: result.Node, Steps: result.Steps,
		Message: result.Message, Choices: result.Choices, Defaulted: result.Defaulted, Trace: r.trace,
	}
	for _, failure := range result.Failed {
		summary.Failed = append(summary.Failed, r.place(failure))
	}
	return summary
}
