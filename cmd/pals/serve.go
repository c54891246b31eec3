package main

import (
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/lsp"
)

func init() { register(serveCommand) }

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the language server, for an editor",
		Long: `Run the language server on standard input and output. An editor starts this command.

The exit status is 0 after a shutdown request, and 1 if the editor left without one.`,
		Example: "  pals serve --log-file pals.log --log-level debug",
	}
	cmd.Flags().Bool("stdio", true, "speak over standard input and output, which is the only way")
	editor := cmd.Flags().Int("clientProcessId", 0, "end when the process with this `ID` does")
	logFile := cmd.Flags().String("log-file", "", "append the log to `FILE` instead of standard error")
	logLevel := choiceFlag(cmd, "log-level", "warn", "the least that is logged", "debug", "info", "warn", "error")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		logTo := cmd.ErrOrStderr()
		if *logFile != "" {
			file, err := os.OpenFile(*logFile, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
			if err != nil {
				return fmt.Errorf("cannot write the log: %w", err)
			}
			defer file.Close()
			logTo = file
		}
		return serve(cmd, logTo, *logLevel, *editor)
	}
	return cmd
}

func serve(cmd *cobra.Command, logTo io.Writer, logLevel string, editor int) error {
	var level slog.Level
	if err := level.UnmarshalText([]byte(logLevel)); err != nil {
		return err
	}
	log := slog.New(slog.NewTextHandler(logTo, &slog.HandlerOptions{Level: level}))
	options := lsp.Options{Version: version(), Log: log, Files: workspace.OS{}, ClientProcess: editor}
	if cache, err := os.UserCacheDir(); err == nil {
		options.CacheFolder = filepath.Join(cache, "pals")
	}
	if err := lsp.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), options); err != nil {
		options.Log.Info(err.Error())
		return errFindings // the status that the protocol asks for
	}
	return nil
}
