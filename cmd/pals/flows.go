package main

import (
	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
)

func init() { register(flowsCommand) }

func flowsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "flows FILE",
		Short: "Print a program's information flows, and those that offend its policy",
		Long: "Print the matrix of information flows (section 7.4) and say whether the program has a security type (section 7.5).\n" +
			"The kinds are E explicit, I implicit, B bypassing, C correlation and S sanitised.",
		Example: "  pals flows examples/book/7-42-two-guards.gcl\n" +
			"  pals flows --explain --with 'level private: x' --with 'level public: y, z' examples/book/7-42-two-guards.gcl",
	}
	source, format := sourceFlags(cmd), formatFlag(cmd, "table", "json", "markdown", "latex", "latex-fragment")
	explain := cmd.Flags().Bool("explain", false, "print the derivations of sections 7.4 and 7.5, rule by rule")
	variant := choiceFlag(cmd, "variant", "", "change the rules as exercise 7.36 does", "implicit-indices")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		snapshot, err := source.load(cmd, args[0])
		if err != nil {
			return err
		}
		warnings, err := snapshot.PolicyWarnings(cmd.Context())
		if err != nil {
			return err
		}
		printFindings(cmd.ErrOrStderr(), fileOf(snapshot), warnings)
		return write(cmd, snapshot, analysis.FlowsReport{Format: *format, Explain: *explain, ImplicitIndices: *variant != ""})
	}
	return cmd
}
