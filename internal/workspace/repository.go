package workspace

import (
	"os"
	"path/filepath"
)

// FromRepositoryRoot returns the way to a file from the root of a Git repository:
// of the current folder's, if the file lies in that, and otherwise of its own.
func FromRepositoryRoot(path string) (string, bool) {
	absolute, err := filepath.Abs(path)
	if err != nil || !(OS{}).Exists(path) {
		return "", false
	}
	here, _ := os.Getwd() // it has just served Abs, or is not needed
	for _, start := range []string{here, filepath.Dir(absolute)} {
		if marker := findAbove(OS{}, start, ".git"); marker != "" {
			if way, err := filepath.Rel(filepath.Dir(marker), absolute); err == nil && filepath.IsLocal(way) {
				return way, true
			}
		}
	}
	return "", false
}
