package termination

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/smt"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/internal/bigint"
)

const (
	mostDistances = 3  // that are tried as they are
	mostMeasures  = 16 // in one ranking function
	mostExtremes  = 2  // comparisons whose sides give a minimum and a maximum
	mostPaths     = 32
)

// Distances proposes the ranking functions that the loop's first tests suggest: n - i for i < n.
func (s Subject) Distances() (guesses []certify.Ranking) {
	for _, test := range s.tests() {
		if test.Kind == logic.AtMostZero && s.varies(test) && len(guesses) < mostDistances {
			distance := s.raised(s.Terms.Neg(test.Args[0]))
			if constant, _, monomials := distance.Linear(); len(monomials) == 1 && !constant.IsZero() { // Most likely it was written i < 10.
				distance = s.Terms.Plus(distance, 1)
			}
			guesses = append(guesses, certify.Ranking{Functions: []*logic.Term{distance}, Stride: 1})
		}
	}
	return guesses
}

// raised drops a negative constant, which no ranking function needs.
func (s Subject) raised(f *logic.Term) *logic.Term {
	constant, _, _ := f.Linear()
	return s.Terms.Sub(f, s.Terms.Number(bigint.Min(constant, bigint.Int{})))
}

// A Template says which ranking functions are sought.
type Template struct {
	Stride int
	// Piecewise lets them have, besides variables, the other terms that the loop tests, and minima and maxima.
	Piecewise bool
}

// Rank proposes a ranking function. It finds one for the paths that it knows, and asks the solver for a path that it does not fit.
func (s Subject) Rank(tank *fuel.Tank, template Template) (guess certify.Ranking, found bool) {
	over, measures := s.Unroll(s.Loop, template.Stride), s.measures(template.Piecewise)
	guess.Stride = template.Stride
	var paths []path
	for len(paths) < mostPaths && !tank.Empty() {
		if s.Solver.Check(tank, s.Unranked(over, guess.Functions)...) == smt.Unsat {
			return guess, true
		}
		model := s.Solver.Model()
		if model == nil {
			break
		}
		next := s.pathOf(tank, model, over, measures)
		if slices.ContainsFunc(paths, func(p path) bool { return slices.Equal(p.literals, next.literals) }) {
			break
		}
		paths = append(paths, next)
		functions, ranked := synthesis{s.Terms, smt.New(s.Terms), tank, len(measures)}.rank(paths)
		if !ranked {
			break
		}
		guess.Functions = nil
		for _, f := range functions {
			guess.Functions = append(guess.Functions, s.raised(f.of(s.Terms, measures)))
		}
	}
	return guess, false
}

// A path is a polyhedron that holds some iterations, with the value of each measure before and after them.
type path struct{ literals, before, after []*logic.Term }

func (s Subject) pathOf(tank *fuel.Tank, model *logic.Model, over certify.Iterations, measures []*logic.Term) (found path) {
	p := newImplicant(s.Terms, model, true)
	for _, f := range over.Given {
		p.add(f)
	}
	for _, measure := range measures {
		found.before = append(found.before, p.value(s.In(over.From, measure)))
		found.after = append(found.after, p.value(s.In(over.To, measure)))
	}
	found.literals = p.literals
	tank.Spend(p.evaluator.Steps + 10*len(p.seen))
	return found
}

// measures lists the terms of which a ranking function is a linear combination. The first is 1, and the plainest follow.
func (s Subject) measures(piecewise bool) []*logic.Term {
	measures := []*logic.Term{s.Terms.One}
	add := func(m *logic.Term) {
		if m.Sort == logic.Int && len(measures) < mostMeasures && !slices.Contains(measures, m) {
			measures = append(measures, m)
		}
	}
	live := s.Nodes[s.Loop.Head].Live
	for _, e := range s.edges() {
		mentioned := []*logic.Term{e.Guard}
		for _, update := range e.Updates {
			mentioned = append(mentioned, update.Value)
		}
		for _, t := range mentioned {
			t.Variables(func(v *logic.Term) {
				if live.Has(int(v.Index)) {
					add(v)
				}
			})
		}
	}
	if !piecewise {
		return measures
	}
	for _, test := range s.tests() {
		_, _, monomials := test.Args[0].Linear()
		for _, m := range monomials {
			add(m)
		}
	}
	for _, extreme := range s.extremes() {
		add(extreme)
	}
	return measures
}

// extremes returns min(a, b) and max(a, b) for the first tests of a against b that may go either way.
func (s Subject) extremes() (extremes []*logic.Term) {
	t, tests := s.Terms, s.tests()
	var directions []*logic.Term
	for _, test := range tests {
		direction, _ := t.Direction(test.Args[0])
		twoWay := test.Kind == logic.IsZero || slices.ContainsFunc(tests, func(other *logic.Term) bool {
			d, _ := t.Direction(other.Args[0])
			return other != test && d == direction
		})
		if !twoWay || !s.varies(test) || slices.Contains(directions, direction) || len(directions) == mostExtremes {
			continue
		}
		directions = append(directions, direction)
		a, b := t.Zero, t.Zero
		constant, coefs, monomials := test.Args[0].Linear()
		for i, m := range monomials {
			if coefs[i].Sign() > 0 {
				a = t.Add(a, t.Scale(coefs[i], m))
			} else {
				b = t.Sub(b, t.Scale(coefs[i], m))
			}
		}
		if a == t.Zero {
			a = t.Number(constant)
		} else if b == t.Zero {
			b = t.Number(constant.Neg())
		}
		extremes = append(extremes, t.Ite(t.Le(a, b), a, b), t.Ite(t.Le(a, b), b, a))
	}
	return extremes
}
