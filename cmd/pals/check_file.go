package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"

	"github.com/pals-lsp/pals/internal/analysis/book/cfa"
	"github.com/pals-lsp/pals/internal/analysis/book/rules"
	"github.com/pals-lsp/pals/internal/analysis/checker"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// A checked is the result for one input.
type checked struct {
	file        workspace.File
	diagnostics []diagnostic.Diagnostic
	checks      []checker.Check
	err         error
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
		result.diagnostics = diagnostic.FromProblems([]syntax.Problem{{Code: syntax.CodeLimit, Message: workspace.ErrTooLarge.Error()}})
	case err != nil:
	case language == workspace.Datalog:
		result.diagnostics = rules.Parse(file.Path, file.Text).Diagnostics
	case language == workspace.Functional:
		result.diagnostics, err = cfa.Diagnostics(c.cmd.Context(), file.Text)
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
	if result.diagnostics, err = snapshot.Diagnostics(c.cmd.Context()); err != nil {
		return err
	}
	if *c.format == "json" && !snapshot.Program().IsFlat() {
		if result.checks, err = snapshot.Checks(c.cmd.Context()); err != nil {
			return err
		}
	}
	return c.applyRules(snapshot, slices.Concat(config.Rules, *c.rulePaths), result)
}

func (c *checkRun) applyRules(snapshot *engine.Snapshot, paths []string, result *checked) error {
	var files []*rules.File
	for _, path := range paths {
		if file, err := c.rules.load(path); err != nil {
			result.badRules = append(result.badRules, err)
		} else if !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	derived, err := snapshot.ApplyRules(c.cmd.Context(), files)
	if err != nil {
		return err
	}
	result.diagnostics = slices.Concat(result.diagnostics, derived.Diagnostics)
	diagnostic.Sort(result.diagnostics)
	return nil
}

// A ruleShelf reads each rule file once, however many programs use it and however they name it.
type ruleShelf struct{ loaders sync.Map }

func (s *ruleShelf) load(path string) (*rules.File, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	loader, _ := s.loaders.LoadOrStore(absolute, sync.OnceValues(func() (*rules.File, error) {
		file, err := workspace.ReadFile(path)
		if err != nil {
			return nil, err
		}
		parsed := rules.Parse(path, file.Text)
		if first := parsed.FirstError(); first != nil {
			at := syntax.NewLines(file.Text).Position(first.Span.Start)
			return nil, fmt.Errorf("%s:%d:%d: %s [%s]", path, at.Line, at.Column, first.Message, first.Code)
		}
		return parsed, nil
	}))
	return loader.(func() (*rules.File, error))()
}
