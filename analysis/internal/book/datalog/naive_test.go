package datalog_test

import (
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
)

// A valuation is ρ: for each predicate, its tuples with a separator between the elements.
type valuation map[string]map[string]bool

const separator = " · "

// chaoticIteration is figure 8.4, line by line. It shares only the parser with the engine.
func chaoticIteration(program *datalog.Program, input map[string][][]string) valuation {
	rho := valuation{}
	for _, p := range program.Predicates {
		rho[p.Name] = map[string]bool{}
		if p.Rank == 0 {
			for _, entry := range input[p.Name] {
				rho[p.Name][strings.Join(entry, separator)] = true
			}
		}
	}
	universe := universeOf(program, input)
	for r := -1; slices.ContainsFunc(program.Clauses, func(c *datalog.Clause) bool { return c.Head.Predicate.Rank > r }); {
		r++
		for changed := true; changed; {
			changed = false
			for _, clause := range program.Clauses {
				if clause.Head.Predicate.Rank != r {
					continue
				}
				forAllValuations(variablesOf(clause), universe, map[string]string{}, func(sigma map[string]string) {
					if !meaningOfClause(clause, rho, sigma) {
						rho[clause.Head.Predicate.Name][strings.Join(apply(sigma, clause.Head.Args), separator)] = true
						changed = true
					}
				})
			}
		}
	}
	return rho
}

func universeOf(program *datalog.Program, input map[string][][]string) []string {
	var universe []string
	for _, clause := range program.Clauses {
		for _, literal := range clause.Literals() {
			for _, a := range literal.Args {
				if !a.Variable {
					universe = append(universe, a.Text)
				}
			}
		}
	}
	for _, p := range program.Predicates {
		if p.Rank == 0 {
			universe = append(universe, slices.Concat(input[p.Name]...)...)
		}
	}
	slices.Sort(universe)
	return slices.Compact(universe)
}

func variablesOf(clause *datalog.Clause) []string {
	var variables []string
	for _, literal := range clause.Literals() {
		for _, a := range literal.Args {
			if a.Variable && !slices.Contains(variables, a.Text) {
				variables = append(variables, a.Text)
			}
		}
	}
	return variables
}

func forAllValuations(variables, universe []string, sigma map[string]string, do func(map[string]string)) {
	if len(variables) == 0 {
		do(sigma)
		return
	}
	for _, element := range universe {
		sigma[variables[0]] = element
		forAllValuations(variables[1:], universe, sigma, do)
	}
}

func apply(sigma map[string]string, args []datalog.Identifier) []string {
	elements := make([]string, len(args))
	for i, a := range args {
		elements[i] = a.Text
		if a.Variable {
			elements[i] = sigma[a.Text]
		}
	}
	return elements
}

func meaningOfClause(clause *datalog.Clause, rho valuation, sigma map[string]string) bool {
	for _, rh := range clause.Body {
		if !meaning(rh, rho, sigma) {
			return true
		}
	}
	return meaning(clause.Head, rho, sigma)
}

func meaning(rh datalog.Literal, rho valuation, sigma map[string]string) bool {
	a := apply(sigma, rh.Args)
	switch rh.Form {
	case datalog.Equal:
		return a[0] == a[1]
	case datalog.Unequal:
		return a[0] != a[1]
	case datalog.Negative:
		return !rho[rh.Predicate.Name][strings.Join(a, separator)]
	default:
		return rho[rh.Predicate.Name][strings.Join(a, separator)]
	}
}
