package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A usageError is a mistake in the command line. It is printed with a pointer to the help.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// unknownChoice is the usage error for a name that is not one of the valid ones.
func unknownChoice(what, name string, valid []string) error {
	return usageErrorf("unknown %s %q; choose from %s", what, name, strings.Join(valid, ", "))
}

func usageLine(cmd *cobra.Command) string {
	if !cmd.HasParent() {
		return "pals COMMAND"
	}
	return cmd.UseLine()
}

func noUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if similar := root.SuggestionsFor(args[0]); len(similar) == 1 {
		return usageErrorf("unknown command %q; did you mean %s?", args[0], similar[0])
	}
	var names []string
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			names = append(names, cmd.Name())
		}
	}
	return unknownChoice("command", args[0], names)
}

// argumentsOfUseLine holds the arguments to a Use line such as "datalog RULES.dl [FILE]".
func argumentsOfUseLine(cmd *cobra.Command, args []string) error {
	wanted := strings.Fields(cmd.Use)[1:]
	if len(args) < len(wanted) && !strings.HasPrefix(wanted[len(args)], "[") {
		return usageErrorf("%s is missing", strings.TrimSuffix(wanted[len(args)], "..."))
	}
	if len(args) > len(wanted) && !strings.Contains(cmd.Use, "...") {
		return usageErrorf("unexpected argument %q", args[len(wanted)])
	}
	return nil
}

func explainFlagError(cmd *cobra.Command, err error) error {
	switch err := err.(type) { //nolint:errorlint // pflag returns these unwrapped.
	case *pflag.InvalidValueError:
		if choice, ok := err.GetFlag().Value.(*choice); ok {
			return unknownChoice(err.GetFlag().Name, err.GetValue(), choice.valid)
		}
	case *pflag.NotExistError:
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		return usageErrorf("%w; %s has %s", err, cmd.CommandPath(), strings.Join(names, ", "))
	}
	return usageError{err}
}

// A choice is the value of a flag that takes one of a few words.
type choice struct {
	value string
	valid []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "WORD" }

func (c *choice) Set(value string) error {
	if !slices.Contains(c.valid, value) {
		return fmt.Errorf("choose from %s", strings.Join(c.valid, ", "))
	}
	c.value = value
	return nil
}

// choiceFlag adds a flag that takes one of the valid words, and is preset when
// it is not given. The help, the shell completions and the usage error list the words.
func choiceFlag(cmd *cobra.Command, name, preset, usage string, valid ...string) *string {
	flag := &choice{value: preset, valid: valid}
	cmd.Flags().Var(flag, name, usage+": "+strings.Join(valid, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(valid, cobra.ShellCompDirectiveNoFileComp)))
	return &flag.value
}

// formatFlag adds --format. The first format is the default.
func formatFlag(cmd *cobra.Command, formats ...string) *string {
	return choiceFlag(cmd, "format", formats[0], "the form of the output", formats...)
}

// completeFirst makes shells complete the first argument from names, and the others as files.
func completeFirst(names []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) == 0 {
			return names, cobra.ShellCompDirectiveNoFileComp
		}
		return nil, cobra.ShellCompDirectiveDefault
	}
}
