package slice

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// An emitter is the function `edges` of appendices A and B, for the statements that a marker has kept.
type emitter struct {
	*system.Builder
	*marker
	request Request
	// starts has the node that each action leaves, and ends the nodes around each region with a question.
	starts map[*ir.Action]int
	ends   map[*ir.Region][2]int
}

// jumps says where each jump leads.
type jumps struct {
	onBreak, onContinue int
	onThrow             *handler
}

type handler struct {
	exception string
	node      int
	outer     *handler
}

func (e *emitter) program() {
	e.starts, e.ends = map[*ir.Action]int{}, map[*ir.Region][2]int{}
	e.edges(e.request.Path[0].Region, system.Start, e.Node(), jumps{})
	e.goals()
}

func (e *emitter) act(from int, a *ir.Action, to int) {
	if e.questions[a.Owner] != nil {
		e.starts[a] = from
	}
	e.Act(from, a, to)
}

// guard adds a guard, or if that is not kept an edge that any run can take.
func (e *emitter) guard(from int, a *ir.Action, to int) {
	if e.guards[a] {
		e.act(from, a, to)
	} else {
		e.Skip(from, to)
	}
}

// edges adds a region between two nodes. No edge of it leads back to from, and none leaves to.
func (e *emitter) edges(r *ir.Region, from, to int, j jumps) {
	if r == nil {
		e.Skip(from, to)
		return
	}
	if !e.kept[r] {
		e.omit(from, func(v ir.Var) bool { return changes(r, v) }, e.endOf(r, to), j, r)
		return
	}
	if r == e.request.Path[len(e.request.Path)-1].Region && e.footprint.Truncated && e.request.Ranges != nil {
		confined := e.Node()
		e.Confine(from, e.footprint.noting(e.request.Ranges), confined)
		from = confined
	}
	if e.questions[r] != nil { // Other ways may lead to the same end.
		end := e.Node()
		e.Skip(end, to)
		e.ends[r], to = [2]int{from, end}, end
	}
	switch r.Kind {
	case ir.Step:
		e.act(from, r.Action, to)
	case ir.Break, ir.Continue, ir.Throw:
		e.jump(from, r, j)
	case ir.Annotation:
		e.Suggest(from, r.Claim)
		e.Skip(from, to)
	case ir.Sequence:
		e.sequence(r, from, to, j)
	case ir.Choice:
		e.branches(r.Branches, from, to, j)
	case ir.Loop:
		e.loop(r, from, to, j)
	case ir.Try:
		e.try(r, from, to, j)
	default:
		panic("slice: unknown kind of region")
	}
}

// omit stands for code that is left out: it may change some names, and then end or take a jump of one of some regions.
func (e *emitter) omit(from int, changes func(ir.Var) bool, to int, j jumps, jumping ...*ir.Region) {
	end := e.Node()
	e.Omit(from, changes, end)
	e.Skip(end, to)
	for _, r := range jumping {
		e.jump(end, r, j)
	}
}

// endOf returns the node after a region, or a dead end if the region's last statement is a jump.
func (e *emitter) endOf(r *ir.Region, to int) int {
	for r.Kind == ir.Sequence && len(r.Parts) > 0 {
		r = r.Parts[len(r.Parts)-1].Region
	}
	if r.Kind == ir.Break || r.Kind == ir.Continue || r.Kind == ir.Throw {
		return e.Node()
	}
	return to
}

// jump adds an edge for each jump that can leave a region. An exception that nothing catches leads to no question.
func (e *emitter) jump(from int, r *ir.Region, j jumps) {
	if r.Breaks {
		e.Skip(from, j.onBreak)
	}
	if r.Continues {
		e.Skip(from, j.onContinue)
	}
	for _, exception := range r.Throws {
		h := j.onThrow
		for h != nil && h.exception != exception {
			h = h.outer
		}
		if h != nil {
			e.Skip(from, h.node)
		}
	}
}

func (e *emitter) sequence(r *ir.Region, from, to int, j jumps) {
	done := 0
	omitUpTo := func(end int) {
		if first := done; first < end {
			next := e.Node()
			e.omit(from, func(v ir.Var) bool { return partsChange(r, first, end, v) }, e.endOf(r.Parts[end-1].Region, next), j, jumping(r, first, end, j)...)
			from = next
		}
	}
	for _, i := range slices.Sorted(slices.Values(e.keptParts[r])) {
		omitUpTo(i)
		next := e.Node()
		e.edges(r.Parts[i].Region, from, next, j)
		from, done = next, i+1
	}
	omitUpTo(len(r.Parts))
	e.Skip(from, to)
}

// jumping returns the parts of a sequence, from first up to end, that a jump with a target can leave.
func jumping(r *ir.Region, first, end int, j jumps) (parts []*ir.Region) {
	switch x := indexOf(r); {
	case !r.Breaks && !r.Continues && (len(r.Throws) == 0 || j.onThrow == nil):
	case x != nil:
		for _, i := range between(x.jumps, first, end) {
			parts = append(parts, r.Parts[i].Region)
		}
	default:
		for _, part := range r.Parts[first:end] {
			parts = append(parts, part.Region)
		}
	}
	return parts
}

func (e *emitter) branches(branches []ir.Branch, from, to int, j jumps) {
	for _, branch := range branches {
		body := e.Node()
		e.guard(from, branch.Guard, body)
		e.edges(branch.Body.Region, body, to, j)
		if branch.Otherwise != nil {
			next := e.Node()
			e.guard(from, branch.Otherwise, next)
			from = next
		}
	}
}

func (e *emitter) loop(r *ir.Region, from, to int, j jumps) {
	head, test, again := e.Head(r), e.Node(), e.Node()
	e.Skip(from, head)
	if e.questions[r] != nil {
		e.ends[r] = [2]int{head, to}
	}
	for claim := range r.Claims() {
		e.Suggest(head, claim)
	}
	if j.onBreak = to; r.Before.Region == nil {
		test = head
	} else {
		j.onContinue = test
		start := e.Node()
		e.Skip(head, start)
		e.edges(r.Before.Region, start, test, j)
	}
	j.onContinue = again
	e.branches(r.Branches, test, again, j)
	e.edges(r.After.Region, again, head, j)
	e.act(test, r.Exit, to)
}

func (e *emitter) try(r *ir.Region, from, to int, j jumps) {
	inside := j
	for i, exception := range slices.Backward(r.Catches) {
		inside.onThrow = &handler{exception, e.Node(), inside.onThrow}
		e.edges(r.Parts[i+1].Region, inside.onThrow.node, to, j)
	}
	e.edges(r.Parts[0].Region, from, to, inside)
}

// graph adds all of a graph that was read as such.
func (e *emitter) graph(g *ir.Graph) {
	e.Unstructured, e.starts = true, map[*ir.Action]int{}
	nodes := make([]int, g.Nodes())
	for q := range nodes {
		nodes[q] = e.Node()
	}
	e.Skip(system.Start, nodes[g.Initial()])
	for _, edge := range g.Edges {
		e.starts[edge.Action] = nodes[edge.From]
		e.Act(nodes[edge.From], edge.Action, nodes[edge.To])
	}
	e.goals()
}
