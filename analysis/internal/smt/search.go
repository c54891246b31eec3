package smt

// search runs until there is an answer, or no fuel.
func (s *Solver) search() Result {
	for {
		s.propagate()
		if !s.conflicting && len(s.levels) >= s.base() && !s.tableau.Check(s.tank) {
			s.failByBounds()
		}
		switch {
		case s.conflicting:
			if !s.resolveConflict() {
				return Unsat
			}
		case !s.charge():
			s.backtrack(max(0, min(len(s.levels)-1, len(s.assumed))))
			return Unknown
		case len(s.levels) < s.base():
			if !s.assumeNext() {
				return Unsat
			}
		case s.decidePreferred() || s.decideActive() || s.choose() || s.splitFraction() || s.splitDisequality():
		default:
			if result, final := s.refine(); final {
				return result
			}
		}
	}
}

// base is the number of levels that hold no decision: one for each assumption, and one for what follows from all.
func (s *Solver) base() int { return len(s.assumed) + 1 }

// assumeNext opens the next level below the base, and reports false if its assumption is refuted.
func (s *Solver) assumeNext() bool {
	next := len(s.levels)
	s.openLevel()
	if next == len(s.assumed) {
		return true
	}
	l := s.literal(s.assumed[next])
	switch s.values[l] {
	case isFalse:
		s.core = append(s.assumptionsBehind([]literal{l}), s.assumed[next])
		s.backtrack(next)
		return false
	case unassigned:
		s.assign(l, decision)
	case isTrue:
	}
	s.require(l)
	return true
}

// propagate draws consequences until there are no more, a conflict, or no fuel.
func (s *Solver) propagate() {
	const chargeEvery = 2000
	for !s.conflicting && (s.steps < chargeEvery || s.charge()) {
		if s.propagated < len(s.trail) {
			l := s.trail[s.propagated]
			s.propagated++
			s.assertAtom(l)
			s.propagateClauses(l.not())
		} else if !s.propagateRelevancy() {
			return
		}
	}
}

func (s *Solver) decide(l literal) {
	s.openLevel()
	s.assign(l, decision)
	s.steps += 4
}

// decidePreferred tries the next guess of the refinement, if there is one.
func (s *Solver) decidePreferred() bool {
	s.steps += len(s.preferred) / 8
	for _, l := range s.preferred {
		if s.values[l] == unassigned {
			s.decide(l)
			return true
		}
	}
	return false
}

// decideActive decides the proposition that has been most involved in recent conflicts, if there is one.
func (s *Solver) decideActive() bool {
	best, most := absent, float32(0)
	for _, l := range s.active {
		if s.values[l] == unassigned {
			if p := s.proposition(l); p.activity > most && p.kind != opaque {
				best, most = l, p.activity
			}
		}
	}
	s.steps += len(s.active) / 8
	if best == absent {
		return false
	}
	s.decide(s.likely(best))
	return true
}

// likely returns a literal or its negation, whichever agrees with the simplex's values.
func (s *Solver) likely(l literal) literal {
	if s.agrees(l, guessDepth) {
		return l
	}
	return l.not()
}

const guessDepth = 3

// agrees guesses whether a literal can be made true without moving any value.
func (s *Solver) agrees(l literal, depth int) bool {
	if s.values[l] != unassigned {
		return s.values[l] == isTrue
	}
	p := s.proposition(l)
	holds := p.phase
	s.steps += 2
	switch {
	case p.kind == atMost:
		holds = !p.limit.Less(s.tableau.Value(p.variable))
	case p.kind == equal:
		holds = p.limit.Equal(s.tableau.Value(p.variable))
	case p.kind == conjunction && depth > 0:
		holds = true
		for i := 0; holds && i < len(p.operands); i++ {
			holds = s.agrees(p.operands[i], depth-1)
		}
	}
	return holds != l.negated()
}
