package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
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
func (s source) load(cmd *cobra.Command, path string) (*analysis.Snapshot, error) {
	snapshot, err := s.loadGraph(cmd, path)
	if err == nil && snapshot.Language() == analysis.DOT {
		return nil, fmt.Errorf("%s: this is a graph, and %s needs a program", path, cmd.CommandPath())
	}
	return snapshot, err
}

// loadGraph is load for a command that also takes a graph in DOT.
func (s source) loadGraph(cmd *cobra.Command, path string) (*analysis.Snapshot, error) {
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
	printFindings(cmd.ErrOrStderr(), file, errorsAmong(snapshot.Problems()))
	if snapshot.Broken() {
		return nil, errReported
	}
	return snapshot, nil
}

func fileOf(s *analysis.Snapshot) workspace.File {
	return workspace.File{Path: s.Options().Name, Text: s.Text()}
}

func errorsAmong(all []analysis.Diagnostic) []analysis.Diagnostic {
	return slices.DeleteFunc(all, func(d analysis.Diagnostic) bool { return d.Severity != analysis.Error })
}

func (s source) snapshot(file workspace.File, language syntax.Language, config workspace.Config) (*analysis.Snapshot, error) {
	options := config.Options()
	options.Name = file.Path
	for _, directive := range *s.with {
		options.Directives = append(options.Directives, syntax.OutsideDirective(directive, "--with"))
	}
	if language == syntax.GCL || language == syntax.MicroC || language == analysis.DOT {
		return analysis.New(file.Text, language, options), nil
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
	if workspace.IsTOML(file.Path) && filepath.Base(file.Path) != workspace.ConfigName {
		return analysis.Domain, nil
	}
	if language, ok := analysis.Detect(file.Text); ok {
		return language, nil
	}
	return "", fmt.Errorf("%s: %w", file.Path, errAmbiguous)
}
