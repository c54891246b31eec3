package cfa

import (
	"context"
	_ "embed" // for the clauses
	"iter"
	"slices"
	"strconv"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
)

// clauses are the book's, with variables in place of its labels. Each of the
// book's clauses for an application looks at every tuple of C; these do not.
//
//go:embed cfa.dl
var clauses string

// A Result is the least C and E. A function is the label of its fn or fun.
type Result struct {
	C map[Label][]Label  // the functions that a term may evaluate to
	E map[string][]Label // the functions that a name may be bound to, by any of its binders

	// Relations holds the same as the Datalog relations C and E.
	Relations *datalog.Solution
}

// Analyse solves the constraints of section 8.2. The error is that of [datalog.Solve].
func Analyse(ctx context.Context, e *Expression, budget datalog.Budget) (*Result, error) {
	program, _ := datalog.Parse(clauses)
	solution, err := datalog.Solve(ctx, program, e.input, budget)
	if err != nil {
		return nil, err
	}
	result := &Result{C: map[Label][]Label{}, E: map[string][]Label{}, Relations: solution}
	// In postorder a function comes right after its body.
	for tuple := range solution.All("C") {
		term := labelOf(tuple[0])
		result.C[term] = append(result.C[term], labelOf(tuple[2])+1)
	}
	for tuple := range solution.All("E") {
		result.E[tuple[0]] = append(result.E[tuple[0]], labelOf(tuple[2])+1)
	}
	for _, functions := range result.C {
		slices.Sort(functions)
	}
	for _, functions := range result.E {
		slices.Sort(functions)
	}
	return result, nil
}

func labelOf(constant string) Label {
	n, _ := strconv.Atoi(constant) // facts wrote it
	return Label(n)
}

func (e *Expression) input(p *datalog.Predicate) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for i := range e.Terms {
			for _, fact := range e.Terms[i].facts(Label(i + 1)) {
				if fact[0] == p.Name && !yield(fact[1:]) {
					return
				}
			}
		}
	}
}

// facts describes a term to cfa.dl. Each fact is a predicate and then its arguments.
func (t *Term) facts(label Label) [][]string {
	part := func(i int) string { return t.Parts[i].String() }
	switch t.Kind {
	case Variable:
		return [][]string{{"Occurs", label.String(), t.Name}}
	case Fn:
		return [][]string{{"Function", label.String(), t.Name, part(0)}}
	case Fun:
		return [][]string{{"Function", label.String(), t.Name, part(0)}, {"Named", t.Self, t.Name, part(0)}}
	case Application:
		return [][]string{{"Applies", label.String(), part(0), part(1)}}
	case If:
		return [][]string{{"Yields", label.String(), part(1)}, {"Yields", label.String(), part(2)}}
	case Let:
		return [][]string{{"Binds", t.Name, part(0)}, {"Yields", label.String(), part(1)}}
	default:
		return nil
	}
}

// Names returns the names that the expression binds or uses, sorted.
func (e *Expression) Names() []string {
	var names []string
	for _, t := range e.Terms {
		if t.Kind == Fun {
			names = append(names, t.Self)
		}
		if t.isFunction() || t.Kind == Let || t.Kind == Variable {
			names = append(names, t.Name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
