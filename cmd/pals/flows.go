package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
	"github.com/pals-lsp/pals/internal/analysis/security"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/internal/workspace"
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
	source, format := sourceFlags(cmd), formatFlag(cmd, "table", "json")
	explain := cmd.Flags().Bool("explain", false, "print the derivation of section 7.5 and its side conditions")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		snapshot, err := source.load(cmd, args[0])
		if err != nil {
			return err
		}
		policy, err := snapshot.Policy(cmd.Context())
		if err != nil {
			return err
		}
		if len(policy.Problems) > 0 {
			printFindings(cmd.ErrOrStderr(), workspace.File{Path: args[0], Text: snapshot.Text()}, diagnostic.FromProblems(policy.Problems))
			return errReported
		}
		printFindings(cmd.ErrOrStderr(), workspace.File{Path: args[0], Text: snapshot.Text()}, diagnostic.WeakPolicy(snapshot.Program(), policy))
		summary, err := snapshot.Flows(cmd.Context(), *explain)
		if err != nil {
			return err
		}
		if *format == "json" {
			return writeJSON(cmd.OutOrStdout(), summary)
		}
		return printFlows(cmd.OutOrStdout(), summary, snapshot.HasPolicy())
	}
	return cmd
}

func printFlows(w io.Writer, s *security.Summary, hasPolicy bool) error {
	tables := []table.Table{s.Matrix()}
	var lines []string
	if s.Explanation != nil {
		tables = append(tables, s.Table())
		if len(s.Conditions) > 0 {
			lines = append(lines, "Conditions: "+strings.Join(s.Conditions, ", "))
		}
	}
	if err := table.Write(w, table.Terminal, tables...); err != nil {
		return err
	}
	lines = append(lines, flowVerdicts(s, hasPolicy)...)
	for _, note := range s.Notes {
		lines = append(lines, "Note: "+note+".")
	}
	_, err := fmt.Fprintf(w, "\n%s\n", terminal.SafeLines(strings.Join(lines, "\n")))
	return err
}

func flowVerdicts(s *security.Summary, hasPolicy bool) []string {
	if !hasPolicy {
		return []string{"Nothing offends, as there is no `level` directive."}
	}
	measured, typed := "No flow offends.", "Typable (section 7.5)."
	if s.Level != security.None {
		measured = fmt.Sprintf("Offending at level %s (%s); ! marks the offending flows.", s.Level.Letter(), s.Level)
	}
	if !s.Typable {
		typed = "Not typable: " + s.Reason + "."
	}
	return []string{measured, typed}
}
