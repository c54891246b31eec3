package main

import (
	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
)

func init() { register(cfaCommand) }

func cfaCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cfa FILE",
		Short: "Print the control flow analysis of a functional program",
		Long: "Label an expression of the functional language of section 8.2. Print the functions that each term\n" +
			"may evaluate to (C) and that each name may be bound to (E), or the Datalog clauses that define them.",
		Example: "  pals cfa examples/book/8-02.fun\n  pals cfa --format datalog examples/book/8-02.fun",
	}
	format := formatFlag(cmd, "table", "json", "datalog", "markdown", "latex", "latex-fragment")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := readInput(cmd, args[0])
		if err != nil {
			return err
		}
		if language := workspace.LanguageOf(file.Path); language != "" && language != analysis.Functional {
			return usageErrorf("%s is not in the functional language (.fun), by its extension", file.Path)
		}
		snapshot := analysis.New(file.Text, analysis.Functional, analysis.Options{Name: file.Path})
		problems := snapshot.Problems()
		printFindings(cmd.ErrOrStderr(), file, problems)
		if snapshot.Broken() {
			return errReported
		}
		if err := write(cmd, snapshot, analysis.ControlFlowReport{Format: *format}); err != nil || len(problems) == 0 {
			return err
		}
		return errFindings // an unbound name, which stands for no function
	}
	return cmd
}
