//go:build !windows

package workspace

import (
	"io/fs"
	"os"
	"syscall"
)

// takeIdentity gives a draft the owner of a file, and reports whether renaming it onto the file then loses nothing.
func takeIdentity(draft *os.File, _ string, old fs.FileInfo) bool {
	stat, ok := old.Sys().(*syscall.Stat_t)
	return !ok || stat.Nlink <= 1 && draft.Chown(int(stat.Uid), int(stat.Gid)) == nil
}
