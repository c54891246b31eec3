// Pals is the program analysis language server and its command line. It checks
// and analyses programs in Guarded Commands and MicroC; "pals help" lists the
// commands.
//
// Each command is one file here, which calls register from its init function.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/terminal"
)

// The exit statuses.
const (
	exitDone     = 0
	exitFindings = 1
	exitTrouble  = 2
)

// A command that returns an error ends with exitTrouble and the error's text.
// These two are for a command that has already said all there is to say.
var (
	errFindings = errors.New("there are findings")
	errReported = errors.New("some input could not be used")
)

var commands []func() *cobra.Command

// register adds a command. Unless the command sets Args, the capital words of
// its Use line say which arguments it takes: FILE, [FILE] or FILE.... Its
// RunE gets them with patterns expanded, and what it prints obeys --output.
func register(command func() *cobra.Command) {
	commands = append(commands, command)
}

func main() {
	os.Exit(execute(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	out := &checkedWriter{to: stdout}
	root := rootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(out)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(ctx)
	if out.err != nil {
		err = fmt.Errorf("cannot write the output: %w", out.err)
	}
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errFindings):
		return exitFindings
	case errors.Is(err, errReported):
		return exitTrouble
	}
	complain(cmd, err)
	if _, ok := errors.AsType[usageError](err); ok {
		cmd.PrintErrf("Usage: %s\nRun '%s --help' for more.\n", usageLine(cmd), cmd.CommandPath())
	}
	return exitTrouble
}

// complain prints an error on standard error.
func complain(cmd *cobra.Command, err error) {
	cmd.PrintErrln("pals:", terminal.SafeLines(err.Error()))
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "pals",
		Short: "Check and analyse programs in Guarded Commands and MicroC",
		Long: `pals checks and analyses programs in Guarded Commands and MicroC, the languages
of Nielson and Nielson's "Program Analysis: An Appetizer".

A file named - is standard input. The exit status is 0 when done, 1 for
findings, and 2 for wrong usage or a file that cannot be used.`,
		Example: `  pals check examples/tour.gcl
  pals analyze live-variables examples/tour.gcl`,
		Version:                    describeBuild(),
		Args:                       noUnknownCommand,
		RunE:                       func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
	}
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetFlagErrorFunc(explainFlagError)
	for _, command := range commands {
		cmd := command()
		if cmd.Args == nil {
			cmd.Args = argumentsOfUseLine
		}
		if cmd.Name() != "serve" { // which prints no result
			withOutputFlag(cmd)
		}
		withPatterns(cmd)
		root.AddCommand(cmd)
	}
	root.InitDefaultHelpCmd()
	return root
}
