package main

import (
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/internal/terminal"
)

// sarifRules describes each kind of finding once: each code, and each of the users' rules.
type sarifRules struct {
	list    []object
	indices map[string]int // by code and user's rule
	uses    map[string]int // of each id
}

func newSARIFRules() *sarifRules { return &sarifRules{[]object{}, map[string]int{}, map[string]int{}} }

func (r *sarifRules) indexOf(d diagnosticJSON) int {
	key := string(d.Code) + " " + d.rule
	if index, known := r.indices[key]; known {
		return index
	}
	page, _ := analysis.Explain(d.Code)
	id, short, full := string(d.Code), plainText(page.Summary), describe(page)
	if d.rule != "" {
		file, message, _ := strings.Cut(d.rule, ": ")
		id += "/" + slug(strings.TrimSuffix(file, filepath.Ext(file))) + "/" + slug(message)
		short = message
		full = "A rule in " + file + " says: " + short
	}
	if r.uses[id]++; r.uses[id] > 1 { // two messages may differ in their punctuation alone
		id += "_" + strconv.Itoa(r.uses[id])
	}
	r.indices[key] = len(r.list)
	r.list = append(r.list, object{
		"id": id, "shortDescription": object{"text": short}, "fullDescription": object{"text": terminal.Cut(full, longestDescription)},
		"help": object{"text": plainText(page.Markdown), "markdown": page.Markdown},
	})
	return r.indices[key]
}

// longestDescription keeps within the 1,024 characters that GitHub takes.
const longestDescription = 1000

// describe is the prose of a page up to its first example.
func describe(page analysis.Explanation) string {
	prose, _, _ := strings.Cut(page.Markdown, "```")
	_, prose, _ = strings.Cut(prose, "\n\n")
	return strings.Join(strings.Fields(plainText(prose)), " ")
}

func slug(text string) string {
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.TrimSuffix(terminal.Cut(strings.Join(words, "-"), 80), "…")
}

var (
	markdownLink = regexp.MustCompile(`\[([^\]]+)\]\([^)]+\)`)
	inlineMarks  = strings.NewReplacer("`", "", "**", "")
)

// plainText takes the markup out of one of our pages, and indents its examples.
func plainText(markdown string) string {
	var text strings.Builder
	inExample := false
	for line := range strings.Lines(markdown) {
		switch {
		case strings.HasPrefix(line, "```"):
			inExample = !inExample
		case inExample:
			text.WriteString("    " + line)
		default:
			text.WriteString(inlineMarks.Replace(markdownLink.ReplaceAllString(strings.TrimPrefix(line, "# "), "$1")))
		}
	}
	return text.String()
}
