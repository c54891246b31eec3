package witness

import (
	"cmp"
	"container/heap"

	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// A turn is a run that waits. It goes on from a state, in which it must first
// meet a constraint, if it has one.
type turn struct {
	from       *state
	path       arith.Path
	constraint *arith.Constraint
	only       *ir.Claim // it serves only to evaluate this annotation
}

// A site is a decision in the program, and which way it was not taken.
type site struct {
	node      ir.Node
	claim     *ir.Claim
	decision  int
	way       bool
	promising bool // Such runs queue apart, or they would drown among those that do nothing new.
}

// A queue holds the turns that wait at one site.
type queue struct {
	site
	turns  []turn
	served int
	order  int
}

// An agenda orders the turns. Sites are served in rotation, those near a goal
// first. A site serves its oldest and its newest turn alternately: the one leads
// to short runs, the other deep into loops.
type agenda struct {
	queues   map[site]*queue
	waiting  []*queue // a heap of those that are not empty
	distance map[ir.Node]int
	dropped  bool // a turn that led to no goal
}

func (a *agenda) add(at site, t turn) {
	q := a.queues[at]
	if q == nil {
		q = &queue{site: at, order: len(a.queues)}
		a.queues[at] = q
	}
	if q.turns = append(q.turns, t); len(q.turns) == 1 {
		heap.Push(a, q)
	}
}

// next returns a turn from which a goal can be reached, if there is one.
func (a *agenda) next() (t turn, ok bool) {
	for len(a.waiting) > 0 && !ok {
		q := a.waiting[0]
		if _, ok = a.distance[q.node]; !ok {
			q.turns, a.dropped = nil, true
		} else if q.served++; q.served%2 == 1 {
			t, q.turns = q.turns[0], q.turns[1:]
		} else {
			t, q.turns = q.turns[len(q.turns)-1], q.turns[:len(q.turns)-1]
		}
		if len(q.turns) == 0 {
			heap.Pop(a)
		} else {
			heap.Fix(a, 0)
		}
	}
	return t, ok
}

// aim measures how far each node is from the nearest of the targets, going back
// along the edges for which within holds.
func (a *agenda) aim(g *ir.Graph, targets []ir.Node, within func(*ir.Edge) bool) {
	a.distance = make(map[ir.Node]int, len(a.distance))
	for _, q := range targets {
		a.distance[q] = 0
	}
	for i := 0; i < len(targets); i++ {
		for _, edge := range g.In(targets[i]) {
			if _, known := a.distance[edge.From]; !known && within(edge) {
				a.distance[edge.From], targets = a.distance[edge.To]+1, append(targets, edge.From)
			}
		}
	}
	heap.Init(a)
}

// The rest is heap.Interface.

func (a *agenda) Len() int      { return len(a.waiting) }
func (a *agenda) Swap(i, j int) { a.waiting[i], a.waiting[j] = a.waiting[j], a.waiting[i] }

func (a *agenda) Less(i, j int) bool {
	p, q := a.waiting[i], a.waiting[j]
	return cmp.Or(turnCost*(p.served-q.served)+a.distance[p.node]-a.distance[q.node], q.order-p.order) < 0
}

func (a *agenda) Push(item any) {
	if q, ok := item.(*queue); ok {
		a.waiting = append(a.waiting, q)
	}
}

func (a *agenda) Pop() any {
	last := a.waiting[len(a.waiting)-1]
	a.waiting = a.waiting[:len(a.waiting)-1]
	return last
}
