package witness

import (
	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// A loop is a Loop region's place in the graph. Its edges are consecutive.
type loop struct {
	region *ir.Region
	head   ir.Node
	first  int // the index of its first edge
}

func loopOf(g *ir.Graph, region *ir.Region) loop {
	head, _ := g.Ends(region)
	return loop{region, head, g.Out(head)[0].Index}
}

func (l loop) holds(edge *ir.Edge) bool {
	return edge != nil && l.first <= edge.Index && edge.Index < l.first+l.region.Edges
}

// A loopHistory is what a run remembers in order to notice that it repeats itself.
type loopHistory struct {
	visits  *arith.Table[visit] // the latest at each loop, since it was entered
	changes *list[change]
	reads   int
}

type visit struct {
	iteration int
	memories  *arith.Table[struct{}] // of this visit and the earlier ones
	changes   *list[change]
	reads     int
}

// A change is a cell and the value that it had before.
type change struct {
	cell
	old arith.Term
}

func (x *explorer) noteChange(at cell, old arith.Term) {
	if x.loops.visits != nil {
		x.loops.changes = x.loops.changes.push(change{at, old})
	}
}

// atLoopHead looks for a repetition at the head of a loop. It returns false if the
// run need not go on, because another has been in this state or it is another's turn.
func (x *explorer) atLoopHead() bool {
	loops := x.loopsAt[x.node]
	if len(loops) == 0 {
		return true
	}
	if x.idle > patience {
		x.suspend()
		return false
	}
	for _, l := range loops { // innermost first: a do … while shares its head with a loop that opens it
		if x.open[Goal{Event: Repeats, Region: l.region}] {
			x.visit(l)
		}
		if x.round = l.holds(x.arrival); x.round {
			break
		}
	}
	key := x.memoryKey.With(x.path.Key()).With(arith.Key(x.node)).With(arith.Key(x.init))
	isNew := !x.explored[key]
	x.explored[key] = true
	return isNew
}

func (x *explorer) visit(l loop) {
	goal, name := Goal{Event: Repeats, Region: l.region}, arith.Key(l.first).With(arith.Key(l.region.Edges))
	var last visit
	if l.holds(x.arrival) {
		last, _ = x.loops.visits.Get(name)
	}
	if _, again := last.memories.Get(x.memoryKey); again {
		x.found(goal, &x.state, arith.Term{})
	} else if last.iteration > 0 && last.iteration <= repeatProbes && last.reads == x.loops.reads {
		x.probe(goal, last)
	}
	x.spent += 4
	memories := last.memories.Set(x.memoryKey, struct{}{})
	x.loops.visits = x.loops.visits.Set(name, visit{last.iteration + 1, memories, x.loops.changes, x.loops.reads})
}

// probe asks for inputs on which the last iteration changed nothing, as x := x - y
// does when y is 0.
func (x *explorer) probe(goal Goal, last visit) {
	var changes []change
	for c := x.loops.changes; c != last.changes; c = c.rest {
		changes = append(changes, c.item)
	}
	x.spent += len(changes)
	var unchanged []arith.Constraint
	compared := map[cell]bool{}
	for i := len(changes) - 1; i >= 0; i-- {
		if c := changes[i]; !compared[c.cell] {
			compared[c.cell] = true
			same := arith.Equal(c.old, x.load(c.cell))
			if n, constant := same.Term().Constant(); constant && !n.IsZero() {
				return
			}
			unchanged = append(unchanged, same)
		}
	}
	still := x.state
	var answer arith.Answer
	if still.path, answer = x.solve(x.path, unchanged...); answer == arith.Satisfiable {
		x.found(goal, &still, arith.Term{})
	}
}
