package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"go.lsp.dev/uri"

	"github.com/pals-lsp/pals/internal/workspace"
)

// A location is a place in a tree of files: on disk, or in a virtual workspace.
type location struct {
	root string // "" on disk, and otherwise a scheme and an authority, as in vscode-vfs://github
	path string // as package filepath has it; "" for a document in no tree, such as untitled:1
}

func locationOf(address uri.URI) location {
	switch {
	case address.IsFile():
		return location{path: address.FsPath()}
	case address.Scheme() != "untitled" && strings.HasPrefix(address.Path(), "/"):
		return location{address.Scheme() + "://" + address.Authority(), filepath.FromSlash(address.Path())}
	}
	return location{}
}

func (l location) folder() location { return location{l.root, filepath.Dir(l.path)} }

func (l location) uri() uri.URI {
	if l.root == "" {
		return uri.File(l.path)
	}
	return canonical(l.root + (&url.URL{Path: filepath.ToSlash(l.path)}).EscapedPath())
}

// An overlay is the files of one tree, with the editor's text in place of those that are open.
type overlay struct {
	Files
	root    string
	buffers map[location]string
}

// filesAt returns the tree of a location. Of a virtual workspace the server sees only what is open.
func (s *server) filesAt(l location, buffers map[location]string) Files {
	if l.root != "" {
		return overlay{new(workspace.Memory), l.root, buffers}
	}
	return overlay{s.disk, "", buffers}
}

func (o overlay) buffer(path string) (string, bool) {
	text, open := o.buffers[locationOf(location{o.root, path}.uri())] // spelt as the keys are
	return text, open
}

func (o overlay) Exists(path string) bool {
	_, open := o.buffer(path)
	return open || o.Files.Exists(path)
}

func (o overlay) ReadFile(path string) ([]byte, error) {
	if text, open := o.buffer(path); open {
		return []byte(text), nil
	}
	return o.Files.ReadFile(path)
}
