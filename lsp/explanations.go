package lsp

import (
	"log/slog"
	"path/filepath"
	"sync"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// explanations gives each diagnostic code the address of its page. The protocol can only link to a
// page, so it is written to a file when its code first occurs. That works offline, in any editor.
type explanations struct {
	files     Files
	folder    string
	log       *slog.Logger
	addresses sync.Map // from code to uri.URI
}

// address returns "" if the code has no page or the page cannot be written.
func (e *explanations) address(code syntax.Code) uri.URI {
	if known, ok := e.addresses.Load(code); ok {
		return known.(uri.URI)
	}
	var address uri.URI
	if page, exists := analysis.Explain(code); exists && e.folder != "" {
		path := filepath.Join(e.folder, "explain", string(code)+".md")
		if err := e.write(path, page.Markdown); err != nil {
			e.log.Info("no explanation page", "error", err)
		} else {
			address = uri.File(path)
		}
	}
	e.addresses.Store(code, address)
	return address
}

// write leaves a page alone if it is up to date, because other servers may be linking to it.
func (e *explanations) write(path, text string) error {
	if old, err := e.files.ReadFile(path); err == nil && string(old) == text {
		return nil
	}
	return e.files.WriteFile(path, []byte(text))
}
