package cfa

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/syntax"
)

// NeverApplied returns the functions that no application can call, in source
// order. One inside another is left out: it is part of the same dead code.
func (e *Expression) NeverApplied(r *Result) []Label {
	applied := map[Label]bool{}
	for _, t := range e.Terms {
		if t.Kind == Application {
			for _, function := range r.C[t.Parts[0]] {
				applied[function] = true
			}
		}
	}
	var dead []Label
	for i, t := range slices.Backward(e.Terms) { // a term before its parts
		inside := len(dead) > 0 && e.Term(dead[len(dead)-1]).Span.Covers(t.Span)
		if t.isFunction() && !applied[Label(i+1)] && !inside {
			dead = append(dead, Label(i+1))
		}
	}
	slices.Reverse(dead)
	return dead
}

// At returns the innermost term whose text holds offset.
func (e *Expression) At(offset int) (Label, bool) {
	i := slices.IndexFunc(e.Terms, func(t Term) bool { return t.Span.Start <= offset && offset < t.Span.End })
	return Label(i + 1), i >= 0
}

// Describe says, in plain text, which functions a term may evaluate to, and
// which the name that it binds may stand for.
func (e *Expression) Describe(label Label, r *Result) string {
	lines := syntax.NewLines(e.Text)
	t := e.Term(label)
	text := e.list(fmt.Sprintf("C(%d): %s may evaluate to", label, e.Excerpt(label)), r.C[label], lines)
	if t.isFunction() || t.Kind == Let {
		text += "\n\n" + e.list(fmt.Sprintf("E(%s): %s may be bound to", t.Name, t.Name), r.E[t.Name], lines)
	}
	return text
}

func (e *Expression) list(heading string, functions []Label, lines *syntax.Lines) string {
	const most = 10
	if len(functions) == 0 {
		return heading + " no function"
	}
	var text strings.Builder
	text.WriteString(heading)
	for _, function := range functions[:min(most, len(functions))] {
		fmt.Fprintf(&text, "\n  %s  (line %d)", e.Excerpt(function), lines.Index(e.Term(function).Span.Start)+1)
	}
	if len(functions) > most {
		fmt.Fprintf(&text, "\n  and %d more", len(functions)-most)
	}
	return text.String()
}
