package rules

import (
	"fmt"
	"iter"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/book/datalog"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// An emitter writes the clauses of one analysis for one program.
type emitter struct {
	*datalog.Writer
	*Subject
	initial, final string
}

func newEmitter(s *Subject, declarations string, variables ...string) *emitter {
	g := s.graph
	return &emitter{datalog.NewWriter(declarations, variables...), s, g.Name(g.Initial()), g.Name(g.Final())}
}

// A triple is an edge as the book writes it: (q∘, α, q•).
type triple struct {
	*ir.Edge
	from, label, to string
}

// edges starts a section for each edge.
func (w *emitter) edges() iter.Seq[triple] {
	return func(yield func(triple) bool) {
		for _, e := range w.graph.Edges {
			t := triple{e, w.graph.Name(e.From), e.Action.String(), w.graph.Name(e.To)}
			w.Section(fmt.Sprintf("(%s, %s, %s)", t.from, t.label, t.to))
			if w.Full() || !yield(t) {
				return
			}
		}
	}
}

// perNode writes a clause for each node, which stands for its every %[1]s.
func (w *emitter) perNode(clauses ...string) {
	w.Section("each node")
	listNodes(w.Subject, func(q ...string) bool {
		for _, clause := range clauses {
			w.Clause(clause, q[0])
		}
		return !w.Full()
	})
}

// precomputed writes the tuples of a unary predicate of rank 0.
func (w *emitter) precomputed(predicate string, constants []string) {
	for _, constant := range constants {
		w.Clause(predicate+"(%s) <-", constant)
	}
}

func (w *emitter) variablesAndArrays() {
	w.Section("the variables and arrays")
	w.precomputed("Var", w.namesOfKind(ir.Scalar))
	w.precomputed("Arr", w.namesOfKind(ir.Array))
}

// carry writes a clause that passes facts from one node to another, but for
// those about a name u that the action overwrites.
func (w *emitter) carry(clause, target, source string, a *ir.Action) {
	constants := []any{target, source}
	for _, x := range killed(a) {
		constants = append(constants, x)
	}
	w.Clause(clause+strings.Repeat(", u != %s", len(constants)-2), constants...)
}

func (w *emitter) freeVariables(o operand) {
	text := o.text()
	for _, x := range o.sources {
		w.Clause("FreeV(%s, %s) <-", text, x)
	}
}

func (w *emitter) observe(predicate string) {
	for i, x := range w.observed() {
		if i == 0 {
			w.Section("the final node")
		}
		w.Clause(predicate+"(%s, %s) <-", w.final, x)
	}
}

// expressionsOf writes the kill or gen set of an edge.
func (w *emitter) expressionsOf(predicate string, e triple, set dataflow.Set) {
	for n := range set.All() {
		w.Clause(predicate+"(%s, %s, %s, %s) <-", e.from, e.label, e.to, w.expressions().names[n])
	}
}
