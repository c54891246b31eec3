package system

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Builder collects the actions and goals of a slice. Its nodes are numbers of its own.
type Builder struct {
	// Unstructured says that the edges come from a graph, whose cycles may have several entries.
	Unstructured bool
	// Midway says that Start is not the start of the program, so that nothing is known of the values there.
	Midway bool

	context *Context
	terms   *logic.Store
	sources []Source // by the variables' numbers
	known   map[Source]*logic.Term

	nodes     []draftNode
	edges     []*draftEdge
	goals     []Goal
	evaluated map[*ir.Action]*evaluatedAction
	// deferred completes the edges that speak of whatever variables the others do.
	deferred []func()
}

type draftNode struct {
	suggested []*logic.Term
	observed  []*logic.Term
	loop      *ir.Region
	pinned    bool // it must stay a node of its own
}

type draftEdge struct {
	Edge
	action *ir.Action
	// abstract says that its Inputs stand for what the slice leaves out.
	abstract bool
}

type evaluatedAction struct {
	*evaluation
	edge *Edge
}

// Start is the builder's node at which the program starts.
const Start = 1

// NewBuilder returns a builder that has the node Start.
func NewBuilder(context *Context) *Builder {
	return &Builder{
		context: context, terms: logic.NewStore(), nodes: make([]draftNode, Start+1),
		known: map[Source]*logic.Term{}, evaluated: map[*ir.Action]*evaluatedAction{},
	}
}

// Node returns a new node.
func (b *Builder) Node() int {
	b.nodes = append(b.nodes, draftNode{})
	return len(b.nodes) - 1
}

// Head returns a new node, for the head of a loop.
func (b *Builder) Head(loop *ir.Region) int {
	b.nodes = append(b.nodes, draftNode{loop: loop, pinned: true})
	return len(b.nodes) - 1
}

// Act adds the edge of an action. Each action may be added once.
func (b *Builder) Act(from int, a *ir.Action, to int) {
	if a.Kind == ir.AssignAll && a.Form == ir.Declaration {
		b.declare(from, a, to)
		return
	}
	edge := &draftEdge{Edge: *b.evaluate(a).edge, action: a}
	edge.From, edge.To = from, to
	b.edges = append(b.edges, edge)
}

func (b *Builder) evaluate(a *ir.Action) *evaluatedAction {
	done := b.evaluated[a]
	if done == nil {
		e := b.evaluation()
		done = &evaluatedAction{e, e.act(a)}
		b.evaluated[a] = done
	}
	return done
}

// declare sets to 0 only those of the declared names that the slice speaks of.
func (b *Builder) declare(from int, a *ir.Action, to int) {
	edge := b.skip(from, to)
	edge.action = a
	b.deferred = append(b.deferred, func() {
		for _, v := range a.Vars {
			if variable := b.known[Source{Var: v}]; variable != nil {
				edge.Updates = append(edge.Updates, Update{variable, b.terms.Zero})
			}
		}
	})
}

// Skip adds an edge that does nothing.
func (b *Builder) Skip(from, to int) { b.skip(from, to) }

func (b *Builder) skip(from, to int) *draftEdge {
	edge := &draftEdge{Edge: Edge{From: from, To: to, Guard: b.terms.True, Actual: b.terms.True}}
	b.edges = append(b.edges, edge)
	return edge
}

// Omit adds an edge in the place of code that the slice leaves out. Whatever that code
// may change gets any value, so a slice is sound whichever statements it keeps.
func (b *Builder) Omit(from int, changes func(ir.Var) bool, to int) {
	edge := b.skip(from, to)
	edge.abstract = true
	b.deferred = append(b.deferred, func() {
		for i, source := range b.sources {
			if source.isState() && changes(source.Var) {
				variable := b.terms.Var(i, source.sort())
				input := b.fresh(Source{Role: Input}, variable.Sort)
				edge.Inputs, edge.Updates = append(edge.Inputs, input), append(edge.Updates, Update{variable, input})
			}
		}
	})
}

// Confine adds an edge that assumes a range, proved by other means, for each variable and length.
func (b *Builder) Confine(from int, rangeOf func(ir.Var) (low, high *bigint.Int), to int) {
	edge := b.skip(from, to)
	b.deferred = append(b.deferred, func() {
		for i, source := range b.sources {
			if source.Role == Value && source.sort() == logic.Int {
				low, high := rangeOf(source.Var)
				edge.Guard = b.terms.And(edge.Guard, member(b.terms, b.terms.Var(i, logic.Int), ir.Values{{Min: low, Max: high}}))
			}
		}
	})
}

// Assume adds an edge that only the states pass in which an annotation is true. A nil one always is.
func (b *Builder) Assume(from int, claim *ir.Claim, to int) {
	if edge := b.skip(from, to); claim != nil {
		edge.Guard = b.formula(claim)
	}
}

// formula reads an annotation as Chip does: an operation in it never fails, but may have an unspecified value.
func (b *Builder) formula(claim *ir.Claim) *logic.Term {
	e := b.evaluation()
	e.total = true
	return e.truth(claim.Condition)
}

// Suggest notes what an annotation says of a node, for the generators of invariants.
func (b *Builder) Suggest(node int, claim *ir.Claim) {
	e := b.evaluation()
	if formula := e.truth(claim.Condition); !e.gap {
		b.nodes[node].suggested, b.nodes[node].pinned = append(b.nodes[node].suggested, formula), true
	}
}

// Goal adds a goal, and returns its index.
func (b *Builder) Goal(goal Goal) int {
	for _, probe := range goal.Probes {
		b.nodes[probe.Node].pinned = true
	}
	b.goals = append(b.goals, goal)
	return len(b.goals) - 1
}

// isState reports whether actions can change the variable.
func (s Source) isState() bool {
	return s.Role == Consumed || s.Role == Supplied || s.Role == Value && s.Var.Kind() != ir.ArrayLength
}

func (s Source) sort() logic.Sort {
	if (s.Role == Value || s.Role == Initial) && (s.Var.Kind() == ir.Array || s.Var.Kind() == ir.Channel) {
		return logic.Array
	}
	return logic.Int
}

func (b *Builder) valueOf(v ir.Var) *logic.Term { return b.variable(Source{Var: v}) }

func (b *Builder) variable(source Source) *logic.Term {
	if b.known[source] == nil {
		b.known[source] = b.fresh(source, source.sort())
	}
	return b.known[source]
}

func (b *Builder) fresh(source Source, sort logic.Sort) *logic.Term {
	b.sources = append(b.sources, source)
	return b.terms.Fresh(sort)
}
