package main

import (
	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
)

func init() { register(explainCommand) }

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "explain [CODE]",
		Short:             "Explain a diagnostic, or list them all",
		Example:           "  pals explain division-by-zero",
		ValidArgsFunction: completeFirst(diagnostic.CodeNames()),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				for _, code := range diagnostic.CodeNames() {
					cmd.Printf("%-19s %s\n", code, diagnostic.Summary(code))
				}
				return nil
			}
			page, ok := diagnostic.Page(args[0])
			if !ok {
				return unknownChoice("code", args[0], diagnostic.CodeNames())
			}
			cmd.Print(page)
			return nil
		},
	}
}
