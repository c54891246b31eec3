// Package workspace is where pals meets the file system. It reads and decodes
// files, walks folders and finds pals.toml, and hands all of it on as values.
package workspace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// The reasons, besides the system's own, for which a file is not read.
var (
	ErrTooLarge  = errors.New("the file is larger than the limit of 16 MiB")
	ErrBinary    = errors.New("not a text file (it holds NUL bytes); save it as UTF-8")
	ErrIrregular = errors.New("not a regular file")
	ErrFolder    = errors.New("a folder, where a file is needed")
)

// A File is the text of a file, however it was saved.
type File struct {
	Path string
	// Text is UTF-8, with no byte-order mark and with the line endings that the file has.
	Text     string
	encoding encoding
}

// ReadFile reads and decodes a file that the user has named, which may be a pipe. An error starts with the path.
func ReadFile(path string) (File, error) {
	file, err := os.Open(path)
	if err != nil {
		return File{}, atPath(path, err)
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return File{}, atPath(path, err)
	case info.IsDir():
		return File{}, atPath(path, ErrFolder)
	case info.Size() > syntax.MaxFileSize:
		return File{}, atPath(path, ErrTooLarge)
	}
	return Read(path, file)
}

// Read is [ReadFile] for a stream, such as standard input.
func Read(name string, r io.Reader) (File, error) {
	data, err := io.ReadAll(io.LimitReader(r, syntax.MaxFileSize+1))
	if err != nil {
		return File{}, atPath(name, err)
	}
	if len(data) > syntax.MaxFileSize {
		return File{}, atPath(name, ErrTooLarge)
	}
	text, encoding, err := decode(data)
	if err == nil && strings.ContainsRune(text, 0) {
		err = ErrBinary
	}
	if err != nil {
		return File{}, atPath(name, err)
	}
	return File{Path: name, Text: text, encoding: encoding}, nil
}

// atPath words an error as "path: cause", without the name of the system call.
func atPath(path string, err error) error {
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		err = system.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
