package witness

import (
	"context"
	"slices"

	"github.com/pals-lsp/pals/internal/analysis/checker/witness/arith"
	"github.com/pals-lsp/pals/internal/analysis/ir"
)

// An explorer searches one stretch.
type explorer struct {
	ctx     context.Context
	program *ir.Program
	graph   *ir.Graph
	lengths Lengths
	effort  Effort
	*stretch

	entrance, exit ir.Node
	firstEdge      int
	loopsAt        map[ir.Node][]loop
	choiceAt       map[ir.Node]*ir.Region
	names          map[ir.Var]arith.Key

	agenda
	open      map[Goal]bool // not seen yet
	undecided map[Goal]bool // perhaps seen, but not confirmed
	aimed     bool          // the agenda knows the open goals
	forked    bool          // some decision depended on an input
	missed    bool          // some run was not followed
	taken     map[*ir.Edge]bool
	unvisited map[ir.Node]bool   // the targets to which no run has come yet
	explored  map[arith.Key]bool // states at the heads of loops, and variables with constant values
	spent     int
	limit     int
	result    *findings

	// The run in progress.
	state
	values *arith.Evaluator
	idle   int // edges since it took one that no run had taken

	// The node in progress.
	origin      state  // as the run came to it
	fork        *state // a copy of origin for postponed turns
	decisions   int
	halted      halt
	othersMayGo bool // a failure in one guard leaves others to be taken

	// The annotation in progress.
	claim *ir.Claim
	old   bool
	bound map[ir.Var]arith.Term
}

// survey finds the stretch in the graph.
func (x *explorer) survey() {
	statements := slices.DeleteFunc(slices.Clone(x.statements), func(r *ir.Region) bool { return r.Edges == 0 })
	if len(statements) > 0 {
		x.entrance, _ = x.graph.Ends(statements[0])
		_, x.exit = x.graph.Ends(statements[len(statements)-1])
		x.firstEdge = x.graph.Out(x.entrance)[0].Index
	}
	for _, statement := range statements {
		statement.Walk(0, func(r *ir.Region, _ int) bool {
			if r.Kind == ir.Loop {
				l := loopOf(x.graph, r)
				x.loopsAt[l.head] = slices.Insert(x.loopsAt[l.head], 0, l)
			}
			return r.HasLoop
		})
	}
	for _, goal := range x.goals {
		if x.open[goal] = true; goal.Event == Sticks {
			node, _ := x.graph.Ends(goal.Region)
			x.choiceAt[node] = goal.Region
		}
	}
	x.unvisited = map[ir.Node]bool{}
	for _, node := range x.targets() {
		x.unvisited[node] = true
	}
}

// noteVisit cuts the budget for the passage, once runs have come to all targets, to what it takes to come once more.
func (x *explorer) noteVisit() {
	if x.unvisited[x.node] {
		if delete(x.unvisited, x.node); len(x.unvisited) == 0 && x.passage(x.effort) > 0 {
			x.limit = min(x.limit, 2*x.spent+x.share(x.effort))
		}
	}
}

// explore runs the turns until the goals are met, the budget is spent or none is left.
func (x *explorer) explore(starts []state) (exhausted bool) {
	for _, s := range starts {
		s.node, s.arrival = x.entrance, nil
		x.add(site{node: x.entrance}, turn{from: &s, path: s.path})
	}
	for x.affordable() && x.ctx.Err() == nil {
		if !x.aimed {
			x.aim(x.graph, x.targets(), x.passable)
			x.aimed, x.spent = true, x.spent+len(x.distance)/4
		}
		t, ok := x.next()
		if !ok {
			return true
		}
		x.run(t)
	}
	return false
}

// affordable reports whether the search may go on. While no input has mattered it
// is plain enumeration, which is cheap and decides everything, so it may go further.
func (x *explorer) affordable() bool {
	return x.spent < x.limit || !x.forked && x.spent < min(x.effort.enumeration, x.result.left)
}

// passable reports whether a run can come to a goal over an edge. What lies
// behind a gap may happen, but is not worth a search.
func (x *explorer) passable(edge *ir.Edge) bool {
	x.missed = x.missed || edge.Index >= x.firstEdge && edge.Action.Kind == ir.Havoc
	return edge.Index >= x.firstEdge && edge.Action.Kind != ir.Havoc
}

// targets returns the nodes at which something is still to be seen.
func (x *explorer) targets() (nodes []ir.Node) {
	if x.passOn && len(x.result.frontier) == 0 {
		nodes = append(nodes, x.exit)
	}
	for _, goal := range x.goals {
		if x.open[goal] {
			nodes = append(nodes, x.nodesOf(goal)...)
		}
	}
	return nodes
}

func (x *explorer) nodesOf(goal Goal) (nodes []ir.Node) {
	switch {
	case goal.Action != nil:
		return []ir.Node{x.graph.EdgeOf(goal.Action).From}
	case goal.Check != nil:
		for action := range goal.Check.Owner.Actions() {
			nodes = append(nodes, x.graph.EdgeOf(action).From)
		}
		return nodes
	case goal.Claim != nil:
		goal.Region = goal.Claim.Owner
	}
	node, _ := x.graph.Ends(goal.Region)
	return []ir.Node{node}
}

func (x *explorer) run(t turn) {
	if t.only != nil && !x.examines(t.only) {
		return
	}
	x.state, x.idle = *t.from, 0
	x.promise = max(x.promise-1, 0)
	if x.path = t.path; t.constraint != nil {
		var answer arith.Answer
		if x.path, answer = x.solve(t.path, *t.constraint); answer != arith.Satisfiable {
			x.missed = x.missed || answer == arith.GaveUp
			return
		}
	}
	x.values = x.path.Evaluator()
	for x.step(t.only) {
		if _, useful := x.distance[x.node]; !useful && x.node != x.exit {
			x.result.partial = true
			return
		}
		if !x.affordable() {
			x.missed = true
			return
		}
	}
}

func (x *explorer) solve(path arith.Path, constraints ...arith.Constraint) (arith.Path, arith.Answer) {
	path, answer, steps := path.Solve(x.effort.perSolve, constraints...)
	x.spent += 10 + steps
	return path, answer
}

// postpone leaves for later the runs that come to this node and meet c.
func (x *explorer) postpone(c arith.Constraint, way bool) {
	if x.forked = true; x.fork == nil {
		x.fork = new(x.origin)
	}
	x.add(site{x.origin.node, x.claim, x.decisions, way, x.promise > 0}, turn{x.fork, x.path, &c, x.claim})
}

// suspend leaves the present run for later.
func (x *explorer) suspend() {
	x.add(site{node: x.node}, turn{from: new(x.state), path: x.path})
}

// leave hands a run that has come through to the next stretch.
func (x *explorer) leave() {
	switch arrived := len(x.result.frontier); {
	case !x.passOn || x.node != x.exit:
	case arrived == frontierSize:
		x.result.partial = true
	default:
		x.loops, x.aimed = loopHistory{}, x.aimed && arrived > 0
		x.result.frontier = append(x.result.frontier, x.state)
	}
}

// seen notes a goal that needs no witness.
func (x *explorer) seen(goal Goal) {
	if x.open[goal] {
		x.settle(goal, nil)
	}
}

func (x *explorer) settle(goal Goal, w *Witness) {
	delete(x.open, goal)
	x.result.outcomes[goal], x.aimed = Outcome{Happens: true, Witness: w}, false
}

// found is called when a run meets a goal that needs a witness. The operand is
// the value at fault, if there is one.
func (x *explorer) found(goal Goal, s *state, operand arith.Term) {
	if !x.open[goal] {
		return
	}
	x.undecided[goal] = true
	before := x.spent
	if input, ok := x.concrete(s); ok {
		direct, indirect := x.influences(s, operand)
		x.confirm(goal, input, direct, indirect)
	}
	if !x.open[goal] { // What a success cost is charged to the file alone.
		x.limit = min(x.limit+x.spent-before, x.result.left)
	}
}

// influences returns the inputs that the operand depends on, and those that the
// path constrains, the latest first.
func (x *explorer) influences(s *state, operand arith.Term) (direct, indirect []ir.Var) {
	inOperand := map[arith.Key]bool{}
	for _, unknown := range operand.Unknowns() {
		inOperand[unknown.Key()] = true
	}
	for l := s.inputs; l != nil; l = l.rest {
		v := l.item.Var
		if v.Kind() == ir.ArrayLength {
			v = v.Array()
		}
		for _, unknown := range l.item.value.Unknowns() {
			if inOperand[unknown.Key()] && !slices.Contains(direct, v) {
				direct = append(direct, v)
			} else if len(indirect) < mostRelevant && s.path.Constrains(unknown) && !slices.Contains(indirect, v) {
				indirect = append(indirect, v)
			}
		}
	}
	return direct, indirect
}
