package registry

import (
	"fmt"
	"iter"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// Constrained names the variables that the constraints are about, where a fact also lists the others.
func (r *Result) Constrained() string {
	if r.sets == nil || r.sets.Columns() == nil || r.isMapping() {
		return ""
	}
	return r.Columns[1]
}

// HasKillGen reports whether each transfer function is given by a kill set and a gen set.
func (r *Result) HasKillGen() bool { return r.sets != nil && r.sets.KillGen != nil && !r.isMapping() }

func (r *Result) isMapping() bool { return r.sets != nil && r.sets.IsMapping() }

// KillGenData is KillGen with the sets as plain lists.
func (r *Result) KillGenData(e *ir.Edge) (kill, gen any) {
	killed, generated := r.sets.KillGen(e)
	return r.sets.JSON(killed), r.sets.JSON(generated)
}

// KillGen returns an edge's sets in the book's notation.
func (r *Result) KillGen(e *ir.Edge) (kill, gen string) {
	_, generated := r.sets.KillGen(e)
	return r.sets.FormatKill(e), r.sets.Braces(generated)
}

// Constraints yields them by the node that they constrain, written as in example 2.10.
func (r *Result) Constraints() iter.Seq2[ir.Node, string] {
	at := func(q ir.Node) string { return r.Analysis.Symbol + "(" + r.Graph.Name(q) + ")" }
	relation, initial := " ⊒ ", r.initial.String()
	if r.sets != nil && !r.isMapping() {
		if relation, initial = " ⊇ ", r.sets.Braces(r.sets.Spec().Initial); r.sets.Greatest {
			relation = " ⊆ "
		}
	}
	applied := func(e *ir.Edge) string {
		if r.isMapping() {
			return r.sets.FormatUpdate(e, at(r.flow.Source(e)))
		}
		if !r.HasKillGen() {
			return fmt.Sprintf("S⟦%v⟧(%s)", e.Action, at(r.flow.Source(e)))
		}
		kill, gen := r.KillGen(e)
		if kill[len(kill)-1] != '}' {
			kill = "(" + kill + ")"
		}
		return fmt.Sprintf(`(%s \ %s) ∪ %s`, at(r.flow.Source(e)), kill, gen)
	}
	return func(yield func(ir.Node, string) bool) {
		for q := range ir.Node(r.Graph.Nodes()) {
			if q == r.flow.Start() && !yield(q, at(q)+relation+initial) {
				return
			}
			for _, e := range r.flow.Entering(q) {
				if !yield(q, at(q)+relation+applied(e)) {
					return
				}
			}
		}
	}
}
