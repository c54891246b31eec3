package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// A checked is the result for one input.
type checked struct {
	file           workspace.File
	diagnostics    []analysis.Diagnostic
	checks         []analysis.Check
	loops          []analysis.Loop
	leaks          []analysis.Leak
	annotations    []analysis.Annotation
	fullyAnnotated bool
	conditions     string // in SMT-LIB
	err            error
	// badRules are the rule files that could not be used. The other findings stand.
	badRules []error
}

// checkGuarded keeps a fault of ours on one hand-in from costing the results of the others.
func (c *checkRun) checkGuarded(in input) (result checked) {
	defer func() {
		if fault := recover(); fault != nil {
			result.err = fmt.Errorf("%s: internal error, which is a fault in pals: %v", in.path, fault)
		}
	}()
	result.err = c.check(in, &result)
	return result
}

func (c *checkRun) check(in input, result *checked) error {
	file, language, err := in.open(c.cmd, *c.source.language)
	result.file = file
	switch {
	case errors.Is(err, workspace.ErrTooLarge):
		result.file.Path, err = in.path, nil
		result.diagnostics = []analysis.Diagnostic{{Code: syntax.CodeLimit, Severity: analysis.Error, Message: workspace.ErrTooLarge.Error()}}
	case err != nil:
	case language == analysis.Datalog || language == analysis.Functional || language == analysis.Domain:
		result.diagnostics, err = analysis.New(file.Text, language, analysis.Options{Name: file.Path}).Diagnostics(c.cmd.Context())
	default:
		err = c.checkProgram(filepath.Dir(in.path), language, result)
	}
	return err
}

func (c *checkRun) checkProgram(folder string, language syntax.Language, result *checked) error {
	config, err := workspace.LoadConfig(folder)
	if err != nil {
		return err
	}
	snapshot, err := c.source.snapshot(result.file, language, config)
	if err != nil {
		return err
	}
	options := snapshot.Options()
	options.Rules, result.badRules = c.rules.loadAll(slices.Concat(config.Rules, *c.rulePaths))
	snapshot = snapshot.WithOptions(options)
	switch result.diagnostics, err = snapshot.Diagnostics(c.cmd.Context()); {
	case err != nil:
	case *c.format == "json":
		err = result.addVerdicts(c.cmd.Context(), snapshot)
	case *c.format == "smtlib":
		var script strings.Builder
		err = snapshot.Write(c.cmd.Context(), &script, analysis.ConditionsReport{})
		result.conditions = script.String()
	}
	return err
}

// addVerdicts adds what only JSON lists.
func (result *checked) addVerdicts(ctx context.Context, snapshot *analysis.Snapshot) (err error) {
	if result.loops, err = snapshot.Loops(ctx); err != nil {
		return err
	}
	if result.checks, err = snapshot.Checks(ctx); err != nil {
		return err
	}
	if result.annotations, result.fullyAnnotated, err = snapshot.Annotations(ctx); err != nil {
		return err
	}
	result.leaks, err = snapshot.Leaks(ctx)
	return err
}

// A ruleShelf reads each rule file once, however many programs use it and however they name it.
type ruleShelf struct{ loaders sync.Map }

// readRegular is for the files that a pals.toml names, which may be a stranger's.
func readRegular(path string) (workspace.File, error) { return workspace.Load(workspace.OS{}, path) }

// loadAll returns the files that can be used, each once, and what is wrong with
// the others. Those of --rules are on the shelf already.
func (s *ruleShelf) loadAll(paths []string) (files []*analysis.Snapshot, bad []error) {
	for _, path := range paths {
		if file, err := s.load(path, readRegular); err != nil {
			bad = append(bad, err)
		} else if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	return files, bad
}

func (s *ruleShelf) load(path string, read func(string) (workspace.File, error)) (*analysis.Snapshot, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	loader, _ := s.loaders.LoadOrStore(absolute, sync.OnceValues(func() (*analysis.Snapshot, error) {
		file, err := read(path)
		if err != nil {
			return nil, err
		}
		parsed := analysis.New(file.Text, analysis.Datalog, analysis.Options{Name: path})
		if parsed.Broken() {
			return nil, &analysis.InputError{File: parsed, Diagnostics: errorsAmong(parsed.Problems())}
		}
		return parsed, nil
	}))
	return loader.(func() (*analysis.Snapshot, error))()
}
