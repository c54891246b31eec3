package wording

import "strings"

// Closest returns the candidate that word most likely misspells, if one is near enough.
func Closest(word string, candidates []string) (string, bool) {
	const longest = 64 // nobody misspells a longer name, and comparing is quadratic
	letters := []rune(strings.ToLower(word))
	best, least := "", (len(letters)+1)/3+1
	for _, candidate := range candidates {
		if candidate == word || len(letters) > longest || len(candidate) > 4*longest {
			continue
		}
		if d := distance(letters, []rune(strings.ToLower(candidate))); d < least && d < len(letters) {
			best, least = candidate, d
		}
	}
	return best, best != ""
}

// DidYouMean returns the end of a message that suggests the Closest candidate, or "".
func DidYouMean(word string, candidates []string) string {
	if closest, ok := Closest(word, candidates); ok {
		return "; did you mean `" + closest + "`?"
	}
	return ""
}

// Strings returns names of some string type as candidates.
func Strings[S ~string](names []S) []string {
	plain := make([]string, len(names))
	for i, name := range names {
		plain[i] = string(name)
	}
	return plain
}

// distance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			change := previous[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
