package rules

import (
	"context"
	"fmt"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/syntax"
)

// Hover describes the predicate at an offset, in plain text. The description
// is empty if there is none. It fails only when cancelled.
func (f *File) Hover(ctx context.Context, offset int) (syntax.Span, string, error) {
	p, span := f.predicateAt(offset)
	if p == nil {
		return syntax.Span{}, "", nil
	}
	text := fmt.Sprintf("%v: arity %d, rank %d", p, p.Arity, p.Rank)
	if fact, _ := factFor(p); f.isFact(p) {
		return span, fmt.Sprintf("%s\n\nA fact about the program. %v: %s.", text, fact, fact.meaning), nil
	}
	text += "\n\n" + f.describeClauses(p)
	if p.Name == warningName && p.Arity == warningArity {
		text += "\n\nWarning(e, message, name) underlines name in the action of the edge e. In the message, {} stands for name."
	}
	if f.FirstError() == nil && !f.NeedsProgram() {
		text += "\n\n" + f.describeTuples(ctx, p)
	}
	return span, text, ctx.Err()
}

func (f *File) predicateAt(offset int) (*datalog.Predicate, syntax.Span) {
	for _, p := range f.Program.Predicates {
		if p.Span.Touches(offset) {
			return p, p.Span
		}
	}
	for _, clause := range f.Program.Clauses {
		if !clause.Span.Touches(offset) {
			continue
		}
		for _, l := range clause.Literals() {
			if l.Predicate != nil && l.Name.Span.Touches(offset) {
				return l.Predicate, l.Name.Span
			}
		}
	}
	return nil, syntax.Span{}
}

func (f *File) describeClauses(p *datalog.Predicate) string {
	var clauses []string
	for _, clause := range f.Program.Clauses {
		if clause.Head.Predicate == p && len(clauses) < maxListed {
			clauses = append(clauses, fmt.Sprintf("%.200s", strings.Join(strings.Fields(clause.Span.In(f.Text)), " ")))
		}
	}
	return listing("clause", f.clauses[p], clauses)
}

func (f *File) describeTuples(ctx context.Context, p *datalog.Predicate) string {
	solution, err := datalog.Solve(ctx, f.Program, nil, datalog.LiveBudget())
	if err != nil {
		return "The solver " + err.Error() + "."
	}
	var tuples []string
	for tuple := range solution.Sorted(p.Name) {
		if tuples = append(tuples, fmt.Sprintf("(%.200s)", strings.Join(tuple, ", "))); len(tuples) == maxListed {
			break
		}
	}
	return listing("tuple", solution.Len(p.Name), tuples)
}

// maxListed is how many clauses or tuples a hover shows.
const maxListed = 8

func listing(noun string, total int, first []string) string {
	switch {
	case total == 0:
		return "No " + noun + "s."
	case total > 1:
		noun += "s"
	}
	if total > len(first) {
		first = append(first, "…")
	}
	return fmt.Sprintf("%d %s:\n  %s", total, noun, strings.Join(first, "\n  "))
}
