package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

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
		return serve(cmd, logTo, *logLevel)
	}
	return cmd
}

func serve(cmd *cobra.Command, logTo io.Writer, logLevel string) error {
	level, err := zapcore.ParseLevel(logLevel)
	if err != nil {
		return err
	}
	lines := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
	options := lsp.Options{Version: version(), Log: zap.New(zapcore.NewCore(lines, zapcore.Lock(zapcore.AddSync(logTo)), level))}
	if cache, err := os.UserCacheDir(); err == nil {
		options.CacheFolder = filepath.Join(cache, "pals")
	}
	if err := lsp.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), options); err != nil {
		options.Log.Info(err.Error())
		return errFindings // the status that the protocol asks for
	}
	return nil
}
