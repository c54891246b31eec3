package main

import (
	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
)

func init() { register(graphCommand) }

func graphCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "graph FILE",
		Short: "Print the program graph, with the book's node numbers",
		Example: `  pals graph examples/tour.gcl
  pals graph --format svg --show natural-loops examples/tour.gcl > tour.svg
  pals graph --with deterministic examples/tour.gcl`,
	}
	format := formatFlag(cmd, "dot", "json", "mermaid", "svg", "tikz", "latex")
	show := choiceFlag(cmd, "show", "", "what to mark on the graph, or derive from it",
		"spanning-tree", "dominators", "strong-components", "natural-loops", "reverse-postorders", "reduced-graph", "graph-of-loops")
	reversed := cmd.Flags().Bool("reversed", false, "turn the edges round, as a backward analysis does")
	source := sourceFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		snapshot, err := source.loadGraph(cmd, args[0])
		if err != nil {
			return err
		}
		return write(cmd, snapshot, analysis.GraphReport{Format: *format, Show: *show, Reversed: *reversed})
	}
	return cmd
}
