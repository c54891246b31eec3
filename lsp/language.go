package lsp

import (
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

// configLanguage is that of pals.toml, and of no other file in TOML.
const configLanguage syntax.Language = "toml"

// languages tells the language of each document of a session.
type languages struct {
	client string // its name, if it gave one
	// first is the language id of the first document, if its extension agreed.
	first  syntax.Language
	opened bool
}

// isStale reports whether an id may be another file's. Eglot in Emacs 29, which
// need not give its name, sends the id of the first file for all.
func (l *languages) isStale(id syntax.Language) bool {
	return strings.EqualFold(l.client, "eglot") || l.client == "" && id == l.first
}

// of goes by the client's language id, then the extension, then the text. It returns "" if none tells.
func (l *languages) of(item documentItem) syntax.Language {
	address, id := canonical(item.URI), syntax.Language(item.LanguageID)
	byExtension := workspace.LanguageOf(address.Path())
	if !l.opened && id == byExtension {
		l.first = id
	}
	l.opened = true
	switch {
	case uri.Basename(address) == workspace.ConfigName:
		return configLanguage
	case workspace.IsTOML(address.Path()) || id == analysis.Domain:
		return analysis.Domain
	case byExtension != "" && l.isStale(id):
		return byExtension
	case slices.Contains([]syntax.Language{syntax.GCL, syntax.MicroC, analysis.Datalog, analysis.Functional, analysis.DOT}, id):
		return id
	case byExtension != "" || id == configLanguage:
		return byExtension
	}
	if language, found := analysis.Detect(item.Text); found {
		return language
	}
	return ""
}

var programGraphSigns = regexp.MustCompile(`:=|//@|"skip"|q▷|q◀|\bqStart\b|\bqFinal\b`)

// isForeign reports whether the document was not written for pals: its language is unknown, or a general one.
func (d *document) isForeign() bool {
	if d.language() == analysis.Domain {
		language, _ := analysis.Detect(d.snapshot.Text())
		return language != analysis.Domain
	}
	return d.language() == "" || d.isOtherGraph()
}

// isOtherGraph reports whether the document is DOT that was never meant as a program graph, as most is.
// It has none of their marks, and no more edges than faults.
func (d *document) isOtherGraph() bool {
	s := d.snapshot
	return s.Language() == analysis.DOT && !programGraphSigns.MatchString(s.Text()) && len(s.Edges()) <= len(s.Problems())
}
