// Package lesson has a page on each analysis: its domain, its direction and its rules.
package lesson

import (
	_ "embed" // for pages.md
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/report/table"
)

// pages has a part under "# NAME" for each analysis, and one that all analyses of values share.
//
//go:embed pages.md
var pages string

func part(name string) string {
	_, rest, _ := strings.Cut("\n"+pages, "\n# "+name+"\n")
	text, _, _ := strings.Cut(rest, "\n# ")
	return strings.TrimSpace(text) + "\n\n"
}

// Page returns the page in Markdown. A user's analysis has classes: pairs of a name and a condition.
func Page(a registry.Analysis, classes [][2]string) string {
	var page strings.Builder
	fmt.Fprintf(&page, "# %s\n\n", table.EscapeMarkdown(a.Name))
	if classes == nil {
		page.WriteString(part(a.Base()))
	} else {
		fmt.Fprintf(&page, "%s: which of these classes the values may be in.\n\n", table.EscapeMarkdown(a.Title))
		for _, class := range classes {
			fmt.Fprintf(&page, "    %s: %s\n", class[0], class[1])
		}
		page.WriteString("\n" + part("classes"))
	}
	if a.HasTests {
		page.WriteString(part("values"))
	}
	var others []string
	for _, v := range a.Variants() {
		if slices.Contains(strings.Split(a.Name, "+")[1:], v.Name) {
			fmt.Fprintf(&page, "The variant `+%s` changes this: %s (%s).\n\n", v.Name, v.Meaning, v.Place)
		} else {
			others = append(others, "`+"+v.Name+"`")
		}
	}
	fmt.Fprintf(&page, "Variants: %s.\n\nIn the book: section %s.\n", strings.Join(others, ", "), a.Section)
	return page.String()
}
