package main

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
)

func init() { register(compareCommand) }

func compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Count the work of each analysis with each worklist",
		Long: `Count the work of each analysis with each worklist, as in the book's appendix C:
the insertions and extractions, and the evaluations of transfer functions.
"n/a" stands for natural-loops on a graph that is not reducible, or collecting
without a finite init, and "stopped" for a run that outgrew its budget.`,
		Example: `  pals compare examples/book/transpose.gcl
  pals compare --analysis signs,intervals --format csv examples/book/*.dot`,
	}
	source := sourceFlags(cmd)
	format := formatFlag(cmd, "table", "csv", "json", "markdown", "latex", "latex-fragment")
	names := cmd.Flags().StringSlice("analysis", nil, "the `NAME`s of the analyses to run, as for pals analyze (by default all)")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("analysis", cobra.FixedCompletions(analysis.AnalysisNames(), cobra.ShellCompDirectiveNoFileComp)))

	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		var domains []*analysis.Snapshot
		for _, name := range *names {
			_, found, err := lookUpAnalysis(cmd, name, filepath.Dir(paths[0]))
			if err != nil {
				return err
			}
			domains = append(domains, found...)
		}
		var files []*analysis.Snapshot
		var trouble error
		for _, path := range paths {
			snapshot, err := source.loadGraph(cmd, path)
			if err == nil {
				files = append(files, withDomains(snapshot, domains))
			} else if trouble = errReported; !errors.Is(err, errReported) { // One bad file does not stop the others.
				complain(cmd, err)
			}
		}
		if files == nil {
			return trouble
		}
		return cmp.Or(analysis.Compare(cmd.Context(), cmd.OutOrStdout(), files, *names, *format), trouble)
	}
	return cmd
}
