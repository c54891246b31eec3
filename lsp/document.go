package lsp

import (
	"context"
	"sync/atomic"
	"time"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// A document is one version of an open file. It is immutable.
type document struct {
	uri      uri.URI // as the client spelt it
	version  int32
	project  *project
	snapshot *analysis.Snapshot

	complete     *atomic.Bool // all diagnostics are known, those of the project's rules too
	builtInShown *atomic.Bool // the client has this version's built-in diagnostics
}

func newDocument(item documentItem, language syntax.Language) *document {
	snapshot := analysis.New(item.Text, language, analysis.Options{Name: uri.Basename(canonical(item.URI))})
	return document{uri: uri.URI(item.URI), version: item.Version, project: &project{}}.withSnapshot(snapshot)
}

func (d *document) language() syntax.Language { return d.snapshot.Language() }

func (d *document) isProgram() bool {
	return d.language() == syntax.GCL || d.language() == syntax.MicroC
}

// configures reports whether the document may be part of other documents' projects.
func (d *document) configures() bool {
	return d.language() == analysis.Datalog || d.language() == analysis.Domain || d.language() == configLanguage
}

func (d document) withSnapshot(snapshot *analysis.Snapshot) *document {
	d.snapshot, d.complete, d.builtInShown = snapshot, new(atomic.Bool), new(atomic.Bool)
	return &d
}

// withText returns the document with another text. Nothing is computed until it is asked for.
func (d *document) withText(text string) *document { return d.withSnapshot(d.snapshot.WithText(text)) }

// withVersion returns the document under another number, which the client has yet to hear of.
func (d document) withVersion(version int32) *document {
	d.version, d.builtInShown = version, new(atomic.Bool)
	return &d
}

// withProject returns the document under another pals.toml, or with other rules.
func (d *document) withProject(p *project) *document {
	options := p.Config.Options()
	options.Name, options.Rules, options.Domains = d.snapshot.Options().Name, p.rules, p.domains
	next := d.withSnapshot(d.snapshot.WithOptions(options))
	if next.project = p; p.sameOptions(d.project) {
		next.builtInShown = d.builtInShown
	}
	return next
}

// firstDiagnostics returns the findings that wait for no proof.
func (d *document) firstDiagnostics(ctx context.Context) ([]analysis.Diagnostic, error) {
	if !d.isProgram() && (d.language() != analysis.DOT || d.isOtherGraph()) {
		return d.diagnostics(ctx)
	}
	return d.snapshot.FirstDiagnostics(ctx)
}

// diagnostics returns the built-in findings.
func (d *document) diagnostics(ctx context.Context) ([]analysis.Diagnostic, error) {
	switch {
	case d.language() == configLanguage:
		return d.project.mistakes(), nil
	case d.isForeign():
		return nil, nil
	}
	return d.snapshot.BuiltInDiagnostics(ctx)
}

// allDiagnostics adds the warnings of the project's rules to the built-in findings.
func (d *document) allDiagnostics(ctx context.Context) ([]analysis.Diagnostic, error) {
	if d.language() == configLanguage || d.isForeign() {
		return d.diagnostics(ctx)
	}
	all, err := d.snapshot.Diagnostics(ctx)
	if err == nil {
		d.complete.Store(true)
	}
	return all, err
}

// rulePatience is how long an answer waits for the user's rules before it goes without their relations.
const rulePatience = 100 * time.Millisecond

// relationsAreQuick reports whether the user's relations are known, after a short wait.
func (d *document) relationsAreQuick(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, rulePatience)
	defer cancel()
	_, err := d.snapshot.Relations(ctx)
	return err == nil
}

func (s *server) mapper(d *document) *mapper {
	return &mapper{text: d.snapshot.Text(), lines: d.snapshot.Lines(), encoding: s.client.encoding()}
}
