// Package smt decides whether formulas of package logic can hold together. All proofs rest on it.
//
// It is DPLL(T): a search with clause learning (search.go, learn.go) assigns the atoms that are
// relevant (relevancy.go), and a simplex keeps them consistent in linear arithmetic (arithmetic.go).
// All else is a variable to the simplex. Where a candidate model gives such a variable a value that its
// meaning forbids, a lemma that says so is added, and the search goes on (refine.go).
// So Unsat rests on the search, on the simplex, and on each lemma being valid.
package smt

import (
	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt/simplex"
)

// A Result is the answer to a query.
type Result uint8

// The results.
const (
	Unknown Result = iota
	Sat
	Unsat
)

// String returns the result as SMT-LIB writes it.
func (r Result) String() string { return [...]string{"unknown", "sat", "unsat"}[r] }

// A Solver answers queries about the terms of one store, to which it adds terms but no variables.
// It serves one goroutine.
type Solver struct {
	terms *logic.Store
	tank  *fuel.Tank
	steps int // not yet charged to the tank

	encoding
	assignment
	clauses
	relevancy
	tableau    simplex.Tableau
	triggers   map[*logic.Term][]trigger // by Forall
	readBuffer reads

	// assumed has the formulas of the latest query. The first decision levels are theirs, one each.
	assumed []*logic.Term
	query
}

// query is what lasts for one Check.
type query struct {
	wantsModel bool
	features   logic.Features
	splits     int
	refinement

	core   []*logic.Term
	model  *logic.Model
	solved bool // the present assignment is a model
}

// New returns a solver for a store's terms.
func New(terms *logic.Store) *Solver {
	s := &Solver{terms: terms, triggers: map[*logic.Term][]trigger{}}
	s.stated, s.generation, s.auxiliary = map[*logic.Term]bool{}, map[*logic.Term]int{}, map[literal]bool{}
	s.forget()
	return s
}

// Check decides the conjunction of some Ground formulas. The formulas with which the previous
// query also began cost next to nothing, so put what varies last.
func (s *Solver) Check(tank *fuel.Tank, formulas ...*logic.Term) Result {
	return s.solve(tank, formulas, true)
}

// Refute is Check for a caller that needs only Unsat. It spends nothing on completing a
// candidate to a model, so with products, functions or quantifiers it often says Unknown for Sat.
func (s *Solver) Refute(tank *fuel.Tank, formulas ...*logic.Term) Result {
	return s.solve(tank, formulas, false)
}

func (s *Solver) solve(tank *fuel.Tank, formulas []*logic.Term, wantsModel bool) Result {
	s.tank = tank
	shared := 0
	for shared < min(len(formulas), len(s.assumed), len(s.levels)) && formulas[shared] == s.assumed[shared] {
		shared++
	}
	if s.cluttered() {
		s.forget()
		shared = 0
	}
	s.backtrack(shared)
	s.tableau.Restart()
	s.resetActivity()
	s.assumed = append(s.assumed[:shared], formulas[shared:]...)
	s.query = query{wantsModel: wantsModel, refinement: s.emptied()}
	for _, f := range formulas {
		s.features |= f.Features
	}
	s.steps += 8 + len(formulas)/8
	result := s.search()
	s.charge()
	return result
}

// Model returns values under which the formulas hold, after Sat. After Unknown it returns the last
// candidate, which is right as far as linear arithmetic goes, or nil. The caller may keep and change it.
func (s *Solver) Model() *logic.Model {
	if s.model == nil && s.solved {
		s.model = s.candidate()
	}
	return s.model
}

// Core returns some of the formulas that cannot hold together, in their order, after Unsat.
func (s *Solver) Core() []*logic.Term { return s.core }

// charge pays for the work so far, and reports whether more may be done.
func (s *Solver) charge() bool {
	steps := s.steps
	s.steps = 0
	return s.tank.Spend(steps)
}

// cluttered reports whether what earlier queries left behind outweighs what a query needs.
// Starting afresh then keeps the cost of a query in proportion to its own size.
func (s *Solver) cluttered() bool {
	const slack, ratio = 300, 4
	s.needed = max(s.needed, len(s.relevant)+len(s.relevantVars))
	return len(s.propositions)+s.learnt > slack+ratio*s.needed
}

// forget drops all encodings and clauses, and keeps their memory.
func (s *Solver) forget() {
	s.backtrack(0)
	s.clearEncoding()
	s.tableau.Clear()
	s.trail, s.propagated, s.arena, s.learnt = s.trail[:0], 0, s.arena[:0], 0
	s.active, s.needed = s.active[:0], 0
	s.assign(s.newProposition(proposition{kind: opaque, term: s.terms.True}), axiom)
	s.propagated = 1
}
