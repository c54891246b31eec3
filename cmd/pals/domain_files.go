package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
)

// domainFiles reads the domain file that a NAME stands for, if any: by its path, or by
// its name in the pals.toml above a folder. The name may be followed by variants.
func domainFiles(cmd *cobra.Command, name, folder string) ([]*analysis.Snapshot, error) {
	base, _, _ := strings.Cut(name, "+")
	if slices.Contains(analysis.AnalysisNames(), base) {
		return nil, nil
	}
	if i := strings.LastIndex(strings.ToLower(name), ".toml"); i >= 0 {
		base = name[:i+len(".toml")]
	}
	config, err := workspace.LoadConfig(folder)
	if err != nil {
		return nil, err
	}
	listed := slices.IndexFunc(config.Domains, func(path string) bool { return filepath.Base(path) == base || stem(filepath.Base(path)) == base })
	var file workspace.File
	switch isPath := workspace.IsTOML(base) || base == standardInput; {
	case listed >= 0 && (!isPath || !workspace.OS{}.Exists(base)):
		file, err = readRegular(config.Domains[listed])
	case isPath:
		file, err = readInput(cmd, base)
		file.Path = base
	default:
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return []*analysis.Snapshot{analysis.New(file.Text, analysis.Domain, analysis.Options{Name: file.Path})}, nil
}

// lookUpAnalysis finds one of the book's analyses, or a domain file, which it also returns.
// It prints what is wrong with such a file, and refuses one whose classes are no partition.
func lookUpAnalysis(cmd *cobra.Command, name, folder string) (a analysis.Analysis, files []*analysis.Snapshot, err error) {
	if files, err = domainFiles(cmd, name, folder); err != nil {
		return a, nil, err
	}
	for _, file := range files {
		found, err := file.Diagnostics(cmd.Context())
		if err != nil {
			return a, nil, err
		}
		if mistakes := errorsAmong(found); len(mistakes) > 0 {
			printFindings(cmd.ErrOrStderr(), fileOf(file), mistakes)
			return a, nil, errReported
		}
	}
	if a, err = (analysis.Options{Domains: files}).Analysis(name); err != nil {
		return a, nil, usageError{err}
	}
	return a, files, nil
}

// withDomains lets a program be analysed with some domain files.
func withDomains(program *analysis.Snapshot, files []*analysis.Snapshot) *analysis.Snapshot {
	options := program.Options()
	options.Domains = files
	return program.WithOptions(options)
}
