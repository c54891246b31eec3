// Package wording has the pieces that messages share: quotations and suggestions.
package wording

import "strings"

// Quote puts a piece of a program in backquotes, on one line and shortened if it is long.
func Quote(text string) string {
	const longest = 48
	letters := []rune(strings.Join(strings.Fields(text[:min(len(text), 16*longest)]), " "))
	if len(letters) > longest {
		letters = append(letters[:longest-1], '…')
	}
	return "`" + string(letters) + "`"
}
