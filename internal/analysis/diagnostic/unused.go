package diagnostic

import (
	"github.com/pals-lsp/pals/internal/analysis/ir"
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
			message := syntax.Quote(declaration.Var.Written()) + " is declared but never used"
			diagnostics = append(diagnostics, Diagnostic{Code: Unused, Severity: Information, Span: declaration.Span, Message: message})
		}
	}
	return diagnostics
}
