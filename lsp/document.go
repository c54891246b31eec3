package lsp

import (
	"context"
	"sync"
	"sync/atomic"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/internal/analysis/book/cfa"
	"github.com/pals-lsp/pals/internal/analysis/book/rules"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/analysis/dot"
	"github.com/pals-lsp/pals/internal/analysis/engine"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// A document is one version of an open file. It is immutable.
type document struct {
	uri      uri.URI // as the client spelt it
	version  int32
	language syntax.Language
	project  *project

	text  string
	lines func() *syntax.Lines

	// Each of these is nil in a language that does not have it.
	snapshot *engine.Snapshot        // Guarded Commands and MicroC
	graph    func() *engine.Snapshot // those and DOT
	ruleFile func() *rules.File      // Datalog

	derived      *atomic.Pointer[rules.Findings] // by the project's rules, once known
	builtInShown *atomic.Bool                    // the client has this version's built-in diagnostics
}

// languageOf goes by the client's language id, then the extension, then the text. It returns "" if none tells.
func languageOf(id string, address uri.URI, text string) syntax.Language {
	switch language := syntax.Language(id); language {
	case syntax.GCL, syntax.MicroC, workspace.Datalog, workspace.Functional, workspace.DOT:
		return language
	}
	if language := workspace.LanguageOf(address.Path()); language != "" {
		return language
	}
	if language, found := syntax.Detect(text); found {
		return language
	}
	return ""
}

// withText returns the document with another text. Nothing is computed until it is asked for.
func (d document) withText(text string) *document {
	d.text, d.derived, d.builtInShown = text, new(atomic.Pointer[rules.Findings]), new(atomic.Bool)
	d.lines = sync.OnceValue(func() *syntax.Lines { return syntax.NewLines(text) })
	switch config := d.project.config; d.language {
	case syntax.GCL, syntax.MicroC:
		if d.snapshot == nil {
			d.snapshot = engine.New(text, d.language, config.Options())
		}
		snapshot := d.snapshot.WithText(text)
		d.snapshot, d.lines, d.graph = snapshot, snapshot.Lines, func() *engine.Snapshot { return snapshot }
	case workspace.DOT:
		d.graph = sync.OnceValue(func() *engine.Snapshot { return engine.FromDrawing(dot.Read(text), config.Options()) })
	case workspace.Datalog:
		name := uri.Basename(canonical(string(d.uri)))
		d.ruleFile = sync.OnceValue(func() *rules.File { return rules.Parse(name, text) })
	}
	return &d
}

// withVersion returns the document under another number, which the client has yet to hear of.
func (d document) withVersion(version int32) *document {
	d.version, d.builtInShown = version, new(atomic.Bool)
	return &d
}

// withProject returns the document under another pals.toml, or with other rules.
func (d document) withProject(p *project) *document {
	old := d.project
	if d.project, d.derived = p, new(atomic.Pointer[rules.Findings]); p.sameOptions(old) {
		return &d
	}
	if d.snapshot != nil {
		d.snapshot = d.snapshot.WithOptions(p.config.Options())
	}
	return d.withText(d.text)
}

// diagnostics returns the built-in findings. DOT has none: most such files are not program graphs.
func (d *document) diagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	switch d.language {
	case syntax.GCL, syntax.MicroC:
		return d.snapshot.Diagnostics(ctx)
	case workspace.Datalog:
		return d.ruleFile().Diagnostics, nil
	case workspace.Functional:
		return cfa.Diagnostics(ctx, d.text)
	}
	return nil, nil
}

func (s *server) mapper(d *document) *mapper {
	return &mapper{text: d.text, lines: d.lines(), encoding: s.client.encoding()}
}
