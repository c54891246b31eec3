package lsp

import (
	"context"
	"sync"
	"sync/atomic"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/internal/analysis"
	"github.com/pals-lsp/pals/internal/analysis/diagnostic"
	"github.com/pals-lsp/pals/internal/syntax"
	"github.com/pals-lsp/pals/internal/workspace"
)

// A document is one version of an open file. It is immutable.
type document struct {
	uri      uri.URI // as the client spelt it
	version  int32
	language syntax.Language
	project  *project

	text     string
	lines    func() *syntax.Lines
	snapshot *analysis.Snapshot // nil unless it is in Guarded Commands or MicroC

	builtInShown *atomic.Bool // the client has the built-in diagnostics of this version under these options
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
	d.text, d.builtInShown = text, new(atomic.Bool)
	switch {
	case d.snapshot != nil:
		d.snapshot = d.snapshot.WithText(text)
	case d.language == syntax.GCL, d.language == syntax.MicroC:
		d.snapshot = analysis.New(text, d.language, d.project.config.Options())
	default:
		d.lines = sync.OnceValue(func() *syntax.Lines { return syntax.NewLines(text) })
		return &d
	}
	d.lines = d.snapshot.Lines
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
	if d.project = p; p.sameOptions(old) {
		return &d
	}
	if d.snapshot != nil {
		d.snapshot = d.snapshot.WithOptions(p.config.Options())
	}
	return d.withText(d.text)
}

// diagnostics returns the built-in findings.
func (d *document) diagnostics(ctx context.Context) ([]diagnostic.Diagnostic, error) {
	if d.snapshot == nil {
		return nil, nil
	}
	return d.snapshot.Diagnostics(ctx)
}

// ruleDiagnostics returns what the user's rules find.
func (d *document) ruleDiagnostics(context.Context) ([]diagnostic.Diagnostic, error) {
	return nil, nil
}

func (s *server) mapper(d *document) *mapper {
	return &mapper{text: d.text, lines: d.lines(), encoding: s.client.encoding()}
}
