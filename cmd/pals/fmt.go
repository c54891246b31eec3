package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/terminal"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

func init() { register(fmtCommand) }

type formatter struct {
	cmd          *cobra.Command
	language     *string
	write, check bool
	untidy       int
}

func fmtCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fmt PATH...",
		Short: "Lay programs out in the standard style",
		Long: `Lay programs out in the standard style, and print the result.

Only white space changes. A file with syntax errors is left as it is. A folder
stands for the programs below it.`,
		Example: `  pals fmt examples/tour.gcl
  pals fmt --check examples
  pals fmt --write solution.gcl`,
	}
	f := &formatter{cmd: cmd, language: languageFlag(cmd)}
	cmd.Flags().BoolVarP(&f.write, "write", "w", false, "replace each file by its formatted text")
	cmd.Flags().BoolVar(&f.check, "check", false, "name the files that would change, and exit with 1 if there are any")
	cmd.RunE = func(_ *cobra.Command, paths []string) error { return f.run(paths) }
	return cmd
}

func (f *formatter) run(paths []string) error {
	if f.write && f.check {
		return usageErrorf("choose one of --write and --check")
	}
	if f.write && f.cmd.Flags().Changed("output") {
		return usageErrorf("choose one of --write and --output")
	}
	if f.write && slices.Contains(paths, standardInput) {
		return usageErrorf("--write cannot replace standard input")
	}
	inputs, others := findInputs(paths)
	outcomes := tally{others: others}
	for _, in := range inputs {
		outcomes.add(f.cmd, in, f.file(in))
	}
	if err := outcomes.trouble(); err != nil {
		return err
	}
	if outcomes.skipped() > 0 {
		f.cmd.PrintErrln(outcomes.skips())
	}
	if f.untidy > 0 {
		return errFindings
	}
	return nil
}

func (f *formatter) file(in input) error {
	file, language, err := in.open(f.cmd, *f.language)
	if err != nil {
		return err
	}
	if language != syntax.GCL && language != syntax.MicroC {
		return fmt.Errorf("%s: %w", file.Path, errNoProgram)
	}
	program := analysis.New(file.Text, language, analysis.Options{Name: file.Path})
	text, err := syntax.Format(program.File(), syntax.DefaultIndent)
	if errors.Is(err, syntax.ErrSyntax) {
		_, refusal := program.Format() // which has the errors as diagnostics
		_ = explainRefusal(f.cmd, refusal)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", file.Path, err)
	}
	return f.deliver(file, text)
}

func (f *formatter) deliver(file workspace.File, text string) error {
	switch {
	case !f.write && !f.check:
		if isTerminal(f.cmd.OutOrStdout()) {
			text = terminal.SafeLines(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
		}
		f.cmd.Print(text)
	case text == file.Text:
	case f.check:
		f.untidy++
		f.cmd.Println(terminal.Safe(file.Path))
	default:
		return file.Rewrite(text)
	}
	return nil
}
