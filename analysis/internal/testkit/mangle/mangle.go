// Package mangle runs Datalog programs on Google's Mangle, the engine that
// tests and benchmarks compare ours with. Only tests may import it.
package mangle

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/google/mangle/analysis"
	"github.com/google/mangle/ast"
	"github.com/google/mangle/engine"
	"github.com/google/mangle/factstore"
	"github.com/google/mangle/parse"

	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
)

// A Program is a Datalog program that Mangle has accepted.
type Program struct {
	source *datalog.Program
	ranks  []rank
}

// A rank is the clauses whose heads have one rank.
type rank struct {
	info *analysis.ProgramInfo

	// Mangle 0.3.0 never joins two tuples that one round derived, so it stops
	// early on a clause that is recursive twice. Such a rank is run until it
	// derives nothing new.
	repeat bool
}

// Translate gives a program to Mangle, which refuses one with a variable that
// ranges over the universe.
func Translate(program *datalog.Program) (*Program, error) {
	byRank := map[int][]*datalog.Clause{}
	for _, c := range program.Clauses {
		if negatesUnbound(c) {
			return nil, errors.New("a variable under a negation is not bound")
		}
		byRank[c.Head.Predicate.Rank] = append(byRank[c.Head.Predicate.Rank], c)
	}
	result := &Program{source: program}
	for _, r := range slices.Sorted(maps.Keys(byRank)) {
		unit, err := parse.Unit(strings.NewReader(text(program.Predicates, byRank[r])))
		if err != nil {
			return nil, err
		}
		info, err := analysis.AnalyzeOneUnit(unit, nil)
		if err != nil {
			return nil, err
		}
		result.ranks = append(result.ranks, rank{info, slices.ContainsFunc(byRank[r], isRecursiveTwice)})
	}
	return result, nil
}

// negatesUnbound finds the clauses that Mangle 0.3.0 should refuse, but from
// which it drops the negated literal instead.
func negatesUnbound(c *datalog.Clause) bool {
	bound := map[string]bool{}
	for _, form := range []datalog.Form{datalog.Positive, datalog.Negative} {
		for _, l := range c.Body {
			for _, arg := range l.Args {
				if l.Form != form || !arg.Variable {
					continue
				}
				if form == datalog.Negative && !bound[arg.Text] {
					return true
				}
				bound[arg.Text] = true
			}
		}
	}
	return false
}

func isRecursiveTwice(c *datalog.Clause) bool {
	recursive := 0
	for _, l := range c.Body {
		if l.Form == datalog.Positive && l.Predicate.Rank == c.Head.Predicate.Rank {
			recursive++
		}
	}
	return recursive > 1
}

func text(predicates []*datalog.Predicate, clauses []*datalog.Clause) string {
	var out strings.Builder
	for _, p := range predicates {
		columns := make([]string, p.Arity)
		for i := range columns {
			columns[i] = fmt.Sprint("X", i)
		}
		fmt.Fprintf(&out, "Decl %s(%s).\n", symbol(p).Symbol, strings.Join(columns, ", "))
	}
	for _, c := range clauses {
		out.WriteString(clause(c))
	}
	return out.String()
}

func symbol(p *datalog.Predicate) ast.PredicateSym {
	return ast.PredicateSym{Symbol: "p" + p.Name, Arity: p.Arity}
}

// clause puts the literals that bind before those that test, since Mangle
// evaluates from left to right.
func clause(c *datalog.Clause) string {
	order := []datalog.Form{datalog.Positive, datalog.Equal, datalog.Unequal, datalog.Negative}
	var body []string
	for _, form := range order {
		for _, l := range c.Body {
			if l.Form == form {
				body = append(body, literal(l))
			}
		}
	}
	if len(body) == 0 {
		return literal(c.Head) + ".\n"
	}
	return literal(c.Head) + " :- " + strings.Join(body, ", ") + " .\n"
}

func literal(l datalog.Literal) string {
	args := make([]string, len(l.Args))
	for i, arg := range l.Args {
		args[i] = strconv.Quote(arg.Text)
		if arg.Variable {
			args[i] = "V" + arg.Text
		}
	}
	switch l.Form {
	case datalog.Equal:
		return args[0] + " = " + args[1]
	case datalog.Unequal:
		return args[0] + " != " + args[1]
	case datalog.Negative:
		return "!" + symbol(l.Predicate).Symbol + "(" + strings.Join(args, ", ") + ")"
	default:
		return symbol(l.Predicate).Symbol + "(" + strings.Join(args, ", ") + ")"
	}
}

// A Solution holds what Mangle derived.
type Solution struct {
	source *datalog.Program
	store  factstore.FactStore
}

// Solve evaluates the program on a store that indexes every column.
func (p *Program) Solve(input datalog.Input) (*Solution, error) {
	store := factstore.NewMultiIndexedArrayInMemoryStore()
	for _, predicate := range p.source.Predicates {
		if predicate.Rank > 0 || input(predicate) == nil {
			continue
		}
		for entry := range input(predicate) {
			args := make([]ast.BaseTerm, len(entry))
			for i, constant := range entry {
				args[i] = ast.String(constant)
			}
			store.Add(ast.Atom{Predicate: symbol(predicate), Args: args})
		}
	}
	for _, r := range p.ranks {
		for again := true; again; {
			before := store.EstimateFactCount()
			if err := engine.EvalProgram(r.info, store); err != nil {
				return nil, err
			}
			again = r.repeat && store.EstimateFactCount() > before
		}
	}
	return &Solution{p.source, store}, nil
}

// Tuples returns the tuples of a predicate, sorted as text.
func (s *Solution) Tuples(predicate string) [][]string {
	var tuples [][]string
	_ = s.store.GetFacts(ast.NewQuery(symbol(s.source.Predicate(predicate))), func(fact ast.Atom) error {
		tuple := make([]string, len(fact.Args))
		for i, arg := range fact.Args {
			tuple[i] = arg.(ast.Constant).Symbol
		}
		tuples = append(tuples, tuple)
		return nil // the only source of errors
	})
	slices.SortFunc(tuples, slices.Compare)
	return tuples
}
