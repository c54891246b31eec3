package workspace

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

// Walk yields the regular files below a folder in the order of their names, and
// an error for each entry that it cannot look into; it then goes on. It follows
// symbolic links, but not to a folder above, and enters each folder once.
// It passes over hidden entries, such as .git and the ._ companions that macOS puts in archives.
func Walk(folder string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		w := walker{yield: yield, entered: map[string]bool{}}
		w.folder(folder)
	}
}

// A walker's methods report whether the walk should go on.
type walker struct {
	yield   func(string, error) bool
	root    string
	entered map[string]bool
}

func (w *walker) folder(path string) bool {
	target, err := filepath.Abs(path)
	if err == nil {
		target, err = filepath.EvalSymlinks(target)
	}
	if err != nil {
		return w.yield(path, atPath(path, err))
	}
	if w.root == "" {
		w.root = target
	}
	if w.entered[target] || isAbove(target, w.root) {
		return true
	}
	w.entered[target] = true

	entries, err := os.ReadDir(path)
	if err != nil && !w.yield(path, atPath(path, err)) {
		return false
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") && !w.entry(filepath.Join(path, entry.Name()), entry.Type()) {
			return false
		}
	}
	return true
}

func isAbove(folder, other string) bool {
	way, err := filepath.Rel(folder, other)
	return err == nil && way != "." && filepath.IsLocal(way)
}

func (w *walker) entry(path string, mode fs.FileMode) bool {
	if mode&fs.ModeSymlink != 0 {
		info, err := os.Stat(path)
		if err != nil {
			// A dangling link matters only if it is a file that the caller wants, and reading it will say so.
			return w.yield(path, nil)
		}
		mode = info.Mode()
	}
	if mode.IsDir() {
		return w.folder(path)
	}
	return !mode.IsRegular() || w.yield(path, nil)
}
