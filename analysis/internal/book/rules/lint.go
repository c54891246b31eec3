package rules

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/diagnostic"
	"github.com/pals-lsp/pals/internal/wording"
	"github.com/pals-lsp/pals/syntax"
)

// maxLints bounds the warnings about one rule file.
const maxLints = 100

// lint warns of slips that leave a program valid, but silently change its meaning.
func (f *File) lint() {
	if len(f.Diagnostics) > 0 {
		f.offerFacts()
		return
	}
	aboutPrograms := f.readsFacts() || f.Program.Predicate(warningName) != nil
	for _, p := range f.Program.Predicates {
		f.lintDeclaration(p, aboutPrograms)
	}
	for i, clause := range f.Program.Clauses {
		for _, l := range clause.Body {
			f.lintConstants(l)
		}
		if i > 0 {
			f.lintBrokenLine(f.Program.Clauses[i-1], clause)
		}
	}
}

func (f *File) warn(code diagnostic.Code, span syntax.Span, format string, args ...any) {
	if len(f.Diagnostics) < maxLints {
		message := fmt.Sprintf(format, args...)
		f.Diagnostics = append(f.Diagnostics, diagnostic.Diagnostic{Code: code, Severity: diagnostic.Warning, Span: span, Message: message})
	}
}

// offerFacts says how to declare an undeclared predicate that is a fact.
func (f *File) offerFacts() {
	for i, d := range f.Diagnostics {
		if fact, ok := factNamed(d.Span.In(f.Text)); ok && d.Code == syntax.CodeUndeclared {
			f.Diagnostics[i].Message = fmt.Sprintf("`%s` is not declared; add `%s` after `PRED` to read this fact about the program", fact.name, fact.declaration())
		}
	}
}

// lintDeclaration finds a predicate that was meant to talk to pals, but does not.
func (f *File) lintDeclaration(p *datalog.Predicate, aboutPrograms bool) {
	fact, namedAsFact := factNamed(p.Name)
	switch {
	case p.Name == warningName && p.Arity != warningArity && f.readsFacts():
		f.warn(syntax.CodeType, p.Span, "%s", warningUsage)
	case f.clauses[p] > 0 || f.isFact(p) || len(f.Diagnostics) >= maxLints:
	case namedAsFact:
		f.warn(syntax.CodeType, p.Span, "`%s` is always empty; the fact about the program is `%s`", p.Name, fact.declaration())
	case aboutPrograms && p.Rank == 0:
		var known []string
		for _, fact := range facts {
			known = append(known, fact.name)
		}
		f.warn(syntax.CodeUndeclared, p.Span, "`%s` is always empty: it has no clause, and is not a fact about the program%s",
			p.Name, wording.DidYouMean(p.Name, known))
	}
}

var edgeOrNode = regexp.MustCompile(`^[eq]([0-9]+|▷|◀)$`)

// lintConstants finds a constant that a fact cannot hold: mostly a variable that VAR lacks.
func (f *File) lintConstants(l datalog.Literal) {
	if l.Predicate == nil || !f.isFact(l.Predicate) {
		return
	}
	fact, _ := factFor(l.Predicate)
	for i, arg := range l.Args {
		switch column := fact.columns[i]; {
		case arg.Variable:
		case column == kind && !slices.Contains(kinds(), arg.Text):
			f.warn(syntax.CodeUndeclared, arg.Span, "%s is not listed after `VAR`, and is not a kind of action: %s",
				wording.Quote(arg.Text), strings.Join(kinds(), ", "))
		case fact.constants(i) != nil && !slices.Contains(fact.constants(i), arg.Text):
			f.warn(syntax.CodeUndeclared, arg.Span, "%s is not listed after `VAR`, and `%s` has only these there: %s",
				wording.Quote(arg.Text), fact.name, strings.Join(fact.constants(i), " "))
		case arg.Quoted || edgeOrNode.MatchString(arg.Text):
		case column == edge || column == node || column == nextNode || arg.Text == "_":
			f.warn(syntax.CodeUndeclared, arg.Span, "%s is a constant, as it is not listed after `VAR`", wording.Quote(arg.Text))
		}
	}
}

// lintBrokenLine finds a clause whose body was put on the next line, which makes two facts of it.
func (f *File) lintBrokenLine(first, second *datalog.Clause) {
	endsInArrow := len(first.Body) == 0 && first.Span != first.Head.Span
	hasVariable := slices.ContainsFunc(second.Head.Args, func(a datalog.Identifier) bool { return a.Variable })
	if endsInArrow && second.Span == second.Head.Span && hasVariable {
		f.warn(syntax.CodeSyntax, second.Span, "this is a fact of its own: a clause goes on after a line that ends in `,`, not in `<-`")
	}
}

// kinds returns the constants that the fact Kind uses, sorted.
func kinds() []string {
	all := slices.AppendSeq(slices.Collect(maps.Values(kindOfEffect)), maps.Values(kindOfForm))
	slices.Sort(all)
	return slices.Compact(all)
}
