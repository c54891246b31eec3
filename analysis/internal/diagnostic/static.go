package diagnostic

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/syntax"
)

// FromProblems reports breaches of the grammar and of the static rules.
func FromProblems(problems []syntax.Problem) []Diagnostic {
	diagnostics := make([]Diagnostic, len(problems))
	for i, problem := range problems {
		severity := cmp.Or(definitionOf(problem.Code).severity, Error)
		diagnostics[i] = Diagnostic{Code: problem.Code, Severity: severity, Span: problem.Span, Message: problem.Message, Repair: problem.Repair, Remedy: problem.Remedy}
	}
	return diagnostics
}

// Static reports a program's problems.
func Static(program *ir.Program, text string) []Diagnostic {
	diagnostics := FromProblems(slices.Concat(program.Problems, badIgnores(program)))
	suggestDeclaredNames(diagnostics, program, text)
	return append(diagnostics, strayDirectives(program, text)...)
}
