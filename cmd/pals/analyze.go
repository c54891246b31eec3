package main

import (
	"fmt"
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
		Long:  "Print the facts that one of the book's analyses finds at each node of a\nprogram, or of a graph in a .dot file. NAME may also be a domain file.\n\n" + listAnalyses(),
		Example: `  pals analyze live-variables examples/book/modulo.dot
  pals analyze reaching-definitions --trace --worklist fifo examples/book/factorial.gcl
  pals analyze intervals --with 'bounds 0, 9, 10' --format latex examples/book/average-10.dot
  pals analyze live-variables --variant entries examples/book/entries.mc
  pals analyze available-expressions --sheet --blank examples/book/transpose.gcl`,
		ValidArgsFunction: completeFirst(analysis.AnalysisNames()),
	}
	source := sourceFlags(cmd)
	format := formatFlag(cmd, "table", "json", "markdown", "latex", "latex-fragment")
	solving := solvingFlags(cmd)
	trace := cmd.Flags().Bool("trace", false, "also print each step of the solver")
	explain := cmd.Flags().Bool("explain", false, "also print the kill and gen sets, and the constraints")
	path := cmd.Flags().String("path", "", "print the facts along one path, whose `NODES` have commas between them")
	sheet := cmd.Flags().Bool("sheet", false, "print a whole sheet: program, graph, constraints, trace and solution (by default in LaTeX)")
	blank := cmd.Flags().Bool("blank", false, "leave the answers out of the tables, for students to fill in")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		request, snapshot, err := solving.load(cmd, source, args[0], args[1])
		if err != nil {
			return err
		}
		request.Format, request.Sheet, request.Blank = *format, *sheet, *blank
		if cmd.Flags().Changed("path") {
			request.Path = strings.Split(*path, ",")
		}
		if *sheet && !cmd.Flags().Changed("format") {
			request.Format = "latex"
		}
		// A sheet has all that there is to show, unless a flag says otherwise.
		wants := func(flag string, value, onSheet bool) bool {
			return value || *sheet && onSheet && !cmd.Flags().Changed(flag)
		}
		request.Explain = wants("explain", *explain, true)
		if wants("trace", *trace, !*blank && !strings.Contains(request.Analysis, "+paths")) {
			request.Trace = tracedSteps
		}
		return write(cmd, snapshot, request)
	}
	return cmd
}

func listAnalyses() string {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "NAME\tsection\tanalysis")
	for _, a := range analysis.Analyses() {
		fmt.Fprintf(columns, "%s\t%s\t%s\n", a.Name, a.Section, a.Title)
	}
	fmt.Fprintln(columns, "\nvariant\twork\tchange")
	for _, v := range analysis.Variants() {
		fmt.Fprintf(columns, "NAME+%s\t%s\t%s\n", v.Name, v.Section, v.Title)
	}
	cobra.CheckErr(columns.Flush())
	return text.String()
}
