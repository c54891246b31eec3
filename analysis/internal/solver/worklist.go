package solver

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// A Strategy is an order in which to enforce constraints (chapter 4).
type Strategy string

// The strategies. All but the first are representations of the worklist.
const (
	Chaotic          Strategy = "chaotic"           // figure 4.1
	Set              Strategy = "set"               // figure 4.5
	LIFO             Strategy = "lifo"              // figure 4.6
	FIFO             Strategy = "fifo"              // figure 4.7
	RoundRobin       Strategy = "round-robin"       // figure 4.13
	ReversePostorder Strategy = "reverse-postorder" // figure 4.15
	StrongComponents Strategy = "strong-components" // figure 4.18
	NaturalLoops     Strategy = "natural-loops"     // figure 4.22; only for reducible graphs
)

// Strategies lists the strategies in the book's order.
func Strategies() []Strategy {
	return []Strategy{Chaotic, Set, LIFO, FIFO, RoundRobin, ReversePostorder, StrongComponents, NaturalLoops}
}

// DefaultStrategy is one that stays quick on large programs. Nodes are numbered
// much as the text runs, so taking the lowest first finishes each loop before
// what follows it; but against the flow that order is the worst.
func DefaultStrategy(backward bool) Strategy {
	if backward {
		return RoundRobin
	}
	return Set
}

// ErrWrongWorklist says that a variant is not one of the strategy that was chosen.
var ErrWrongWorklist = errors.New("the variant does not fit this worklist")

func (o Options) fit(strategy Strategy) error {
	switch {
	case o.Whole && strategy != StrongComponents && strategy != NaturalLoops:
		return fmt.Errorf("%w: only %s and %s have components, and not %s", ErrWrongWorklist, StrongComponents, NaturalLoops, strategy)
	case o.OnlyStart && strategy == Chaotic:
		return fmt.Errorf("%w: %s inserts no nodes", ErrWrongWorklist, strategy)
	}
	return nil
}

// A worklist holds the nodes that must be reconsidered (section 4.1). A new one is empty.
type worklist interface {
	empty() bool
	insert(ir.Node)
	extract() ir.Node
	fmt.Stringer
}

func newWorklist(strategy Strategy, flow *ir.Flow, whole bool) (worklist, error) {
	g := flow.Graph
	switch strategy {
	case Set:
		ascending := make([]ir.Node, g.Nodes())
		for q := range ascending {
			ascending[q] = ir.Node(q)
		}
		return newOrderedSet(g, ascending), nil
	case LIFO:
		return &stack{g: g}, nil
	case FIFO:
		return &queue{g: g}, nil
	case RoundRobin:
		return &roundRobin{order: flow.SpanningTree().Order, current: queue{g: g}}, nil
	case ReversePostorder:
		return newRounds(g, [][]ir.Node{flow.SpanningTree().Order}), nil
	case StrongComponents:
		return throughStrongComponents(flow.SpanningTree(), whole), nil
	case NaturalLoops:
		return throughNaturalLoops(flow.SpanningTree(), whole)
	default:
		return nil, fmt.Errorf("unknown worklist %q", strategy)
	}
}

// A stack is the worklist of figure 4.6. Like the queue, it may hold a node twice.
type stack struct {
	g     *ir.Graph
	nodes []ir.Node // the head is last
}

func (s *stack) empty() bool      { return len(s.nodes) == 0 }
func (s *stack) insert(q ir.Node) { s.nodes = append(s.nodes, q) }

func (s *stack) extract() ir.Node {
	head := s.nodes[len(s.nodes)-1]
	s.nodes = s.nodes[:len(s.nodes)-1]
	return head
}

func (s *stack) String() string {
	first := slices.Clone(s.nodes[max(0, len(s.nodes)-maxListed-1):])
	slices.Reverse(first)
	return "[" + list(s.g, slices.Values(first)) + "]"
}

// A queue is the worklist of figure 4.7.
type queue struct {
	g     *ir.Graph
	nodes []ir.Node
}

func (u *queue) empty() bool      { return len(u.nodes) == 0 }
func (u *queue) insert(q ir.Node) { u.nodes = append(u.nodes, q) }
func (u *queue) String() string   { return "[" + list(u.g, slices.Values(u.nodes)) + "]" }

func (u *queue) extract() ir.Node {
	head := u.nodes[0]
	u.nodes = u.nodes[1:]
	return head
}

// roundRobin is the worklist (V, t) of figure 4.13.
type roundRobin struct {
	order   []ir.Node // reverse postorder
	current queue
	again   bool
}

func (r *roundRobin) empty() bool    { return r.current.empty() && !r.again }
func (r *roundRobin) insert(ir.Node) { r.again = true }
func (r *roundRobin) String() string { return fmt.Sprintf("(%v, %v)", &r.current, r.again) }

func (r *roundRobin) extract() ir.Node {
	if r.current.empty() {
		r.current.nodes, r.again = r.order, false
	}
	return r.current.extract()
}

// maxListed is how many nodes of a worklist a trace names.
const maxListed = 40

func list(g *ir.Graph, nodes iter.Seq[ir.Node]) string {
	var names []string
	for q := range nodes {
		if len(names) == maxListed {
			names = append(names, "…")
			break
		}
		names = append(names, g.Name(q))
	}
	return strings.Join(names, ", ")
}
