package smt

import "slices"

type truth int8

const (
	unassigned truth = iota
	isTrue
	isFalse
)

// A reason says why a literal is true. From 0 on it is the clause that forced it.
type reason int32

const (
	decision reason = -1 - iota // or an assumption
	axiom                       // it holds in every model
	firstCause
)

// because returns the reason for what one true literal implies.
func because(cause literal) reason { return firstCause - reason(cause) }

type assignment struct {
	values     []truth // by literal
	trail      []literal
	propagated int // how much of the trail has had its consequences drawn
	levels     []level
	// conflict is a valid clause whose literals are all false, if conflicting.
	conflict    []literal
	conflicting bool
}

// A level is the state just before a decision.
type level struct {
	trail, bounds int
	relevancy     relevancyMark
}

type clauses struct {
	arena   []literal // each clause is its length, then its literals, of which the first two are watched
	watches [][]watch // by literal: the clauses to visit when it becomes false
	learnt  int
	learner
}

type watch struct {
	clause  reason
	blocker literal // another literal of the clause: while it is true there is nothing to do
}

func (s *Solver) clause(r reason) []literal { return s.arena[r+1 : r+1+reason(s.arena[r])] }

func (s *Solver) assign(l literal, why reason) {
	s.values[l], s.values[l.not()] = isTrue, isFalse
	p := s.proposition(l)
	p.level, p.reason, p.phase = int32(len(s.levels)), why, !l.negated()
	if why == axiom {
		p.level = 0
	}
	s.trail = append(s.trail, l)
}

// imply makes a literal true because another is, or finds a conflict.
func (s *Solver) imply(cause, l literal) {
	switch s.values[l] {
	case unassigned:
		s.assign(l, because(cause))
	case isFalse:
		s.fail(cause.not(), l)
	case isTrue:
	}
}

// fail records a conflict, unless there is one.
func (s *Solver) fail(clause ...literal) {
	if !s.conflicting {
		s.conflict, s.conflicting = append(s.conflict[:0], clause...), true
	}
}

// addClause adds a valid clause of two or more literals, and draws its consequence if it has one now.
func (s *Solver) addClause(literals ...literal) {
	r := reason(len(s.arena))
	s.arena = append(append(s.arena, literal(len(literals))), literals...)
	clause := s.clause(r)
	for watched := range 2 {
		for i := watched + 1; i < len(clause) && s.values[clause[watched]] == isFalse; i++ {
			if s.values[clause[i]] != isFalse || s.proposition(clause[i]).level > s.proposition(clause[watched]).level {
				clause[watched], clause[i] = clause[i], clause[watched]
			}
		}
	}
	s.watches[clause[0]] = append(s.watches[clause[0]], watch{r, clause[1]})
	s.watches[clause[1]] = append(s.watches[clause[1]], watch{r, clause[0]})
	s.steps += 2 + len(clause)/2
	if s.values[clause[1]] == isFalse {
		s.force(r)
	}
}

// force makes the first literal of a clause true, given that all others are false.
func (s *Solver) force(r reason) {
	switch clause := s.clause(r); s.values[clause[0]] {
	case unassigned:
		s.assign(clause[0], r)
	case isFalse:
		s.fail(clause...)
	case isTrue:
	}
}

// propagateClauses visits the clauses that watch a literal which has become false.
func (s *Solver) propagateClauses(falsified literal) {
	watches := s.watches[falsified]
	kept := watches[:0]
	s.steps += 1 + len(watches)/2
	for _, w := range watches {
		if s.conflicting || s.values[w.blocker] == isTrue {
			kept = append(kept, w)
			continue
		}
		clause := s.clause(w.clause)
		if clause[0] == falsified {
			clause[0], clause[1] = clause[1], falsified
		}
		w.blocker = clause[0]
		next := 2
		for next < len(clause) && s.values[clause[next]] == isFalse {
			next++
		}
		s.steps += next / 8
		if next < len(clause) {
			clause[1], clause[next] = clause[next], falsified
			s.watches[clause[1]] = append(s.watches[clause[1]], w)
			continue
		}
		kept = append(kept, w)
		s.force(w.clause)
	}
	s.watches[falsified] = kept
}

// openLevel starts a decision level. All consequences must have been drawn.
func (s *Solver) openLevel() {
	s.levels = append(s.levels, level{len(s.trail), s.tableau.Mark(), s.markRelevancy()})
}

// backtrack keeps only so many decision levels.
func (s *Solver) backtrack(levels int) {
	if levels >= len(s.levels) {
		return
	}
	to := s.levels[levels]
	for _, l := range slices.Backward(s.trail[to.trail:]) {
		s.values[l], s.values[l.not()] = unassigned, unassigned
	}
	s.steps += (len(s.trail) - to.trail) / 2
	s.trail, s.propagated, s.levels, s.conflicting = s.trail[:to.trail], to.trail, s.levels[:levels], false
	s.tableau.Backtrack(to.bounds)
	s.restoreRelevancy(to.relevancy)
}
