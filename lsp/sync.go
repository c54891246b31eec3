package lsp

import (
	"context"
	"errors"
	"fmt"
	"math"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/syntax"
)

// The library's types for these messages re-spell the URI, take an edit with a bad range for a
// replacement of the whole text, and take "range": null for an empty range.
type (
	documentParams struct {
		TextDocument documentItem `json:"textDocument"`
	}
	documentItem struct {
		URI        string `json:"uri"`
		LanguageID string `json:"languageId"`
		Version    int32  `json:"version"`
		Text       string `json:"text"`
	}
	changeParams struct {
		TextDocument   documentItem `json:"textDocument"`
		ContentChanges []change     `json:"contentChanges"`
	}
	change struct {
		Range *struct {
			Start uncheckedPosition `json:"start"`
			End   uncheckedPosition `json:"end"`
		} `json:"range"`
		Text string `json:"text"`
	}
	uncheckedPosition struct {
		Line      *float64 `json:"line"`
		Character *float64 `json:"character"`
	}
)

// canonical gives all spellings of an address, such as C: and c%3A, one key.
func canonical(address string) uri.URI {
	if parsed, err := uri.Parse(address); err == nil {
		return parsed
	}
	return uri.URI(address)
}

func (s *server) didOpen(params *documentParams) error {
	item := params.TextDocument
	if item.URI == "" {
		return errors.New("the document has no URI")
	}
	key, d := canonical(item.URI), newDocument(item, s.languages.of(item))
	s.mu.Lock()
	if s.files[key] == nil {
		s.files[key] = &openFile{location: locationOf(key)}
	}
	s.replace(s.files[key], d)
	s.files[key].held = true
	s.mu.Unlock()
	s.reloadProjects(always)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files[key].held = false
	return nil
}

func (s *server) didChange(params *changeParams) error {
	d, err := s.applyChanges(params)
	if err == nil && d.configures() {
		s.reloadProjects(always)
	}
	return err
}

func (s *server) applyChanges(params *changeParams) (*document, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	file, err := s.file(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	d := file.document
	for _, change := range params.ContentChanges { // each applies to the text that the one before left
		span, valid := change.span(s.mapper(d))
		if !valid {
			s.warnUser(fmt.Sprintf("the editor sent an edit with an invalid range, which was skipped. "+
				"If the warnings look misplaced, close %s and open it again.", uri.Basename(canonical(params.TextDocument.URI))))
			continue
		}
		d = d.withText(syntax.Edit{Span: span, Text: change.Text}.Apply(d.snapshot.Text()))
	}
	s.replace(file, d.withVersion(params.TextDocument.Version))
	return d, nil
}

// span returns what the change replaces: all of the text if it has no range.
func (c change) span(m *mapper) (span syntax.Span, valid bool) {
	if c.Range == nil {
		return syntax.Span{End: len(m.text)}, true
	}
	start, startValid := c.Range.Start.check()
	end, endValid := c.Range.End.check()
	span = syntax.Span{Start: m.offset(start), End: m.offset(end)}
	return span, startValid && endValid && span.Start <= span.End
}

func (p uncheckedPosition) check() (position protocol.Position, valid bool) {
	if p.Line == nil || p.Character == nil || *p.Line < 0 || *p.Character < 0 {
		return position, false
	}
	return protocol.Position{Line: uint32(min(*p.Line, math.MaxInt32)), Character: uint32(min(*p.Character, math.MaxInt32))}, true
}

func (s *server) didClose(params *documentParams) error {
	d, err := s.forget(params.TextDocument.URI)
	switch {
	case err != nil:
	case d.configures():
		s.reloadProjects(always)
	default:
		s.reloadProjects(never) // its pals.toml may be out of use now
	}
	return err
}

// forget drops an open file and its diagnostics, and returns its last version.
func (s *server) forget(address string) (*document, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	file, err := s.file(address)
	if err != nil {
		return nil, err
	}
	file.retire()
	delete(s.files, canonical(address))
	s.publish(s.ctx, &protocol.PublishDiagnosticsParams{URI: file.document.uri, Diagnostics: []protocol.Diagnostic{}})
	return file.document, nil
}

// file returns the open file at an address. The caller holds s.mu.
func (s *server) file(address string) (*openFile, error) {
	file, open := s.files[canonical(address)]
	if !open {
		return nil, requestFailed("the document %q is not open", address)
	}
	return file, nil
}

// currentVersion returns the newest version of a document, and a context that ends when it no longer is.
func (s *server) currentVersion(address string) (*document, context.Context, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	file, err := s.file(address)
	if err != nil {
		return nil, nil, err
	}
	return file.document, file.current, nil
}
