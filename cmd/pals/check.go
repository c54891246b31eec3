package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
)

func init() { register(checkCommand) }

type checkRun struct {
	cmd            *cobra.Command
	source         source
	format, failOn *string
	rulePaths      *[]string
	rules          ruleShelf
}

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Report errors, failing operations, dead code and leaks",
		Long: `Report errors, failing operations, dead code and leaks, as the editor does.

A folder stands for the programs below it, and for its .txt and .c files that
parse. 'pals explain CODE' says more about a finding.`,
		Example: `  pals check examples/tour.gcl
  pals check --fail-on warning --with 'init n in [1, inf]' solution.gcl
  pals check --format json hand-ins > report.json`,
	}
	c := &checkRun{
		cmd:       cmd,
		source:    sourceFlags(cmd),
		format:    formatFlag(cmd, "text", "json", "sarif", "smtlib"),
		failOn:    choiceFlag(cmd, "fail-on", "error", "the mildest finding that makes the exit status 1", "error", "warning"),
		rulePaths: cmd.Flags().StringArray("rules", nil, "also report what the Datalog rules in `FILE` derive (may be repeated)"),
	}
	cmd.RunE = func(_ *cobra.Command, paths []string) error { return c.run(paths) }
	return cmd
}

func (c *checkRun) run(paths []string) error {
	for _, path := range *c.rulePaths {
		if _, err := c.rules.load(path, workspace.ReadFile); err != nil {
			return err
		}
	}
	inputs, others := findInputs(paths)
	outcomes, files, found := tally{others: others}, []fileJSON{}, map[analysis.Severity]int{}
	progress := newProgress(c.cmd.ErrOrStderr(), len(inputs))
	for i, result := range inParallel(inputs, c.checkGuarded) {
		progress.clear()
		for _, err := range result.badRules {
			outcomes.fail(c.cmd, err)
		}
		if outcomes.add(c.cmd, inputs[i], result.err) {
			for _, d := range result.diagnostics {
				found[d.Severity]++
			}
			switch *c.format {
			case "text":
				printFindings(c.cmd.OutOrStdout(), result.file, result.diagnostics)
			case "smtlib":
				fmt.Fprint(c.cmd.OutOrStdout(), result.conditions)
			default:
				files = append(files, newFileJSON(result))
			}
		}
		progress.show(i + 1)
	}

	if err := c.finish(files, outcomes, found); err != nil {
		return err
	}
	if found[analysis.Error] > 0 || *c.failOn == "warning" && found[analysis.Warning] > 0 {
		return errFindings
	}
	return nil
}

// finish prints what follows the last file.
func (c *checkRun) finish(files []fileJSON, outcomes tally, found map[analysis.Severity]int) (err error) {
	switch {
	case outcomes.read == 0:
	case *c.format == "json":
		err = writeJSON(c.cmd.OutOrStdout(), newReportJSON(files, outcomes))
	case *c.format == "sarif":
		err = writeJSON(c.cmd.OutOrStdout(), newSARIF(files, outcomes))
	case outcomes.read+outcomes.skipped() > 1 || isTerminal(c.cmd.ErrOrStderr()):
		c.cmd.PrintErrln(summary(outcomes, found))
	}
	return errors.Join(err, outcomes.trouble())
}

func summary(outcomes tally, found map[analysis.Severity]int) string {
	parts := []string{count(found[analysis.Error], "error"), count(found[analysis.Warning], "warning")}
	if milder := found[analysis.Information] + found[analysis.Hint]; milder > 0 {
		parts = append(parts, count(milder, "remark"))
	}
	text := count(outcomes.read, "file") + " checked: " + strings.Join(parts, ", ")
	if outcomes.skipped() > 0 {
		text += "; " + outcomes.skips()
	}
	return text
}
