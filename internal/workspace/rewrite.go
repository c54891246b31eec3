package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

var errReadOnly = errors.New("the file is read-only")

// Rewrite replaces the file's text through a [Draft], and keeps its encoding.
func (f File) Rewrite(text string) error {
	data, err := f.encoding.encode(text)
	if err != nil {
		return atPath(f.Path, err)
	}
	return replace(f.Path, data)
}

func replace(path string, data []byte) error {
	draft, err := NewDraft(path)
	if err != nil {
		return err
	}
	defer draft.Discard()
	if _, err := draft.Write(data); err != nil {
		return err
	}
	return draft.Commit()
}

// A Draft is the next content of a file, in a hidden file beside it. Until Commit
// the file is untouched. It keeps its owner, its mode and its hard links; a
// symbolic link stays a link, and its target changes. Errors start with the path.
type Draft struct {
	path, target string
	old          fs.FileInfo // nil for a new file
	file         *os.File    // nil once there is nothing to discard
}

// NewDraft starts to replace a regular file, or to create one.
func NewDraft(path string) (_ *Draft, err error) {
	d := &Draft{path: path, target: path}
	mode := fs.FileMode(0o666) // less the umask
	if (OS{}).Exists(path) {
		if err := d.inspect(); err != nil {
			return nil, atPath(path, err)
		}
		mode = 0o600 // no more open than the file may be
	}
	name := filepath.Join(filepath.Dir(d.target), ".pals-"+strconv.FormatUint(rand.Uint64(), 36))
	if d.file, err = os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, mode); err != nil {
		return nil, atPath(path, err)
	}
	return d, nil
}

func (d *Draft) inspect() (err error) {
	if d.target, err = filepath.EvalSymlinks(d.path); err != nil {
		return err
	}
	switch d.old, err = os.Stat(d.target); {
	case err != nil:
		return err
	case d.old.IsDir():
		return ErrFolder
	case !d.old.Mode().IsRegular():
		return ErrIrregular
	case d.old.Mode().Perm()&0o222 == 0:
		return errReadOnly
	}
	return nil
}

// Write adds to the content.
func (d *Draft) Write(data []byte) (int, error) {
	n, err := d.file.Write(data)
	if err != nil {
		err = atPath(d.path, err)
	}
	return n, err
}

// Commit puts the draft in the file's place in one step. Where that would part
// hard links or change the owner it copies the draft over the file instead, and
// keeps the draft if that fails.
func (d *Draft) Commit() error {
	err := d.file.Sync()
	switch {
	case err != nil:
	case d.old == nil:
		err = d.rename()
	case takeIdentity(d.file, d.target, d.old) && d.file.Chmod(d.old.Mode()) == nil:
		err = d.rename()
	default:
		err = d.copyOver()
	}
	if d.Discard(); err != nil {
		return atPath(d.path, err)
	}
	return nil
}

func (d *Draft) rename() error {
	err := d.file.Close()
	if err == nil {
		err = os.Rename(d.file.Name(), d.target)
	}
	if err == nil {
		d.file = nil
	}
	return err
}

func (d *Draft) copyOver() error {
	target, err := os.OpenFile(d.target, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	size, err := io.Copy(target, io.NewSectionReader(d.file, 0, math.MaxInt64))
	if err == nil {
		err = target.Truncate(size)
	}
	if err = cmp.Or(err, target.Sync(), target.Close()); err != nil {
		kept := d.file
		d.file = nil
		return errors.Join(fmt.Errorf("%s; the whole new content is in %s", err.Error(), kept.Name()), kept.Close())
	}
	return nil
}

// Discard removes the draft. After Commit it does nothing.
func (d *Draft) Discard() {
	if d.file != nil {
		_, _ = d.file.Close(), os.Remove(d.file.Name()) // there is no better way to be rid of it
		d.file = nil
	}
}
