package diagnostic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/scan"
	"github.com/pals-lsp/pals/internal/wording"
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
			for _, code := range silencedBy(ignores[0]) {
				silentBefore[code] = max(silentBefore[code], ignores[0].Span.End)
			}
		}
		if severity, chosen := severities[d.Code]; chosen {
			d.Severity = severity
		} else if severity, chosen := severities[InformationFlow]; chosen && severity == Off && d.Code == HarmlessFlow {
			d.Severity = Off
		}
		if d.Severity != Off && d.Span.Start >= silentBefore[d.Code] {
			kept = append(kept, d)
		}
	}
	return kept
}

// silencedBy returns the code of an `ignore`. Who ignores a flow does not want to hear that it is harmless either.
func silencedBy(ignore ir.Ignore) []Code {
	if Code(ignore.Code) == InformationFlow {
		return []Code{InformationFlow, HarmlessFlow}
	}
	return []Code{Code(ignore.Code)}
}

func badIgnores(program *ir.Program) []syntax.Problem {
	var codes []string
	for _, code := range Codes() {
		codes = append(codes, string(code))
	}
	var problems []syntax.Problem
	for _, ignore := range program.Settings.Ignores {
		if !slices.Contains(codes, ignore.Code) {
			message := "no diagnostic has the code " + wording.Quote(ignore.Code) + wording.DidYouMean(ignore.Code, codes)
			problems = append(problems, ignore.Problem(ignore.CodeSpan, message))
		}
	}
	return problems
}

// ignore silences the diagnostic's line or, if that has a directive of another kind, its statement.
func ignore(s *site) []Fix {
	if definitionOf(s.Code).mustBeMended {
		return nil
	}
	directive, line := "//@ ignore "+string(s.Code), s.line(s.Span.Start)
	edits := []syntax.Edit{insert(line.End, " "+directive)}
	for token := range scan.Tokens(s.text[s.Span.Start:line.End]) {
		if token.Kind != scan.Comment || !strings.HasPrefix(token.Text, "//") {
			continue
		}
		start := s.Span.Start + token.Span.Start
		switch old := syntax.Directives(token.Text); {
		case len(old) == 0:
			edits[0] = insert(start, directive+" ")
		case old[0].Name == "ignore":
			edits[0] = insert(start+old[0].InFile(syntax.Span{}).Start, string(s.Code)+", ")
		default:
			edits = nil
		}
	}
	if _, startsLine := s.indentation(s.statement.start); startsLine {
		edits = append(edits, s.insertBefore(s.statement.start, directive))
	}
	fixes := make([]Fix, len(edits))
	for i, edit := range edits {
		fixes[i] = Fix{Title: "Ignore this " + wording.Quote(string(s.Code)), Edits: []syntax.Edit{edit}, keeps: Hint}
	}
	return fixes
}
