package main

import (
	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

func init() { register(explainCommand) }

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "explain [CODE]",
		Short:             "Explain a diagnostic, or list them all",
		Example:           "  pals explain division-by-zero",
		ValidArgsFunction: completeFirst(analysis.Codes()),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				for _, code := range analysis.Codes() {
					page, _ := analysis.Explain(syntax.Code(code))
					cmd.Printf("%-19s %s\n", code, page.Summary)
				}
				return nil
			}
			page, ok := analysis.Explain(syntax.Code(args[0]))
			if !ok {
				return unknownChoice("code", args[0], analysis.Codes())
			}
			cmd.Print(page.Markdown)
			return nil
		},
	}
}
