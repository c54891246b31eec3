package diagnostic

import (
	"embed"
	"strings"
)

// A page has a title, a one-sentence summary, a program that gives the
// diagnostic, advice, the program mended, and its section of the book.
//
//go:embed pages/*.md
var pages embed.FS

// Page returns the Markdown page about a code.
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
