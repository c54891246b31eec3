//go:build unix

package workspace

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestAPipeIsNeverOpenedForAProject(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, ConfigName), `rules = ["pipe.dl"]`)
	if err := syscall.Mkfifo(filepath.Join(folder, "pipe.dl"), 0o644); err != nil {
		t.Skip("no pipes here:", err)
	}
	if p := LoadProject(OS{}, folder); len(p.Mistakes) != 1 || !strings.Contains(p.Mistakes[0].Message, ErrIrregular.Error()) {
		t.Errorf("the mistakes are %v", p.Mistakes)
	}
}

func TestRewriteKeepsOwnerModeAndHardLinks(t *testing.T) {
	for _, linked := range []bool{false, true} {
		folder := t.TempDir()
		path := write(t, filepath.Join(folder, "a.gcl"), "old and long")
		names := []string{path}
		_ = os.Chown(path, 4321, 4321) // only root may; others test that their own ids stay
		err := os.Chmod(path, 0o664)
		if linked {
			names = append(names, filepath.Join(folder, "b.gcl"))
			err = errors.Join(err, os.Link(path, names[1]))
		}
		identity := func() string {
			info, _ := os.Stat(path)
			stat := info.Sys().(*syscall.Stat_t)
			return fmt.Sprint(info.Mode(), stat.Uid, stat.Gid, stat.Nlink)
		}
		before := identity()
		if err := errors.Join(err, File{Path: path}.Rewrite("new")); err != nil {
			t.Fatal(err)
		}
		if entries, _ := os.ReadDir(folder); identity() != before || len(entries) != len(names) {
			t.Errorf("%s became %s, in a folder with %v", before, identity(), entries)
		}
		for _, name := range names {
			if data, _ := os.ReadFile(name); string(data) != "new" {
				t.Errorf("%s holds %q", name, data)
			}
		}
	}
}
