package termination

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/internal/bigint"
)

const (
	mostFunctions = 6
	mostPhases    = 3
)

// A synthesis finds a lexicographic ranking function for some paths, one component after another. Each must
// not rise on what the earlier ones have left (Alias et al., "Multi-dimensional rankings", SAS 2010).
type synthesis struct {
	*logic.Store
	solver   *smt.Solver
	tank     *fuel.Tank
	measures int
}

// A function has a coefficient for each measure.
type function []bigint.Int

func (f function) of(t *logic.Store, measures []*logic.Term) *logic.Term {
	summands := make([]logic.Summand, len(f))
	for i, coef := range f {
		summands[i] = logic.Summand{Coef: coef, Term: measures[i]}
	}
	return t.Total(bigint.Int{}, summands...)
}

func (s synthesis) rank(paths []path) (all []function, ranked bool) {
	for len(paths) > 0 && len(all) < mostFunctions {
		next := s.nested(paths)
		if next == nil {
			next = s.phase(paths)
		}
		if next == nil {
			break
		}
		for _, f := range next {
			if left, gained := s.without(paths, f); gained {
				all, paths = append(all, f), left
			}
		}
		if s.tank.Empty() {
			break
		}
	}
	return all, len(paths) == 0
}

// nested returns the fewest functions that rank all paths, or else one path while they do not rise on the others.
func (s synthesis) nested(paths []path) []function {
	for depth := 1; depth <= mostPhases; depth++ {
		for only := -1; only < len(paths) && (only < 0 || len(paths) > 1) && !s.tank.Empty(); only++ {
			p := newProgram(s.Store, s.tank, depth, s.measures)
			for i, path := range paths {
				if only < 0 || i == only {
					p.ranks(path)
				} else {
					p.falls(path, 0)
				}
			}
			if p.feasible() {
				return p.solution()
			}
		}
	}
	return nil
}

// phase returns a function without a bound, which falls on some path and rises on none. What is left is the time when it is negative.
func (s synthesis) phase(paths []path) []function {
	p := newProgram(s.Store, s.tank, 1, s.measures)
	for _, path := range paths {
		p.falls(path, 0)
	}
	p.fix(p.unknowns[0][0])
	for _, path := range slices.Backward(paths) {
		for i := 2; i < 2*s.measures; i++ { // Each sign of each coefficient leads to another function.
			mark := p.tableau.Mark()
			if p.falls(path, 1); p.sign(p.unknowns[0][i/2], i%2 == 0) && p.feasible() {
				found := p.solution()
				if _, gained := s.without(paths, found[0]); gained {
					return found
				}
			}
			if p.retract(mark); s.tank.Empty() {
				return nil
			}
		}
	}
	return nil
}

// without returns what is left of some paths where a function does not fall from at least 0, and whether that is less.
func (s synthesis) without(paths []path, f function) (left []path, gained bool) {
	for _, p := range paths {
		before, after := f.of(s.Store, p.before), f.of(s.Store, p.after)
		falls, bounded := s.Lt(after, before), s.Le(s.Zero, before)
		if _, possible := s.narrowed(p, falls, bounded); !possible {
			left = append(left, p)
			continue
		}
		gained = true
		for _, conditions := range [][]*logic.Term{{s.Not(falls)}, {falls, s.Not(bounded)}} {
			if rest, possible := s.narrowed(p, conditions...); possible {
				left = append(left, rest)
			}
		}
	}
	return left, gained
}

// narrowed returns a path with more conditions, and whether any iteration may be left in it.
func (s synthesis) narrowed(p path, conditions ...*logic.Term) (_ path, possible bool) {
	p.literals = slices.Concat(p.literals, s.And(conditions...).Conjuncts())
	return p, s.solver.Refute(s.tank, p.literals...) != smt.Unsat
}
