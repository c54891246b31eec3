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
// directive that is silently skipped can switch a policy off. `// @author` does not, nor does a sentence.
func DirectiveMark(comment string) int {
	if strings.HasPrefix(comment, "//@") {
		return len("//@")
	}
	rest, found := strings.CutPrefix(strings.TrimLeftFunc(strings.TrimPrefix(comment[len("//"):], "/"), unicode.IsSpace), "@")
	if !found {
		return 0
	}
	word := strings.TrimLeftFunc(rest, unicode.IsSpace)
	if !slices.Contains(DirectiveNames(), strings.ToLower(word[:prefixLength(word, isNamePart)])) || isSentence(word) {
		return 0
	}
	return len(comment) - len(rest)
}

// isSentence reports whether a text is English, as in `ignore this for now`, and no directive with a mistake.
func isSentence(text string) bool {
	text, _, _ = strings.Cut(text, "//")
	words := strings.Fields(text)
	return !strings.ContainsAny(text, ":=<>[{∈≤≥≠") && slices.ContainsFunc(words[:len(words)-1], IsLinkWord)
}

// IsLinkWord reports whether a word carries a sentence on, so that what follows it is prose too.
func IsLinkWord(word string) bool {
	return slices.Contains([]string{
		"the", "an", "of", "to", "for", "is", "are", "this", "that", "it", "with", "without", "by", "as", "like",
		"e.g.", "see", "use", "using", "add", "adding", "try", "write",
	}, strings.ToLower(word))
}
