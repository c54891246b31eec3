package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// UnusedNames reports the declarations whose names nothing mentions.
func UnusedNames(program *ir.Program, text string) []Diagnostic {
	redeclared := map[string]bool{} // which has its own diagnostic
	for _, problem := range program.Problems {
		if problem.Code == syntax.CodeRedeclared {
			redeclared[problem.Span.In(text)] = true
		}
	}
	var diagnostics []Diagnostic
	for _, declaration := range program.Unmentioned() {
		if !redeclared[declaration.Span.In(text)] {
			message := wording.Quote(declaration.Var.Written()) + " is declared but never used"
			diagnostics = append(diagnostics, Diagnostic{Code: Unused, Severity: Information, Span: declaration.Span, Message: message})
		}
	}
	return diagnostics
}

// removeDeclaration removes a name from its declaration, and the declaration with its last name.
func removeDeclaration(s *site) []Fix {
	declaration := s.statement
	names := declaration.Declarators
	i := slices.IndexFunc(names, func(d syntax.Declarator) bool { return d.Name.Span.Shift(declaration.start) == s.Span })
	if i < 0 || s.mayFail(declaration.span()) {
		return nil
	}
	title, span := "Remove the declaration of "+wording.Quote(names[i].Name.Text), s.Span
	switch {
	case len(names) == 1:
		return s.removal(title, s.removeStatement(declaration))
	case i+1 < len(names):
		span.End = declaration.start + names[i+1].Name.Span.Start
	default:
		span = syntax.Span{Start: s.tokenAfter(declaration.start+names[i-1].Name.Span.End, ",").Span.Start, End: s.tokenAfter(span.End, ";", "}").Span.Start}
	}
	return s.removal(title, []syntax.Edit{{Span: span}})
}
