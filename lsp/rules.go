package lsp

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/book/registry"
	"github.com/pals-lsp/pals/internal/analysis/book/rules"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
)

// ruleFindings returns what the user's rules derive about a program or graph.
func (d *document) ruleFindings(ctx context.Context) (*rules.Findings, error) {
	if d.graph == nil || len(d.project.ruleFiles) == 0 {
		return &rules.Findings{}, nil
	}
	if known := d.derived.Load(); known != nil {
		return known, nil
	}
	findings, err := d.graph().ApplyRules(ctx, d.project.rules())
	if err == nil {
		d.derived.Store(findings)
	}
	return findings, err
}

func (d *document) ruleDiagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	if d.snapshot == nil {
		return nil, nil
	}
	findings, err := d.ruleFindings(ctx)
	if err != nil {
		return nil, err
	}
	return findings.Diagnostics, nil
}

// relationsFor returns the user's relations, unless name needs none of them.
func (d *document) relationsFor(ctx context.Context, name string) ([]rules.Relation, error) {
	if name == "" || slices.Contains(registry.Names(), name) {
		return nil, nil
	}
	findings, err := d.ruleFindings(ctx)
	if err != nil {
		return nil, err
	}
	return findings.Relations, nil
}
