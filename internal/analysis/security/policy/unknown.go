package policy

import (
	"strings"

	"github.com/pals-lsp/pals/internal/syntax"
)

// unknown is the problem of a name that is not among the known ones. It offers
// the closest as a repair, or else lists them if they are few.
func unknown(directive syntax.Directive, name syntax.Token, noun string, known []string) *syntax.Problem {
	const few = 8
	message := "unknown " + noun + " `" + name.Text + "`"
	closest, found := syntax.Closest(name.Text, known)
	switch {
	case found:
		message += "; did you mean `" + closest + "`?"
	case 0 < len(known) && len(known) <= few:
		message += "; choose from `" + strings.Join(known, "`, `") + "`"
	}
	problem := directive.Problem(name.Span, message)
	if found && directive.Origin == "" {
		problem.Repair = &syntax.Edit{Span: problem.Span, Text: closest}
	}
	return &problem
}
