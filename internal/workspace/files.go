package workspace

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/pals-lsp/pals/syntax"
)

// Files is the part of lsp.Files that reads. [OS] and [Memory] have all of that.
type Files interface {
	Exists(path string) bool
	ReadFile(path string) ([]byte, error)
}

// Load reads and decodes a file that the user has not named, and may not trust. An error starts with the path.
func Load(files Files, path string) (File, error) {
	data, err := files.ReadFile(path)
	if err != nil {
		return File{}, atPath(path, err)
	}
	return Read(path, bytes.NewReader(data))
}

// OS is the operating system's files.
type OS struct{}

// Exists does not follow a symbolic link, so that a dangling one is an error rather than an absence.
func (OS) Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// ReadFile never opens a device or a pipe, which could wait for ever or swallow the server's input.
func (OS) ReadFile(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, ErrFolder
	case !info.Mode().IsRegular():
		return nil, ErrIrregular
	case info.Size() > syntax.MaxFileSize:
		return nil, ErrTooLarge
	case info.Size() == 0: // as the files of /proc claim, of which some never end
		return nil, nil
	}
	return os.ReadFile(path)
}

// WriteFile writes through a [Draft].
func (OS) WriteFile(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return replace(path, data)
}

// Memory is files that are held in memory. The zero value has none.
type Memory struct{ files sync.Map }

// Exists reports whether a file was written at the path.
func (m *Memory) Exists(path string) bool {
	_, found := m.files.Load(filepath.Clean(path))
	return found
}

// ReadFile returns what was last written at the path.
func (m *Memory) ReadFile(path string) ([]byte, error) {
	text, found := m.files.Load(filepath.Clean(path))
	if !found {
		return nil, fs.ErrNotExist
	}
	return []byte(text.(string)), nil
}

// WriteFile never fails.
func (m *Memory) WriteFile(path string, data []byte) error {
	m.files.Store(filepath.Clean(path), string(data))
	return nil
}
