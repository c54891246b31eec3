package diagnostic

import (
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/graph"
	"github.com/pals-lsp/pals/internal/syntax"
)

// Filter applies the `ignore` directives and the chosen severities, and sorts what is left.
func Filter(diagnostics []Diagnostic, ignores []graph.Ignore, severities map[Code]Severity) []Diagnostic {
	kept := make([]Diagnostic, 0, len(diagnostics))
	for _, d := range diagnostics {
		if severity, chosen := severities[d.Code]; chosen {
			d.Severity = severity
		}
		ignored := slices.ContainsFunc(ignores, func(ignore graph.Ignore) bool {
			return ignore.Span.Touches(d.Span.Start) && ignore.Code == string(d.Code)
		})
		if d.Severity != Off && !ignored {
			kept = append(kept, d)
		}
	}
	Sort(kept)
	return kept
}

func badIgnores(program *graph.Program) []syntax.Problem {
	var codes []string
	for _, code := range Codes() {
		codes = append(codes, string(code))
	}
	var problems []syntax.Problem
	for _, ignore := range program.Settings.Ignores {
		if !slices.Contains(codes, ignore.Code) {
			message := "no diagnostic has the code " + syntax.Quote(ignore.Code) + syntax.DidYouMean(ignore.Code, codes)
			problems = append(problems, ignore.Problem(ignore.CodeSpan, message))
		}
	}
	return problems
}
