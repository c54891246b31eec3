package registry

import (
	"fmt"
	"iter"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/report/table"
)

// Explanation returns the kill and gen sets, if the analysis has them, and the constraints.
func (r *Result) Explanation() []table.Table {
	var tables []table.Table
	if r.hasKillGen() {
		t := newTable("Kill and gen", "edge", "kill", "gen")
		for _, e := range r.Graph.Edges {
			if kill, gen := r.killGen(e); !t.add(r.Graph.Triple(e), kill, gen) {
				break
			}
		}
		tables = append(tables, t.Table)
	}
	t := newTable("Constraints", "node", "constraint")
	if r.sets != nil && r.sets.Columns() != nil && !r.isMapping() {
		t.Title += " on the " + r.Columns[1] + " variables"
	}
	for q, constraint := range r.constraints() {
		if !t.add(r.Graph.Name(q), constraint) {
			break
		}
	}
	return append(tables, t.Table)
}

func (r *Result) hasKillGen() bool { return r.sets != nil && r.sets.KillGen != nil && !r.isMapping() }

func (r *Result) isMapping() bool { return r.sets != nil && r.sets.IsMapping() }

func (r *Result) killGen(e *ir.Edge) (kill, gen string) {
	_, generated := r.sets.KillGen(e)
	return r.sets.FormatKill(e), r.sets.Braces(generated)
}

// constraints yields them by the node that they constrain, written as in example 2.10.
func (r *Result) constraints() iter.Seq2[ir.Node, string] {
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
		if !r.hasKillGen() {
			return fmt.Sprintf("S⟦%v⟧(%s)", e.Action, at(r.flow.Source(e)))
		}
		kill, gen := r.killGen(e)
		if kill[len(kill)-1] != '}' {
			kill = "(" + kill + ")"
		}
		return fmt.Sprintf(`(%s \ %s) ∪ %s`, at(r.flow.Source(e)), kill, gen)
	}
	return func(yield func(ir.Node, string) bool) {
		for _, q := range r.nodes() {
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
