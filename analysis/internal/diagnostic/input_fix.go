package diagnostic

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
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
			if name := declarator.Name.Text; declarator.Value == nil && len(names) < mostNames && slices.ContainsFunc(quotedNames(s.Message), func(quoted string) bool { return strings.HasPrefix(quoted+".", name+".") }) {
				names = append(names, name)
			}
		}
	}
	names = slices.DeleteFunc(names, s.isSetBeforeUse)
	var fixes []Fix
	for _, values := range []string{anything, "[1, inf]"} {
		for _, name := range names {
			directive := "init " + name + " in " + values
			title := "Mark " + wording.Quote(name) + " as an input with " + wording.Quote("//@ "+directive)
			fixes = append(fixes, Fix{Title: title, Edits: []syntax.Edit{s.addDirective(directive)}})
		}
	}
	return fixes
}

// isSetBeforeUse reports whether no run would read a name's first value if it were an
// input. Then marking it mends nothing, which is far cheaper to see than to try.
func (s *site) isSetBeforeUse(name string) bool {
	marked := s.subject.Changed(s.addDirective("init " + name + " in " + anything).Apply(s.text)).Program()
	return !slices.ContainsFunc(interp.Inputs(marked), func(v ir.Var) bool { return slices.Contains(marked.LookupAll(name), v) })
}
