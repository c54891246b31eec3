package main

import (
	"encoding/json"
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// A checkedWriter remembers its first error, so that a full disk fails the
// command although no print is checked.
type checkedWriter struct {
	to   io.Writer
	used bool
	err  error
}

func (w *checkedWriter) Write(p []byte) (n int, err error) {
	if w.used = true; w.err == nil {
		n, w.err = w.to.Write(p)
	}
	return n, w.err
}

// write prints a report, or the diagnostics for which it is refused.
func write(cmd *cobra.Command, file *analysis.Snapshot, request analysis.Report) error {
	return explainRefusal(cmd, file.Write(cmd.Context(), cmd.OutOrStdout(), request))
}

// explainRefusal prints the diagnostics of an InputError. It passes any other error on.
func explainRefusal(cmd *cobra.Command, err error) error {
	refusal, ok := errors.AsType[*analysis.InputError](err)
	if !ok {
		return err
	}
	printFindings(cmd.ErrOrStderr(), fileOf(refusal.File), refusal.Diagnostics)
	if refusal.Diagnostics[0].Code == syntax.CodeLimit {
		return errFindings
	}
	return errReported
}

// writeJSON prints a value as indented JSON. An empty list must be a non-nil
// slice, so that it prints as [].
func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// isTerminal reports whether w is a terminal that understands escape sequences.
func isTerminal(w io.Writer) bool {
	if checked, ok := w.(*checkedWriter); ok {
		w = checked.to
	}
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" && enableEscapes(file)
}

// wantsColour reports whether output to w should be coloured.
func wantsColour(w io.Writer) bool {
	return os.Getenv("NO_COLOR") == "" && isTerminal(w)
}
