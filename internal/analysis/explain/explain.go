// Package explain holds a page of Markdown for each diagnostic code.
//
// A page has a title, a one-sentence summary, a program that gives the
// diagnostic, advice, the program mended, and its section of the book.
package explain

import (
	"embed"
	"strings"
)

//go:embed pages/*.md
var pages embed.FS

// Codes returns the codes that have a page, which is all of them, sorted.
func Codes() []string {
	entries, _ := pages.ReadDir("pages")
	codes := make([]string, len(entries))
	for i, entry := range entries {
		codes[i] = strings.TrimSuffix(entry.Name(), ".md")
	}
	return codes
}

// Page returns the page about a code.
func Page(code string) (markdown string, ok bool) {
	data, err := pages.ReadFile("pages/" + code + ".md")
	return string(data), err == nil
}

// Summary returns the sentence under the title of a code's page, or "".
func Summary(code string) string {
	page, _ := Page(code)
	_, body, _ := strings.Cut(page, "\n\n")
	summary, _, _ := strings.Cut(body, "\n\n")
	return strings.ReplaceAll(summary, "\n", " ")
}
