package diagnostic

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/syntax"
)

// FromProblems reports breaches of the grammar and of the static rules.
func FromProblems(problems []syntax.Problem) []Diagnostic {
	diagnostics := make([]Diagnostic, len(problems))
	for i, problem := range problems {
		severity := Error
		switch problem.Code {
		case syntax.CodeRedeclared, syntax.CodeUncaughtException:
			severity = Warning
		case syntax.CodeNonstandard:
			severity = Information
		default:
		}
		diagnostics[i] = Diagnostic{Code: problem.Code, Severity: severity, Span: problem.Span, Message: problem.Message, Repair: problem.Repair}
	}
	return diagnostics
}

// Static reports a program's problems, and suggests a name in scope for an undeclared one.
func Static(program *ir.Program, text string) []Diagnostic {
	diagnostics := FromProblems(slices.Concat(program.Problems, badIgnores(program)))
	suggestions := 50 // each searches the scope
	for i, d := range diagnostics {
		if d.Code != syntax.CodeUndeclared || suggestions == 0 {
			continue
		}
		suggestions--
		if closest, ok := syntax.Closest(d.Span.In(text), slices.Sorted(maps.Keys(program.DeclaredAt(d.Span.Start)))); ok {
			diagnostics[i].Message += "; did you mean `" + closest + "`?"
			diagnostics[i].Repair = &syntax.Edit{Span: d.Span, Text: closest}
		}
	}
	return diagnostics
}
