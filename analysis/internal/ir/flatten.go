package ir

import "slices"

// flatten is the function `edges` of appendix A, with the jumps of appendix B.
func flatten(p *Program) *Graph {
	f := flattener{
		graph:      &Graph{Program: p, Edges: make([]*Edge, 0, p.Root.Edges), ends: map[*Region][2]Node{}},
		invariants: map[Node][]*Claim{},
	}
	start := f.enter(p.Root, 0)
	f.edges(p.Root, start.node, target{node: final}, jumps{})

	g, last := f.graph, f.fresh()
	if len(g.Edges) == 0 {
		last = 0
	}
	renumber := func(q Node) Node {
		if q == final {
			return last
		}
		return q
	}
	g.InitialClaims = slices.Concat(start.claims, f.invariants[0])
	for _, edge := range g.Edges {
		edge.To = renumber(edge.To)
		if invariants := f.invariants[edge.To]; invariants != nil {
			edge.Claims = slices.Concat(edge.Claims, invariants)
		}
	}
	for r, ends := range g.ends {
		g.ends[r] = [2]Node{renumber(ends[0]), renumber(ends[1])}
	}
	g.connect(int(last) + 1)
	if p.Settings.Inspectify {
		g.renumber(g.inspectifyNumbers())
	}
	return g
}

// final stands for q◀ until the number of nodes is known.
const final Node = -1

type flattener struct {
	graph      *Graph
	taken      Node
	invariants map[Node][]*Claim
}

// target is where control goes next, and the annotations that it passes on the way.
type target struct {
	node   Node
	claims []*Claim
}

// jumps says where each jump leads.
type jumps struct {
	onBreak, onContinue target
	onThrow             *handler
}

type handler struct {
	exception string
	target
	outer *handler
}

func (f *flattener) fresh() Node {
	f.taken++
	return f.taken
}

func (f *flattener) edge(from Node, action *Action, to target) {
	f.graph.Edges = append(f.graph.Edges, &Edge{From: from, To: to.node, Action: action, Claims: to.claims})
}

// enter returns the target that starts r at q.
func (f *flattener) enter(r *Region, q Node) target {
	switch {
	case r.Kind == Try:
		return f.enter(r.Parts[0].Region, q)
	case r.Kind != Sequence:
		return target{node: q}
	}
	return f.pass(r.Parts, target{node: q})
}

// pass adds to a target the claims that open parts.
func (f *flattener) pass(parts []Part, to target) target {
	var claims []*Claim
	for _, part := range parts {
		if part.Kind != Annotation {
			return target{to.node, append(claims, f.enter(part.Region, to.node).claims...)}
		}
		f.graph.ends[part.Region] = [2]Node{to.node, to.node}
		claims = append(claims, part.Claim)
	}
	return target{to.node, append(claims, to.claims...)}
}

func (f *flattener) edges(r *Region, from Node, to target, j jumps) {
	if r.Kind != Step {
		f.graph.ends[r] = [2]Node{from, to.node}
	}
	switch r.Kind {
	case Step:
		f.edge(from, r.Action, to)
	case Break:
		f.edge(from, r.Action, j.onBreak)
	case Continue:
		f.edge(from, r.Action, j.onContinue)
	case Throw:
		f.edge(from, r.Action, j.onThrow.find(r.Throws[0]))
	case Sequence:
		f.sequence(r, from, to, j)
	case Choice:
		f.branches(r.Branches, from, to, j)
	case Loop:
		f.loop(r, from, to, j)
	case Try:
		f.try(r, from, to, j)
	case Annotation:
	}
}

// sequence takes the node after a part before the nodes inside it.
func (f *flattener) sequence(r *Region, from Node, to target, j jumps) {
	remaining := r.Edges
	for i, part := range r.Parts {
		if part.Kind == Annotation {
			continue
		}
		next := to
		if remaining -= part.Edges; remaining > 0 {
			next = target{node: f.fresh()}
		}
		next = f.pass(r.Parts[i+1:], next)
		f.edges(part.Region, from, next, j)
		from = next.node
	}
}

func (f *flattener) branches(branches []Branch, from Node, to target, j jumps) {
	for _, branch := range branches {
		if branch.Body.Region == nil {
			f.edge(from, branch.Guard, to)
		} else {
			body := f.enter(branch.Body.Region, f.fresh())
			f.edge(from, branch.Guard, body)
			f.edges(branch.Body.Region, body.node, to, j)
		}
		if branch.Otherwise != nil {
			next := f.fresh()
			f.edge(from, branch.Otherwise, target{node: next})
			from = next
		}
	}
}

func (f *flattener) loop(r *Region, head Node, to target, j jumps) {
	if r.Claim != nil {
		f.invariants[head] = append(f.invariants[head], r.Claim)
	}
	j.onBreak = to
	test, again := head, target{node: head}
	if r.Before.Region != nil {
		test = f.fresh()
		j.onContinue = target{node: test}
		f.edges(r.Before.Region, head, j.onContinue, j)
	}
	if r.After.Region != nil {
		again = target{node: f.fresh()}
	}
	j.onContinue = again
	f.branches(r.Branches, test, again, j)
	if r.After.Region != nil {
		f.edges(r.After.Region, again.node, target{node: head}, j)
	}
	f.edge(test, r.Exit, to)
}

func (f *flattener) try(r *Region, from Node, to target, j jumps) {
	starts := make([]target, len(r.Catches))
	for i := range starts {
		starts[i] = f.enter(r.Parts[i+1].Region, f.fresh())
	}
	inside := j
	for i, start := range slices.Backward(starts) {
		inside.onThrow = &handler{r.Catches[i], start, inside.onThrow}
	}
	f.edges(r.Parts[0].Region, from, to, inside)
	for i, start := range starts {
		f.edges(r.Parts[i+1].Region, start.node, to, j)
	}
}

// find returns the innermost handler of an exception, or else the end of the program.
func (h *handler) find(exception string) target {
	for ; h != nil; h = h.outer {
		if h.exception == exception {
			return h.target
		}
	}
	return target{node: final}
}
