// Package cosat overapproximates which guards of a choice can hold together
// (section 7.6, with exercises 7.61 and 7.62).
//
// Like the book it knows no arithmetic: x > 0 excludes x <= 0, but x = 0 does
// not exclude x = 1.
package cosat

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// The budgets. A step marks one node.
const (
	// MaxGuards is the most guards that are compared pair by pair.
	MaxGuards      = 1000
	stepsPerPair   = 20_000
	stepsPerChoice = 4_000_000
)

// Pairs returns, for each guard i, every j with j cosat i, in ascending order.
// If exact is false a budget ran out, and the undecided pairs are among them.
func Pairs(guards []*ir.Expr) (rivals [][]int, exact bool) {
	s := solver{dag: dag{refs: map[node]ref{}}}
	truth := s.intern(node{kind: ir.True})
	roots := make([]ref, len(guards))
	for i, guard := range guards {
		roots[i] = s.add(guard)
	}
	s.marked = make([]bool, 2*len(s.nodes))
	s.marked[truth] = true

	rivals, exact = make([][]int, len(guards)), true
	left := stepsPerChoice
	for i := range roots {
		for j := i + 1; j < len(roots); j++ {
			granted := min(left, stepsPerPair)
			s.steps = granted
			if s.sat(roots[i], roots[j]) {
				rivals[i], rivals[j] = append(rivals[i], j), append(rivals[j], i)
				exact = exact && s.steps > 0
			}
			left -= granted - s.steps
		}
	}
	return rivals, exact
}

// A solver is the function sat of figure 7.29. It builds the conjunctions of the
// disjunctive normal form one literal at a time, and at a contradiction drops
// all that begin alike, so the whole form never exists.
type solver struct {
	dag
	marked       []bool // by ref
	trail        []ref  // the marks, in the order in which they were made
	disjunctions []ref  // those that are marked
	pending      []ref
	steps        int // left; with none, all is taken to be satisfiable
}

// sat is sat⟦a ∧ b⟧.
func (s *solver) sat(a, b ref) bool {
	defer s.undo(0, 0)
	return s.mark(a, b) && s.choose(0)
}

// choose tries both sides of each marked disjunction, from the nth on.
func (s *solver) choose(n int) bool {
	if n == len(s.disjunctions) || s.steps == 0 {
		return true
	}
	negation := &s.nodes[s.disjunctions[n].node()]
	one, other := negation.left.not(), negation.right.not()
	if s.marked[one] || s.marked[other] {
		return s.choose(n + 1)
	}
	marks, disjunctions := len(s.trail), len(s.disjunctions)
	for _, side := range [...]ref{one, other} {
		if s.mark(side) && s.choose(n+1) {
			return true
		}
		s.undo(marks, disjunctions)
	}
	return false
}

// mark marks formulas and their conjuncts, and reports false at a contradiction.
func (s *solver) mark(formulas ...ref) bool {
	s.pending = append(s.pending[:0], formulas...)
	for len(s.pending) > 0 && s.steps > 0 {
		s.steps--
		r := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if s.marked[r] {
			continue
		}
		if s.contradicts(r) {
			return false
		}
		s.marked[r], s.trail = true, append(s.trail, r)
		switch n := &s.nodes[r.node()]; {
		case n.kind != ir.Logic:
		case r.negated():
			s.disjunctions = append(s.disjunctions, r)
		default:
			s.pending = append(s.pending, n.left, n.right)
		}
	}
	return true
}

// contradicts reports whether the marks hold ¬r, or a relation that excludes r.
func (s *solver) contradicts(r ref) bool {
	n := &s.nodes[r.node()]
	if n.kind != ir.Compare || r.negated() {
		return s.marked[r.not()]
	}
	less := r - 2*ref(slices.Index(relations[:], n.op))
	return s.marked[r.not()] || s.marked[less] || s.marked[less+2] || s.marked[less+4]
}

// undo keeps only the first marks and disjunctions.
func (s *solver) undo(marks, disjunctions int) {
	for _, r := range s.trail[marks:] {
		s.marked[r] = false
	}
	s.trail, s.disjunctions = s.trail[:marks], s.disjunctions[:disjunctions]
}
