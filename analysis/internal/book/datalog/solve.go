package datalog

import (
	"cmp"
	"context"
	"iter"
	"slices"
)

// An Input gives the initial entries of a predicate of rank 0, or nil. The
// solver does not keep the slices.
type Input func(*Predicate) iter.Seq[[]string]

// Solve computes the least solution, in the sense of figure 8.4, of a program
// that parsed without errors. The input may be nil. The error is a
// [*LimitError] or that of the context.
func Solve(ctx context.Context, program *Program, input Input, budget Budget) (*Solution, error) {
	s := newSolver(ctx, budget)
	if s.solve(program, input); !s.poll() {
		return nil, s.err
	}
	return s.solution(), nil
}

func newSolver(ctx context.Context, budget Budget) *solver {
	return &solver{meter: meter{ctx: ctx, budget: budget}, symbols: map[string]symbol{}, relations: map[*Predicate]*store{}}
}

func (s *solver) solve(program *Program, input Input) {
	// The universe must be whole before any variable ranges over it.
	for _, predicate := range program.Predicates {
		s.declare(predicate, input)
	}
	for _, clause := range program.Clauses {
		s.internConstants(clause)
	}
	byRank := func(a, b *Clause) int { return cmp.Compare(a.Head.rank(), b.Head.rank()) }
	rank := 0
	for _, clause := range slices.SortedStableFunc(slices.Values(program.Clauses), byRank) {
		if clause.Head.rank() > rank {
			s.settle()
			rank = clause.Head.rank()
		}
		if !s.spend(1) {
			break
		}
		s.start(clause)
	}
	s.settle()
}

type solver struct {
	meter
	universe  []string // by symbol
	symbols   map[string]symbol
	relations map[*Predicate]*store
	pending   []*store // those with tuples that are not settled

	reasons map[place]reason // for the derived tuples; nil unless they are to be explained
}

// A store is the relation of a predicate, with the rules that wait for its tuples.
type store struct {
	*relation
	predicate *Predicate
	triggers  []*triggers
	isPending bool
	distinct  []int // values in each column, counted on demand
}

func (s *solver) intern(constant string) symbol {
	id, ok := s.symbols[constant]
	if !ok {
		id = symbol(len(s.universe))
		s.symbols[constant] = id
		s.universe = append(s.universe, constant)
		s.allocate(constantBytes + len(constant))
	}
	return id
}

// declare creates the relation of a predicate and reads its initial entries.
func (s *solver) declare(predicate *Predicate, input Input) {
	s.current = predicate
	if !s.allocate(planStepBytes + predicate.Arity*entryBytes) {
		return
	}
	into := &store{relation: newRelation(predicate.Arity), predicate: predicate}
	s.relations[predicate] = into
	if predicate.Rank > 0 || input == nil {
		return
	}
	entries := input(predicate)
	if entries == nil {
		return
	}
	tuple := make([]symbol, predicate.Arity)
	for entry := range entries {
		for i := range tuple {
			tuple[i] = s.intern(entry[i])
		}
		s.derive(into, tuple)
		if !s.spend(1) {
			return
		}
	}
}

// internConstants adds the constants of a clause to the universe.
func (s *solver) internConstants(clause *Clause) {
	for _, literal := range clause.Literals() {
		for _, arg := range literal.Args {
			if !arg.Variable && s.spend(1) {
				s.intern(arg.Text)
			}
		}
	}
}

// start sets a clause to work. One that reads only lower ranks runs once. Any
// other waits for the tuples of its own rank.
func (s *solver) start(clause *Clause) {
	r := s.newRule(clause)
	recursive := false
	for i := range r.body {
		if r.grows(&r.body[i]) {
			recursive = true
			s.await(r, i)
		}
	}
	if !recursive {
		s.run(s.newPlan(r, noTrigger), nil)
	}
}

// derive adds a tuple to a relation.
func (s *solver) derive(into *store, tuple []symbol) {
	if !into.add(tuple) {
		return
	}
	s.allocate(entryBytes + symbolBytes*len(tuple))
	if !into.isPending {
		into.isPending = true
		s.pending = append(s.pending, into)
	}
}

// settle is the inner loop of figure 8.4. It takes one new tuple at a time and
// joins it with the settled tuples, so each way to satisfy a body is found
// when the last of its tuples settles.
func (s *solver) settle() {
	for len(s.pending) > 0 {
		next := s.pending[0]
		s.pending = s.pending[1:]
		for next.settled < next.size && s.spend(1) {
			next.settled++
			s.fire(next, next.tuple(next.settled))
		}
		next.isPending = false
	}
}
