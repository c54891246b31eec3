package main

import (
	"cmp"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pals-lsp/pals/internal/workspace"
)

// withOutputFlag gives a command --output. The command prints to cmd.OutOrStdout() as ever.
func withOutputFlag(cmd *cobra.Command) {
	path := cmd.Flags().StringP("output", "o", "", "write the result to `FILE`, whole or not at all")
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case !cmd.Flags().Changed("output") || *path == standardInput:
			return run(cmd, args)
		case *path == "":
			return usageErrorf("--output needs the name of a file")
		case namesFile(cmd, args, *path):
			return usageErrorf("--output would replace %s, which is an input", *path)
		}
		out, err := openOutput(*path)
		if err != nil {
			return err
		}
		defer out.Discard()
		printed := &checkedWriter{to: out}
		cmd.SetOut(printed)
		err = run(cmd, args)
		// Findings, or trouble with one of several files, leave the result on the others whole.
		whole := err == nil || printed.used && (errors.Is(err, errFindings) || errors.Is(err, errReported))
		if printed.err == nil && whole {
			printed.err = out.Commit()
		}
		return cmp.Or(printed.err, err)
	}
}

// An output is a file that is being written.
type output interface {
	io.Writer
	Commit() error
	Discard()
}

// openOutput writes straight to a device or a pipe, which must not be replaced.
func openOutput(path string) (output, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		return stream{file}, err
	}
	return workspace.NewDraft(path)
}

type stream struct{ *os.File }

func (s stream) Commit() error { return s.Close() }
func (s stream) Discard()      { _ = s.Close() }

// namesFile reports whether an argument, or a flag that takes a FILE, names the regular file at path.
func namesFile(cmd *cobra.Command, args []string, path string) bool {
	output, err := os.Stat(path)
	if err != nil || !output.Mode().IsRegular() {
		return false
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if takes, _ := pflag.UnquoteUsage(flag); takes != "FILE" || flag.Name == "output" {
			return
		}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			args = slices.Concat(args, list.GetSlice())
		} else {
			args = slices.Concat(args, []string{flag.Value.String()})
		}
	})
	return slices.ContainsFunc(args, func(arg string) bool {
		input, err := os.Stat(arg)
		return err == nil && os.SameFile(input, output)
	})
}

// withPatterns makes a command see the files that patterns such as *.gcl match, whatever the shell.
func withPatterns(cmd *cobra.Command) {
	check, run := cmd.Args, cmd.RunE
	var expanded []string
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		expanded = nil
		for _, arg := range args {
			expanded = append(expanded, workspace.Expand(arg)...)
		}
		return check(cmd, expanded)
	}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return run(cmd, expanded) }
}
