package diagnostic

import (
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

const anything = "[-inf, inf]"

// markInput replaces the zero of a declared name that the diagnostic speaks of.
// It tries any value first, then only positive ones, which suit a divisor.
func markInput(s *site) []Fix {
	const mostNames = 3
	var names []string
	for _, statement := range s.topLevel().Children {
		for _, declarator := range statement.Declarators {
			if name := declarator.Name.Text; declarator.Value == nil && len(names) < mostNames && s.speaksOf(name) {
				names = append(names, name)
			}
		}
	}
	var fixes []Fix
	for _, values := range []string{anything, "[1, inf]"} {
		for _, name := range names {
			directive := "init " + name + " in " + values
			title := "Mark " + syntax.Quote(name) + " as an input with " + syntax.Quote("//@ "+directive)
			fixes = append(fixes, Fix{Title: title, Edits: []syntax.Edit{s.addDirective(directive)}})
		}
	}
	return fixes
}

// speaksOf reports whether a name is in the program text that the message quotes.
func (s *site) speaksOf(name string) bool {
	for i, quoted := range strings.Split(s.Message, "`") {
		for token := range syntax.Tokens(quoted) {
			if i%2 == 1 && token.Text == name {
				return true
			}
		}
	}
	return false
}
