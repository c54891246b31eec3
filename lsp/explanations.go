package lsp

import (
	"errors"
	"os"
	"path/filepath"
	"sync"

	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// explanations gives each diagnostic code the address of its page. The protocol can only link to a
// page, so it is written to a file when its code first occurs. That works offline, in any editor.
type explanations struct {
	folder    string
	log       *zap.Logger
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
		if err := writeIfChanged(path, page.Markdown); err != nil {
			e.log.Info("no explanation page", zap.Error(err))
		} else {
			address = uri.File(path)
		}
	}
	e.addresses.Store(code, address)
	return address
}

// writeIfChanged replaces the file in one step, because other servers may be linking to it.
func writeIfChanged(path, text string) error {
	if old, err := os.ReadFile(path); err == nil && string(old) == text {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".page-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = file.WriteString(text)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
