package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/syntax"
	"github.com/pals-lsp/pals/internal/workspace"
)

func init() { register(checkCommand) }

type checkRun struct {
	cmd            *cobra.Command
	source         source
	format, failOn *string
	rulePaths      *[]string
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
		format:    formatFlag(cmd, "text", "json", "sarif"),
		failOn:    choiceFlag(cmd, "fail-on", "error", "the mildest finding that makes the exit status 1", "error", "warning"),
		rulePaths: cmd.Flags().StringArray("rules", nil, "also report what the Datalog rules in `FILE` derive (may be repeated)"),
	}
	cmd.RunE = func(_ *cobra.Command, paths []string) error { return c.run(paths) }
	return cmd
}

// A checked is the result for one input.
type checked struct {
	file        workspace.File
	diagnostics []diagnostic.Diagnostic
	checks      []checkJSON
	err         error
}

func (c *checkRun) run(paths []string) error {
	inputs, others := findInputs(paths)
	outcomes, files, found := tally{others: others}, []fileJSON{}, map[diagnostic.Severity]int{}
	progress := newProgress(c.cmd.ErrOrStderr(), len(inputs))
	for i, result := range inParallel(inputs, c.checkGuarded) {
		progress.clear()
		if outcomes.add(c.cmd, inputs[i], result.err) {
			for _, d := range result.diagnostics {
				found[d.Severity]++
			}
			if *c.format == "text" {
				printFindings(c.cmd.OutOrStdout(), result.file, result.diagnostics)
			} else {
				files = append(files, newFileJSON(result))
			}
		}
		progress.show(i + 1)
	}

	if err := c.finish(files, outcomes, found); err != nil {
		return err
	}
	if found[diagnostic.Error] > 0 || *c.failOn == "warning" && found[diagnostic.Warning] > 0 {
		return errFindings
	}
	return nil
}

// finish prints what follows the last file.
func (c *checkRun) finish(files []fileJSON, outcomes tally, found map[diagnostic.Severity]int) (err error) {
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

func summary(outcomes tally, found map[diagnostic.Severity]int) string {
	parts := []string{count(found[diagnostic.Error], "error"), count(found[diagnostic.Warning], "warning")}
	if milder := found[diagnostic.Information] + found[diagnostic.Hint]; milder > 0 {
		parts = append(parts, count(milder, "remark"))
	}
	text := count(outcomes.read, "file") + " checked: " + strings.Join(parts, ", ")
	if outcomes.skipped() > 0 {
		text += "; " + outcomes.skips()
	}
	return text
}

// checkGuarded keeps a fault of ours on one hand-in from costing the results of the others.
func (c *checkRun) checkGuarded(in input) (result checked) {
	defer func() {
		if fault := recover(); fault != nil {
			result.err = fmt.Errorf("%s: internal error, which is a fault in pals: %v", in.path, fault)
		}
	}()
	result.err = c.check(in, &result)
	return result
}

func (c *checkRun) check(in input, result *checked) error {
	file, language, err := in.open(c.cmd, *c.source.language)
	if errors.Is(err, workspace.ErrTooLarge) {
		refusal := syntax.Problem{Code: syntax.CodeLimit, Message: workspace.ErrTooLarge.Error()}
		result.file, result.diagnostics = workspace.File{Path: in.path}, diagnostic.FromProblems([]syntax.Problem{refusal})
		return nil
	} else if err != nil {
		return err
	}
	result.file = file
	config, err := workspace.LoadConfig(filepath.Dir(in.path))
	if err != nil {
		return err
	}
	snapshot, err := c.source.snapshot(file, language, config)
	if err != nil {
		return err
	}
	result.diagnostics, err = snapshot.Diagnostics(c.cmd.Context())
	return err
}
