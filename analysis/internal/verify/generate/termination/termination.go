// Package termination guesses why a loop ends, which is a ranking function, or why it need not, which is
// a recurrent set. Both grow from the solver's counterexamples. Nothing here is trusted: the certifier checks each guess.
package termination

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Subject is a loop, with the invariants that are proved so far.
type Subject struct {
	*certify.Certifier
	Loop *system.Loop
}

// Drifts proposes invariants that say what the inner loops do to an iteration of the subject: which way
// they move a variable, a sum or a difference, and that they either change nothing or stop close to their guard.
func (s Subject) Drifts() certify.Invariants {
	const mostPaired = 4
	t, guesses := s.Terms, make(certify.Invariants, len(s.Loops))
	for _, inner := range s.Loops {
		if inner == s.Loop || !s.Loop.Holds(inner) {
			continue
		}
		var moves, still []*logic.Term
		for v := range inner.Modified.Intersect(s.Nodes[inner.Head].Live).All() {
			if variable := s.Variables[v]; variable.Sort == logic.Int && s.Nodes[s.Loop.Head].Live.Has(v) {
				move := t.Sub(variable, s.AtEntry(variable))
				moves, still = append(moves, move), append(still, t.IsZero(move))
			}
		}
		for i, move := range moves[:min(len(moves), mostPaired)] {
			for _, other := range moves[:i] {
				moves = append(moves, t.Add(move, other), t.Sub(move, other))
			}
		}
		for _, move := range moves {
			guesses[inner.Index] = append(guesses[inner.Index], t.Le(move, t.Zero), t.Le(t.Zero, move))
		}
		for _, test := range (Subject{s.Certifier, inner}).tests() {
			if test.Kind == logic.AtMostZero && len(still) > 0 {
				guesses[inner.Index] = append(guesses[inner.Index], t.Or(t.And(still...), t.Le(test.Args[0], t.One)))
			}
		}
	}
	return guesses
}

// tests lists the comparisons on the loop's edges that can be made at its head too.
func (s Subject) tests() (tests []*logic.Term) {
	for _, e := range s.edges() {
		e.Guard.Walk(func(f *logic.Term) bool {
			if (f.Kind == logic.AtMostZero || f.Kind == logic.IsZero) && s.isLive(f) && !slices.Contains(tests, f) {
				tests = append(tests, f)
			}
			return f.Kind == logic.And || f.Kind == logic.Or || f.Kind == logic.Not
		})
	}
	return tests
}

// edges lists those that lead from a node of the loop to another.
func (s Subject) edges() []*system.Edge {
	return slices.DeleteFunc(slices.Clone(s.Edges), func(e *system.Edge) bool {
		return !s.Loop.Holds(s.Nodes[e.From].Loop) || !s.Loop.Holds(s.Nodes[e.To].Loop)
	})
}

// Reads reports whether the loop takes values from a channel.
func (s Subject) Reads() bool {
	return slices.ContainsFunc(s.edges(), func(e *system.Edge) bool { return e.Reads })
}

func (s Subject) isLive(t *logic.Term) bool {
	return !t.Mentions(func(v *logic.Term) bool { return !s.Nodes[s.Loop.Head].Live.Has(int(v.Index)) })
}

func (s Subject) varies(t *logic.Term) bool {
	return t.Mentions(func(v *logic.Term) bool { return s.Loop.Modified.Has(int(v.Index)) })
}
