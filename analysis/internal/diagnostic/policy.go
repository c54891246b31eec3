package diagnostic

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// WeakPolicy reports a policy that checks less than it seems to: it names what the
// program lacks, or it has no two levels between which a flow could offend.
func WeakPolicy(program *ir.Program, p *policy.Policy) (found []Diagnostic) {
	const mostSuggestions = 20 // each searches all names
	for i, absent := range p.Absent {
		d := Diagnostic{Code: Policy, Severity: Warning, Span: absent.Span,
			Message: "the program has no " + wording.Quote(absent.Name) + ", so this level protects nothing"}
		if i < mostSuggestions {
			if closest, near := wording.Closest(absent.Name, program.Names()); near {
				d.Message += "; did you mean `" + closest + "`?"
				d.Repair = &syntax.Edit{Span: absent.Span, Text: closest}
			}
		}
		found = append(found, d)
	}
	first := slices.IndexFunc(program.Settings.Policy, func(d syntax.Directive) bool { return d.Name == "level" && d.Origin == "" })
	if found != nil || first < 0 || len(p.Problems) > 0 || len(p.Levels) == 0 || !p.ForbidsNothing() || program.Root.HasGap {
		return found
	}
	message := "nothing is public, so nothing can leak: write to a channel, or give the results a lower level"
	if least, exists := p.Domain.Bottom(); exists && p.Levels[0].Leq(least) {
		message = "nothing is secret, so nothing can leak: give an input a higher level"
	} else if exists {
		message += " with " + wording.Quote("//@ level "+least.String()+": …")
	}
	return []Diagnostic{{Code: Policy, Severity: Hint, Span: program.Settings.Policy[first].NameSpan(), Message: message}}
}

// removeFromLevel takes an absent name out of its directive, and the directive with its last name.
func removeFromLevel(s *site) []Fix {
	directives := s.subject.File().Directives
	i := slices.IndexFunc(directives, func(d syntax.Directive) bool { return d.Span.Covers(s.Span) })
	if i < 0 || s.Severity != Warning {
		return nil
	}
	arguments := directives[i].InFile(syntax.Span{End: len(directives[i].Arguments)})
	before := strings.TrimRight(s.text[arguments.Start:s.Span.Start], " \t")
	name := syntax.Span{Start: s.Span.Start, End: arguments.End}
	edit := s.erase(directives[i].Span)
	if item, rest, more := strings.Cut(name.In(s.text), ","); more {
		edit = syntax.Edit{Span: syntax.Span{Start: name.Start, End: name.Start + len(item+","+rest) - len(strings.TrimLeft(rest, " \t"))}}
	} else if strings.HasSuffix(before, ",") {
		edit = syntax.Edit{Span: syntax.Span{Start: arguments.Start + len(before) - 1, End: name.End}}
	}
	return []Fix{{Title: "Remove " + wording.Quote(s.Span.In(s.text)) + " from the policy", Edits: []syntax.Edit{edit}}}
}
