package main

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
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
	format := formatFlag(cmd, "table", "csv", "json")
	names := cmd.Flags().StringSlice("analysis", nil, "the `NAME`s of the analyses to run, as for pals analyze (by default all)")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("analysis", cobra.FixedCompletions(registry.Names(), cobra.ShellCompDirectiveNoFileComp)))

	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		analyses, err := analysesNamed(*names)
		if err != nil {
			return err
		}
		var rows [][]registry.Measurement
		var trouble error
		for _, path := range paths {
			snapshot, err := source.loadGraph(cmd, path)
			if err != nil { // One bad file does not stop the others.
				if trouble = errReported; !errors.Is(err, errReported) {
					complain(cmd, err)
				}
				continue
			}
			for _, a := range analyses {
				row, err := a.Measure(cmd.Context(), path, snapshot.Graph())
				if err != nil {
					return err
				}
				rows = append(rows, row)
			}
		}
		if rows == nil {
			return trouble
		}
		return cmp.Or(writeMeasurements(cmd.OutOrStdout(), *format, rows), trouble)
	}
	return cmd
}

// analysesNamed returns the analyses with the given names, or all if there are none.
func analysesNamed(names []string) ([]registry.Analysis, error) {
	for _, name := range names {
		if _, err := registry.Lookup(name); err != nil {
			return nil, usageError{err}
		}
	}
	return slices.DeleteFunc(registry.All(), func(a registry.Analysis) bool {
		return len(names) > 0 && !slices.Contains(names, a.Name)
	}), nil
}

func writeMeasurements(w io.Writer, format string, rows [][]registry.Measurement) error {
	switch format {
	case "json":
		return writeJSON(w, map[string]any{"measurements": slices.Concat(rows...)})
	case "csv":
		return table.Write(w, table.CSV, registry.ListTable(slices.Concat(rows...)))
	}
	return table.Write(w, table.Terminal, registry.GridTables(rows)...)
}
