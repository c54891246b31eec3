package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

func init() { register(explainCommand) }

func explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "explain [CODE|NAME]",
		Short:             "Explain a diagnostic or an analysis, or list the diagnostics",
		Example:           "  pals explain division-by-zero\n  pals explain live-variables",
		ValidArgsFunction: completeFirst(slices.Concat(wording.Strings(analysis.Codes()), analysis.AnalysisNames())),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				for _, code := range analysis.Codes() {
					page, _ := analysis.Explain(code)
					cmd.Printf("%-19s %s\n", code, page.Summary)
				}
				return nil
			}
			page, ok := analysis.Explain(syntax.Code(args[0]))
			if !ok {
				return explainAnalysis(cmd, args[0])
			}
			cmd.Print(page.Markdown)
			return nil
		},
	}
}

func explainAnalysis(cmd *cobra.Command, name string) error {
	_, domains, err := lookUpAnalysis(cmd, name, ".")
	if _, unknown := errors.AsType[usageError](err); unknown && !strings.Contains(name, "+") {
		return usageErrorf("%w; or an analysis: %s", unknownChoice("code", name, wording.Strings(analysis.Codes())), strings.Join(analysis.AnalysisNames(), ", "))
	} else if err != nil {
		return err
	}
	page, err := analysis.Options{Domains: domains}.Explain(name)
	cmd.Print(terminal.SafeLines(page))
	return err
}
