package diagnostic

import (
	"cmp"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/syntax"
)

// Filter applies the `ignore` directives and the chosen severities, and sorts what is left.
func Filter(diagnostics []Diagnostic, ignores []ir.Ignore, severities map[Code]Severity) []Diagnostic {
	Sort(diagnostics)
	ignores = slices.SortedFunc(slices.Values(ignores), func(a, b ir.Ignore) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	silentBefore := map[Code]int{}
	kept := make([]Diagnostic, 0, len(diagnostics))
	for _, d := range diagnostics {
		for ; len(ignores) > 0 && ignores[0].Span.Start <= d.Span.Start; ignores = ignores[1:] {
			code := Code(ignores[0].Code)
			silentBefore[code] = max(silentBefore[code], ignores[0].Span.End)
		}
		if severity, chosen := severities[d.Code]; chosen {
			d.Severity = severity
		}
		if d.Severity != Off && d.Span.Start >= silentBefore[d.Code] {
			kept = append(kept, d)
		}
	}
	return kept
}

func badIgnores(program *ir.Program) []syntax.Problem {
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
