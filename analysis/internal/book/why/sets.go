package why

import (
	"context"
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/bitset"
)

// The analyses of sets are distributive, so a fact can be followed item by item, on
// the exploded graph of Reps, Horwitz and Sagiv (1995). An item is "raised" if it
// puts a set higher in the order: a member of a least solution, or one that a greatest
// solution lacks. One path shows that an item is raised; that it is not holds of all paths.

// A point is a node of the exploded graph.
type point struct {
	node ir.Node
	item int
}

// A link leads one edge against the flow.
type link struct {
	point
	edge   *ir.Edge
	before *link // nearer to the point that was asked about
	last   bool  // the edge itself raises the item, or stops it
}

type explorer struct {
	*registry.System
	flows map[*ir.Edge]map[int][]int // for each item, the other items that raise it
}

func ofMembers(ctx context.Context, s *registry.System, q ir.Node, text string) (*Answer, error) {
	items, err := s.Sets.Items(text)
	if err != nil {
		return nil, err
	}
	x := &explorer{s, map[*ir.Edge]map[int][]int{}}
	if members := slices.DeleteFunc(slices.Clone(items), func(item int) bool { return !s.Set(s.Fact(q)).Has(item) }); len(members) > 0 {
		items = members
	}
	var answers []*Answer
	for _, item := range items[:min(len(items), maxListed)] {
		answers = append(answers, x.explain(ctx, point{q, item}))
	}
	answers[0].Others = answers[1:]
	if more := len(items) - maxListed; more > 0 {
		answers[maxListed-1].Notes = append(answers[maxListed-1].Notes, fmt.Sprintf("%d more mention %s; ask for them one by one.", more, text))
	}
	return answers[0], ctx.Err()
}

func (x *explorer) raised(set dataflow.Set, item int) bool { return set.Has(item) != x.Sets.Greatest }
func (x *explorer) raisedAt(p point) bool                  { return x.raised(x.Set(x.Fact(p.node)), p.item) }

// after returns what an edge makes of the set in which only the given items are raised.
func (x *explorer) after(e *ir.Edge, items ...int) dataflow.Set {
	if x.Sets.Greatest {
		return x.Sets.Transfer(e, x.Sets.Universe().Minus(bitset.Of(items...)))
	}
	return x.Sets.Transfer(e, bitset.Of(items...))
}

// sources returns the items before an edge that raise an item after it.
func (x *explorer) sources(e *ir.Edge, item int) (items []int) {
	if x.raised(x.after(e, item), item) {
		items = []int{item}
	}
	if x.Sets.KillGen != nil {
		return items
	}
	if x.flows[e] == nil {
		x.flows[e] = map[int][]int{}
		for source := range x.Sets.Universe().All() {
			for target := range x.after(e, source).Minus(bitset.Of(source)).All() {
				x.flows[e][target] = append(x.flows[e][target], source)
			}
		}
	}
	return append(items, x.flows[e][item]...)
}

// search goes breadth first against the flow, through the points that are as raised as
// the first. It returns the ends, nearest first: the start of the flow, and the edges
// that raise the item whatever comes before, or that stop it.
func (x *explorer) search(ctx context.Context, from point, most int) (ends []*link) {
	raised, seen := x.raisedAt(from), map[point]bool{from: true}
	for queue := []*link{{point: from}}; len(queue) > 0 && len(ends) < most && ctx.Err() == nil; queue = queue[1:] {
		at := queue[0]
		if at.last || at.node == x.Flow.Start() && x.raised(x.Set(x.Initial()), at.item) == raised {
			ends = append(ends, at)
		}
		if at.last {
			continue
		}
		for _, e := range x.Flow.Entering(at.node) {
			sources := x.sources(e, at.item)
			if raised && x.raised(x.after(e), at.item) || !raised && sources == nil {
				queue = append(queue, &link{point{x.Flow.Source(e), at.item}, e, at, true})
				continue
			}
			for _, item := range sources {
				if next := (point{x.Flow.Source(e), item}); !seen[next] && x.raisedAt(next) == raised {
					seen[next], queue = true, append(queue, &link{next, e, at, false})
				}
			}
		}
	}
	return ends
}

func (x *explorer) explain(ctx context.Context, p point) *Answer {
	raised, words := x.raisedAt(p), wordsOf(x.Sets)
	a := &Answer{Holds: x.Sets.Reported(x.Set(x.Fact(p.node))).Has(p.item), Path: []Step{}}
	most := maxListed + 1
	if raised {
		most = 1
	}
	ends := x.search(ctx, p, most)
	a.Message = words.claim(x.Sets.Name(p.item), x.Graph.Name(p.node), raised)
	if ends == nil {
		a.Message += ": " + words.vacuous + "."
		return a
	}
	for at := ends[0]; at.edge != nil; at = at.before {
		a.Path = append(a.Path, stepOf(x.Graph, at.edge, words.note(x.Sets, at, raised)...))
	}
	if x.Sets.Spec().Backward {
		slices.Reverse(a.Path)
	}
	a.Message += words.reason(raised, len(a.Path) > 0, x.Sets.Name(ends[0].item))
	if !ends[0].last && len(a.Path) > 0 {
		a.Notes = append(a.Notes, capital(words.atStart(raised, x.Sets.Name(ends[0].item)))+".")
	}
	x.listEnds(a, ends[1:])
	return a
}

// listEnds adds the ways in which the other paths end.
func (x *explorer) listEnds(a *Answer, ends []*link) {
	var edges []*ir.Edge
	lead := "Other paths are decided by these edges"
	for _, end := range ends[:min(len(ends), maxListed-1)] {
		if end.last && !slices.Contains(edges, end.edge) && !slices.ContainsFunc(a.Path, func(s Step) bool { return s.Edge == end.edge }) {
			edges, a.Edges = append(edges, end.edge), append(a.Edges, stepOf(x.Graph, end.edge))
		}
	}
	if len(ends) >= maxListed {
		lead += ", among others"
	}
	if edges != nil {
		a.Notes = append(a.Notes, lead+":")
	}
}
