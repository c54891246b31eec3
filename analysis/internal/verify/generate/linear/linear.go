// Package linear guesses linear invariants by abstract interpretation of a System, over
// unions of convex polyhedra with congruences. Nothing here is trusted: the certifier checks each guess.
package linear

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/generate/linear/cases"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A Precision says how many cases are kept apart: anywhere, and at the head of a loop.
type Precision struct{ Width, HeadWidth int }

// An analysis solves one System by Bourdoncle's recursive strategy: inner loops first, in each round of an outer one.
type analysis struct {
	*layout
	Precision
	// members lists the nodes and inner heads directly in each loop; those outside all loops come last.
	members    [][]int
	along      []cases.Set // at the end of each edge
	heads      [][]cases.Set
	partitions []*cases.Partition
	// provisional says that a loop around the present node is not stable yet, and deferred that an inner loop waits for that.
	provisional, deferred bool
}

// Guess returns candidates for each loop that it solves before the fuel runs out.
func Guess(tank *fuel.Tank, s *system.System, precision Precision) certify.Invariants {
	a := &analysis{
		layout: newLayout(tank, s), Precision: precision, members: make([][]int, len(s.Loops)+1),
		along: make([]cases.Set, len(s.Edges)), heads: make([][]cases.Set, len(s.Loops)), partitions: make([]*cases.Partition, len(s.Nodes)),
	}
	if precision.Width == 1 {
		a.space.PreferPlain()
	}
	for q, node := range s.Nodes {
		loop := node.Loop
		if s.HeadedBy(q) != nil {
			loop = loop.Outer
		}
		if loop != nil {
			a.members[loop.Index] = append(a.members[loop.Index], q)
		} else if len(s.Loops) > 0 && q <= s.Loops[len(s.Loops)-1].Head {
			a.members[len(s.Loops)] = append(a.members[len(s.Loops)], q)
		}
	}
	guesses := make(certify.Invariants, len(s.Loops))
	for _, q := range a.members[len(s.Loops)] {
		if a.visit(q); a.space.Exhausted() {
			break
		}
		for _, loop := range s.Loops {
			if loop.Outermost().Head == q {
				for _, head := range a.heads[loop.Index] {
					guesses[loop.Index] = append(guesses[loop.Index], a.formulas(loop, head)...)
				}
			}
		}
	}
	return guesses
}

func (a *analysis) visit(q int) {
	entry := cases.Of(cases.Everything(a.space))
	if q > 0 {
		entry = a.arriving(q, false)
	}
	if loop := a.HeadedBy(q); loop != nil {
		a.solve(loop, entry)
	} else {
		a.leave(q, entry)
	}
}

// arriving joins the states on the edges that lead forward, or else back, to a node.
func (a *analysis) arriving(q int, back bool) (state cases.Set) {
	for _, edge := range a.Nodes[q].In {
		if edge.From >= q == back {
			state = a.partition(q).Join(state, a.along[edge.Index])
		}
	}
	return state
}

func (a *analysis) leave(q int, state cases.Set) {
	for _, edge := range a.Nodes[q].Out {
		a.along[edge.Index] = a.transfer(edge, state, a.partition(q))
		if len(a.along[edge.Index]) > a.Width {
			a.along[edge.Index] = a.partition(edge.To).Merge(a.along[edge.Index], a.Width)
		}
	}
}

// iterate runs the body of a loop once.
func (a *analysis) iterate(loop *system.Loop, head cases.Set) (back cases.Set) {
	a.leave(loop.Head, head)
	for _, q := range a.members[loop.Index] {
		a.visit(q)
	}
	return a.arriving(loop.Head, true)
}

// solve finds the state at the head of a loop. While an outer loop is not stable, an inner
// one whose results nothing uses is only passed through: that makes the cost of a nest a sum, not a product.
func (a *analysis) solve(loop *system.Loop, entry cases.Set) {
	provisional, deferred := a.provisional, a.deferred
	if provisional && a.leavesNoResult(loop) {
		a.iterate(loop, entry.Map(func(s *cases.Shape) *cases.Shape { return s.Forget(a.modified(loop)...) }))
		a.deferred = true
		return
	}
	a.provisional, a.deferred = true, false
	head, back := a.widen(loop, entry)
	a.heads[loop.Index], a.provisional = []cases.Set{head}, provisional
	// One step of narrowing recovers bounds that widening overshot.
	p := a.partition(loop.Head)
	narrowed := p.Merge(slices.Concat(entry, back), a.HeadWidth)
	switch {
	case (!provisional || a.Width > 1) && !p.Leq(head, narrowed) && p.Leq(narrowed, head):
		a.heads[loop.Index] = append(a.heads[loop.Index], narrowed)
		a.iterate(loop, narrowed)
	case !provisional && a.deferred:
		a.iterate(loop, head)
	}
	a.deferred = a.deferred || deferred
}

// widen iterates until the head is stable. The first round only joins, so that the relations between two iterations show.
func (a *analysis) widen(loop *system.Loop, entry cases.Set) (head, back cases.Set) {
	const mostRounds = 40
	p, frame := a.partition(loop.Head), a.frame(loop, entry)
	head = p.Merge(entry, a.HeadWidth)
	back = a.iterate(loop, head)
	for round := 0; !p.Leq(back, head) && !a.space.Exhausted(); round++ {
		if round == mostRounds {
			a.space.Exhaust()
		}
		head = p.Widen(head, back, round > 0).Map(func(s *cases.Shape) *cases.Shape { return s.Assume(frame...) })
		back = a.iterate(loop, head)
	}
	return head, back
}

// modified returns the dimensions that matter at the head of a loop, and that it changes.
func (a *analysis) modified(loop *system.Loop) (dimensions []int) {
	for v := range loop.Modified.Intersect(a.Nodes[loop.Head].Live).All() {
		if a.dimension[v] > 0 {
			dimensions = append(dimensions, a.dimension[v])
		}
	}
	return dimensions
}

// leavesNoResult reports whether every tracked variable that a loop changes is dead where the loop is left.
func (a *analysis) leavesNoResult(loop *system.Loop) bool {
	for _, edge := range a.Edges {
		if loop.Holds(a.Nodes[edge.From].Loop) && !loop.Holds(a.Nodes[edge.To].Loop) {
			for v := range loop.Modified.Intersect(a.Nodes[edge.To].Live).All() {
				if a.dimension[v] > 0 {
					return false
				}
			}
		}
	}
	return true
}

// frame returns the inequalities on entry to a loop that speak only of what it leaves alone, and that widening might lose.
func (a *analysis) frame(loop *system.Loop, entry cases.Set) []cases.Form {
	hull := entry.Hull()
	if hull == nil {
		return nil
	}
	if hull = hull.Forget(a.modified(loop)...); hull == nil {
		return nil
	}
	_, inequalities := hull.Hull().Constraints()
	return inequalities
}

// partition returns how cases are told apart and widened at a node: by the System's own tests of what is live there.
func (a *analysis) partition(q int) *cases.Partition {
	if a.partitions[q] != nil {
		return a.partitions[q]
	}
	p := &cases.Partition{Width: a.Width, HeadWidth: a.HeadWidth}
	a.partitions[q] = p
	loop := a.HeadedBy(q)
	if loop == nil && a.Width == 1 {
		return p
	}
	tests := a.testsAt(q)
	if a.Width > 1 {
		p.Predicates = tests
	}
	if loop != nil {
		p.Candidates = append(a.differences(loop), tests...)
	}
	return p
}
