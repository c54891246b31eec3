package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/dot"
	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

const standardInput = "-"

// readInput reads and decodes a file, or standard input.
func readInput(cmd *cobra.Command, path string) (workspace.File, error) {
	if path == standardInput {
		return workspace.Read("<stdin>", cmd.InOrStdin())
	}
	return workspace.ReadFile(path)
}

// A source holds the flags that say how to read a program.
type source struct {
	language *string
	with     *[]string
}

// sourceFlags adds --language and --with.
func sourceFlags(cmd *cobra.Command) source {
	return source{
		language: languageFlag(cmd),
		with:     cmd.Flags().StringArray("with", nil, "add a `DIRECTIVE`, such as 'init x in [0, 9]' (may be repeated)"),
	}
}

func languageFlag(cmd *cobra.Command) *string {
	return choiceFlag(cmd, "language", "", "the language, whatever the file's name and content", string(syntax.GCL), string(syntax.MicroC))
}

// load reads a program under its pals.toml. If errors leave its meaning in
// doubt, it prints them and returns errReported.
func (s source) load(cmd *cobra.Command, path string) (*engine.Snapshot, error) {
	snapshot, err := s.loadGraph(cmd, path)
	if err == nil && snapshot.Program().IsFlat() {
		return nil, fmt.Errorf("%s: this is a graph, and %s needs a program", path, cmd.CommandPath())
	}
	return snapshot, err
}

// loadGraph is load for a command that also takes a graph in DOT.
func (s source) loadGraph(cmd *cobra.Command, path string) (*engine.Snapshot, error) {
	file, err := readInput(cmd, path)
	if err != nil {
		return nil, err
	}
	config, err := workspace.LoadConfig(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	language, err := languageOf(file, *s.language)
	if err != nil {
		return nil, err
	}
	snapshot, err := s.snapshot(file, language, config)
	if err != nil {
		return nil, err
	}
	mistakes := errorsAmong(snapshot.Problems())
	printFindings(cmd.ErrOrStderr(), file, mistakes)
	// The graph is still clear with these two: the name is an input, and the jump a skip.
	if slices.ContainsFunc(mistakes, func(d diagnostic.Diagnostic) bool {
		return d.Code != syntax.CodeUndeclared && d.Code != syntax.CodeMisplacedJump
	}) {
		return nil, errReported
	}
	return snapshot, nil
}

func errorsAmong(all []diagnostic.Diagnostic) []diagnostic.Diagnostic {
	return slices.DeleteFunc(all, func(d diagnostic.Diagnostic) bool { return d.Severity != diagnostic.Error })
}

func (s source) snapshot(file workspace.File, language syntax.Language, config workspace.Config) (*engine.Snapshot, error) {
	options := config.Options()
	for _, directive := range *s.with {
		options.Directives = append(options.Directives, syntax.OutsideDirective(directive, "--with"))
	}
	switch language {
	case syntax.GCL, syntax.MicroC:
		return engine.New(file.Text, language, options), nil
	case workspace.DOT:
		return engine.FromDrawing(dot.Read(file.Text), options), nil
	}
	return nil, fmt.Errorf("%s: %w", file.Path, errNoProgram)
}

var (
	errNoProgram = errors.New("by its extension this is no program in Guarded Commands or MicroC; if it is one, use --language")
	errAmbiguous = errors.New("cannot tell whether this is Guarded Commands or MicroC; use --language gcl or --language microc")
)

// languageOf asks the flag, then the extension, then the content.
func languageOf(file workspace.File, flag string) (syntax.Language, error) {
	if flag != "" {
		return syntax.Language(flag), nil
	}
	if language := workspace.LanguageOf(file.Path); language != "" {
		return language, nil
	}
	if dot.Recognise(file.Text) {
		return workspace.DOT, nil
	}
	if language, ok := syntax.Detect(file.Text); ok {
		return language, nil
	}
	return "", fmt.Errorf("%s: %w", file.Path, errAmbiguous)
}
