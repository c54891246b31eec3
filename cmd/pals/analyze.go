package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/book/numeric"
	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
)

func init() { register(analyzeCommand) }

// tracedSteps is how many of the solver's steps --trace prints.
const tracedSteps = 10_000

func analyzeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "analyze NAME FILE",
		Short: "Print the facts that one of the book's analyses finds at each node",
		Long:  "Print the facts that one of the book's analyses finds at each node of a\nprogram, or of a graph in a .dot file.\n\n" + listAnalyses(),
		Example: `  pals analyze live-variables examples/book/modulo.dot
  pals analyze reaching-definitions --trace --worklist fifo examples/book/factorial.gcl
  pals analyze intervals --with 'bounds 0, 9, 10' --format latex examples/book/average-10.dot`,
		ValidArgsFunction: completeFirst(registry.Names()),
	}
	source := sourceFlags(cmd)
	format := formatFlag(cmd, "table", "json", "markdown", "latex")
	worklist := choiceFlag(cmd, "worklist", "", "the order of solving (by default set, and round-robin backwards)", registry.Worklists()...)
	tests := choiceFlag(cmd, "tests", "basic", "whether a test refines an abstract memory", "basic", "simple")
	widening := choiceFlag(cmd, "widening", string(numeric.RoundLater), "the widening of intervals-widening, by its number in the book",
		string(numeric.RoundAlways), string(numeric.RoundLater), string(numeric.RoundUnstable))
	trace := cmd.Flags().Bool("trace", false, "also print each step of the solver")
	explain := cmd.Flags().Bool("explain", false, "also print the kill and gen sets, and the constraints")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkVariant(cmd, args[0]); err != nil {
			return err
		}
		snapshot, err := source.loadGraph(cmd, args[1])
		if err != nil {
			return err
		}
		variant := numeric.Options{SimpleTests: *tests == "simple", Widening: numeric.Widening(*widening)}
		options := registry.Options{Worklist: *worklist, Variant: variant}
		if *trace {
			options.Trace = tracedSteps
		}
		result, err := snapshot.Analyze(cmd.Context(), args[0], options)
		switch {
		case err != nil:
			return err
		case *format == "json":
			return result.WriteJSON(cmd.OutOrStdout(), *explain)
		}
		return table.Write(cmd.OutOrStdout(), table.Format(*format), result.Tables(*explain)...)
	}
	return cmd
}

// checkVariant refuses an unknown analysis, and a flag that would change nothing.
func checkVariant(cmd *cobra.Command, name string) error {
	switch a, err := registry.Lookup(name); {
	case err != nil:
		return usageError{err}
	case cmd.Flags().Changed("tests") && !a.HasTests:
		return usageErrorf("--tests is for the analyses of chapter 5 and intervals-widening, not for %s", name)
	case cmd.Flags().Changed("widening") && !a.HasWidening:
		return usageErrorf("--widening is for intervals-widening, not for %s", name)
	}
	return nil
}

func listAnalyses() string {
	list := table.Table{Header: []string{"NAME", "section", "analysis"}}
	for _, a := range registry.All() {
		list.Add(a.Name, a.Section, a.Title)
	}
	var text strings.Builder
	cobra.CheckErr(table.Write(&text, table.Terminal, list))
	return text.String()
}
