package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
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
		ValidArgsFunction: completeFirst(analysis.AnalysisNames()),
	}
	source := sourceFlags(cmd)
	format := formatFlag(cmd, "table", "json", "markdown", "latex")
	worklist := choiceFlag(cmd, "worklist", "", "the order of solving (by default set, and round-robin backwards)", analysis.Worklists()...)
	tests := choiceFlag(cmd, "tests", "basic", "whether a test refines an abstract memory", "basic", "simple")
	widening := choiceFlag(cmd, "widening", "6.24", "the widening of intervals-widening, by its number in the book", "6.23", "6.24", "6.26")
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
		request := analysis.FactsReport{
			Analysis: args[0], Format: *format, Worklist: *worklist, SimpleTests: *tests == "simple", Widening: *widening, Explain: *explain,
		}
		if *trace {
			request.Trace = tracedSteps
		}
		return write(cmd, snapshot, request)
	}
	return cmd
}

// checkVariant refuses an unknown analysis, and a flag that would change nothing.
func checkVariant(cmd *cobra.Command, name string) error {
	switch a, err := lookUpAnalysis(name); {
	case err != nil:
		return err
	case cmd.Flags().Changed("tests") && !a.HasTests:
		return usageErrorf("--tests is for the analyses of chapter 5 and intervals-widening, not for %s", name)
	case cmd.Flags().Changed("widening") && !a.HasWidening:
		return usageErrorf("--widening is for intervals-widening, not for %s", name)
	}
	return nil
}

func lookUpAnalysis(name string) (analysis.Analysis, error) {
	names := analysis.AnalysisNames()
	if i := slices.Index(names, name); i >= 0 {
		return analysis.Analyses()[i], nil
	}
	return analysis.Analysis{}, unknownChoice("analysis", name, names)
}

func listAnalyses() string {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "NAME\tsection\tanalysis")
	for _, a := range analysis.Analyses() {
		fmt.Fprintf(columns, "%s\t%s\t%s\n", a.Name, a.Section, a.Title)
	}
	cobra.CheckErr(columns.Flush())
	return text.String()
}
