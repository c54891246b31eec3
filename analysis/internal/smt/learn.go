package smt

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
)

type learner struct {
	active    []literal // the propositions that have taken part in a conflict of this query
	increment float32
	marked    []literal // the propositions that are seen
	lesson    []literal
	cause     [1]literal
}

// antecedents returns the false literals that forced a true one.
func (s *Solver) antecedents(l literal) []literal {
	switch r := s.proposition(l).reason; {
	case r >= 0:
		return s.clause(r)[1:]
	case r <= firstCause:
		s.cause[0] = literal(firstCause - r).not()
		return s.cause[:]
	}
	return nil
}

// resolveConflict learns a clause and jumps back. It reports false if the assumptions alone are in conflict.
func (s *Solver) resolveConflict() bool {
	highest := s.highestLevel(s.conflict)
	if highest <= s.base() {
		s.core = s.assumptionsBehind(s.conflict)
		s.backtrack(min(len(s.levels)-1, len(s.assumed)))
		return false
	}
	lesson := s.analyse(int32(highest))
	s.backtrack(max(s.highestLevel(lesson[1:]), s.base()))
	if len(lesson) == 1 {
		lesson = append(lesson, never)
	}
	s.addClause(lesson...)
	s.learnt++
	s.increment *= 1.1
	return true
}

func (s *Solver) highestLevel(literals []literal) int {
	highest := int32(0)
	for _, l := range literals {
		highest = max(highest, s.proposition(l).level)
	}
	return int(highest)
}

// analyse resolves the conflict until one literal of its level is left, the first unique
// implication point. That literal comes first in the result.
func (s *Solver) analyse(level int32) []literal {
	lesson, open := s.lesson[:0], 0
	lesson = append(lesson, absent)
	at := len(s.trail)
	for clause := s.conflict; ; clause = s.antecedents(s.trail[at]) {
		for _, l := range clause {
			if !s.see(l) {
				continue
			}
			s.bump(l)
			if s.proposition(l).level == level {
				open++
			} else {
				lesson = append(lesson, l)
			}
		}
		for at--; !s.proposition(s.trail[at]).seen || s.proposition(s.trail[at]).level != level; {
			at--
		}
		if open--; open == 0 {
			break
		}
	}
	s.steps += 10 + (len(s.trail)-at)/4
	lesson[0] = s.trail[at].not()
	lesson = lesson[:1+len(slices.DeleteFunc(lesson[1:], s.redundant))]
	s.unsee()
	s.lesson = lesson
	return lesson
}

// redundant reports whether a literal of a learnt clause is false because the others are.
func (s *Solver) redundant(l literal) bool {
	return s.proposition(l).reason != decision && !slices.ContainsFunc(s.antecedents(l.not()), func(a literal) bool {
		return !s.proposition(a).seen && s.proposition(a).level > 0
	})
}

// see marks a proposition, and reports whether it is new and rests on any assumption or decision.
func (s *Solver) see(l literal) bool {
	p := s.proposition(l)
	if p.seen || p.level == 0 {
		return false
	}
	p.seen, s.marked = true, append(s.marked, l)
	return true
}

func (s *Solver) unsee() {
	for _, l := range s.marked {
		s.proposition(l).seen = false
	}
	s.steps += 2 * len(s.marked)
	s.marked = s.marked[:0]
}

// assumptionsBehind returns the assumptions that make some literals false, where no decision has a part.
func (s *Solver) assumptionsBehind(literals []literal) []*logic.Term {
	for _, l := range literals {
		s.see(l)
	}
	levels := make([]int32, 0, 16)
	for i := 0; i < len(s.marked); i++ { //nolint:intrange // the list grows
		l := s.marked[i]
		if p := s.proposition(l); p.reason == decision {
			levels = append(levels, p.level)
		}
		for _, antecedent := range s.antecedents(l.not()) {
			s.see(antecedent)
		}
	}
	s.unsee()
	slices.Sort(levels)
	core := make([]*logic.Term, len(levels), len(levels)+1)
	for i, level := range levels {
		core[i] = s.assumed[level-1]
	}
	return core
}

// bump raises a proposition's activity, by more for each conflict, as in VSIDS.
func (s *Solver) bump(l literal) {
	p := s.proposition(l)
	if p.activity == 0 {
		s.active = append(s.active, l.positive())
	}
	p.activity += s.increment
	const ceiling = 1e12
	if p.activity > ceiling {
		s.increment /= ceiling
		s.active = slices.DeleteFunc(s.active, func(l literal) bool {
			p := s.proposition(l)
			if p.activity /= ceiling; p.activity < 1/ceiling {
				p.activity = 0
			}
			return p.activity == 0
		})
	}
}

func (s *Solver) resetActivity() {
	for _, l := range s.active {
		s.proposition(l).activity = 0
	}
	s.active, s.increment = s.active[:0], 1
}
