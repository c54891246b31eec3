package workspace

import (
	"errors"
	"os"
	"path/filepath"
)

var errReadOnly = errors.New("the file is read-only")

// Rewrite replaces the file's text, and keeps its encoding and permissions. It
// is atomic: whatever goes wrong, the file holds all of the old text or all of
// the new. A symbolic link stays a link, and its target changes.
func (f File) Rewrite(text string) error {
	data, err := f.encoding.encode(text)
	if err == nil {
		err = replace(f.Path, data)
	}
	if err != nil {
		return atPath(f.Path, err)
	}
	return nil
}

func replace(path string, data []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.Mode().Perm()&0o222 == 0 {
		return errReadOnly
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".pals-*")
	if err != nil {
		return err
	}
	_, err = draft.Write(data)
	err = errors.Join(err, draft.Sync(), draft.Close(), os.Chmod(draft.Name(), info.Mode().Perm()))
	if err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return nil
}
