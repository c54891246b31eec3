package scan

import (
	"slices"
	"strings"
	"unicode"
)

// DirectiveNames returns the words that can follow //@.
func DirectiveNames() []string {
	return []string{"init", "observe", "bounds", "deterministic", "numbering", "ignore", "invariant", "lattice", "level"}
}

// DirectiveMark returns the length of the //@ that makes a directive of a comment, or 0.
// Near misses such as `// @`, `///@` and `/*@` count if one of our words follows, since a
// directive that is silently skipped can switch a policy off. `// @author` does not.
func DirectiveMark(comment string) int {
	if strings.HasPrefix(comment, "//@") {
		return len("//@")
	}
	rest, found := strings.CutPrefix(strings.TrimLeftFunc(strings.TrimPrefix(comment[len("//"):], "/"), unicode.IsSpace), "@")
	if !found {
		return 0
	}
	word := strings.TrimLeftFunc(rest, unicode.IsSpace)
	if !slices.Contains(DirectiveNames(), strings.ToLower(word[:prefixLength(word, isNamePart)])) {
		return 0
	}
	return len(comment) - len(rest)
}
