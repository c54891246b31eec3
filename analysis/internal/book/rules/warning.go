package rules

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// The predicate whose tuples become diagnostics.
const (
	warningName  = "Warning"
	warningArity = 3
	warningUsage = "`Warning` takes three arguments: an edge, a message and a name"
)

// maxWarnings bounds what one rule file says about one program.
const maxWarnings = 10_000

// warnings gives a diagnostic for each tuple Warning(e, message, name).
func (s *Subject) warnings(f *File, solution *datalog.Solution) []diagnostic.Diagnostic {
	if p := f.Program.Predicate(warningName); p != nil && p.Arity != warningArity {
		return []diagnostic.Diagnostic{f.fault(warningUsage)}
	}
	var found []diagnostic.Diagnostic
	written := map[string]string{} // x for the x₂ that shadows it
	for _, v := range s.graph.Variables() {
		written[v.String()] = v.Written()
	}
	places := map[*ir.Edge]map[string]syntax.Span{}
	for tuple := range solution.All(warningName) {
		if len(found) == maxWarnings {
			found = append(found, f.limit("give %d warnings; the limit is 10,000", solution.Len(warningName)))
			break
		}
		e, ok := s.edgeNamed(tuple[0])
		if !ok {
			return []diagnostic.Diagnostic{f.fault("the first argument of `Warning` must be an edge, and %s is not", wording.Quote(tuple[0]))}
		}
		if places[e] == nil {
			places[e] = s.placesIn(e.Action)
		}
		found = append(found, diagnostic.Diagnostic{
			Code: diagnostic.Rule, Severity: diagnostic.Warning,
			Span:    cmp.Or(places[e][tuple[2]], s.graph.Program.Span(e.Action.Place)),
			Message: message(tuple[1], cmp.Or(written[tuple[2]], tuple[2])),
			Rule:    filepath.Base(f.Path) + ": " + message(strings.ReplaceAll(tuple[1], "{}", "…"), ""),
		})
	}
	// A guard stands on two edges, as b and as !b.
	diagnostic.Sort(found)
	return slices.CompactFunc(found, func(a, b diagnostic.Diagnostic) bool { return a.Span == b.Span && a.Message == b.Message })
}

// message puts the name in place of {}, or else after the text.
func message(text, name string) string {
	const longest = 1000
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	switch {
	case strings.Contains(text, "{}"):
		return strings.ReplaceAll(text, "{}", wording.Quote(name))
	case name == "":
		return text
	default:
		return text + ": " + wording.Quote(name)
	}
}

// placesIn finds where each name and expression first stands in an action. A
// name that it both reads and sets is left out: the rule may mean either.
func (s *Subject) placesIn(a *ir.Action) map[string]syntax.Span {
	program := s.graph.Program
	places := map[string]syntax.Span{}
	note := func(name string, e *ir.Expr) {
		if _, seen := places[name]; !seen {
			places[name] = program.Span(a.At(e))
		}
	}
	const longest = 200 // bytes; spelling out every part of a longer expression would be quadratic
	a.Exprs(func(root *ir.Expr) {
		root.Walk(func(e *ir.Expr) bool {
			if !e.Var.IsZero() {
				note(e.Var.String(), e)
			}
			for n := 1; e.Kind == ir.Arithmetic && n < len(e.Rest) && e.Prefix(n).Span.Len() <= longest; n++ {
				note(e.Prefix(n).String(), e.Prefix(n))
			}
			if e.Span.Len() <= longest {
				note(e.String(), e)
			}
			return true
		})
	})
	targets := s.targetsIn(program.Span(a.Place))
	for _, name := range names(a.Defines) {
		if _, read := places[name]; read {
			delete(places, name)
		} else {
			places[name] = targets[name]
		}
	}
	return places
}

// targetsIn finds the names that are set or declared within a span.
func (s *Subject) targetsIn(span syntax.Span) map[string]syntax.Span {
	references := s.graph.Program.References()
	first, _ := slices.BinarySearchFunc(references, span.Start, func(r ir.Reference, start int) int { return cmp.Compare(r.Span.Start, start) })
	targets := map[string]syntax.Span{}
	for _, r := range references[first:] {
		if r.Span.Start >= span.End {
			break
		}
		if r.Role == ir.Writes || r.Role == ir.Declares {
			targets[r.Var.String()] = r.Span
		}
	}
	return targets
}
