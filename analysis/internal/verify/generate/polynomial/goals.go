package polynomial

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/fuel"
	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/certify"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// needed returns, for each loop, what the goals and the assertions after its head ask of the state there.
// Each comparison is carried back through the assignments, without regard to guards.
func needed(tank *fuel.Tank, s *system.System) certify.Invariants {
	const perNode, maxSize = 24, 150
	t := s.Terms
	at := make([][]*logic.Term, len(s.Nodes))
	add := func(node int, formula *logic.Term) {
		for _, f := range formula.Conjuncts() {
			if f.Kind != logic.False && f.Features&logic.HasArray == 0 && f.Size() <= maxSize && len(at[node]) < perNode && !slices.Contains(at[node], f) {
				at[node] = append(at[node], f)
			}
		}
	}
	for _, goal := range s.Goals {
		for _, probe := range goal.Probes {
			if goal.Want == system.Decide {
				add(probe.Node, t.Not(probe.Condition))
			}
		}
	}
	// An earlier assertion is a guard here, and may be the lemma that the goal needs.
	for _, edge := range s.Edges {
		if len(s.Nodes[edge.From].Out) == 1 && len(edge.Inputs) == 0 && s.Nodes[edge.From].Loop != nil {
			add(edge.From, edge.Guard)
		}
	}
	for _, edge := range slices.Backward(s.Edges) {
		if edge.To <= edge.From {
			continue
		}
		values := make([]*logic.Term, len(s.Variables))
		for _, update := range edge.Updates {
			values[update.Variable.Index] = update.Value
		}
		before := t.Substitution(values)
		for _, f := range at[edge.To] {
			if !tank.Spend(10 * f.Size()) {
				break
			}
			if f = before.Rewrite(f); !f.Mentions(func(v *logic.Term) bool { return slices.Contains(edge.Inputs, v) }) {
				add(edge.From, f)
			}
		}
	}
	needs := make(certify.Invariants, len(s.Loops))
	for i, loop := range s.Loops {
		needs[i] = slices.DeleteFunc(at[loop.Head], func(f *logic.Term) bool {
			return !f.Mentions(func(v *logic.Term) bool { return loop.Modified.Has(int(v.Index)) })
		})
	}
	return needs
}
