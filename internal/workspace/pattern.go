package workspace

import (
	"path/filepath"
	"slices"
	"strings"
)

// Expand returns the paths that a pattern with * or ? matches, as a shell would:
// Windows leaves that to the program. Anything else is returned as it is: the
// name of a file that exists, a pattern that matches nothing, and text such as
// x*y that does not look like a path.
func Expand(argument string) []string {
	looksLikePath := argument == "*" || strings.ContainsAny(argument, `./\`)
	if !strings.ContainsAny(argument, "*?") || !looksLikePath || (OS{}).Exists(argument) {
		return []string{argument}
	}
	matches, _ := filepath.Glob(strings.ReplaceAll(argument, "[", "[[]")) // brackets are common in names
	hidden := hiddenParts(argument)
	if matches = slices.DeleteFunc(matches, func(path string) bool { return hiddenParts(path) > hidden }); len(matches) == 0 {
		return []string{argument}
	}
	return matches
}

func hiddenParts(path string) int {
	return strings.Count("/"+filepath.ToSlash(filepath.Clean(path)), "/.")
}
