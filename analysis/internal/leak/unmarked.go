package leak

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security"
)

// People write their secret into the text, as in pin := 1234. All runs then agree, and
// yet to call a flow from pin harmless would mislead.

// fixedNames returns the private names that no secret ever reaches and whose first value is unused.
func (q *inquiry) fixedNames() []ir.Var {
	isReal := map[ir.Var]bool{}
	for _, v := range q.inputs {
		isReal[v] = true
	}
	for a, at := range q.facts {
		a.Defines(func(v ir.Var) { isReal[v] = isReal[v] || at.effect.secret })
	}
	return slices.DeleteFunc(slices.Clone(q.Program.Vars()), func(v ir.Var) bool { return v.Kind() == ir.Channel || !q.isSecret(v) || isReal[v] })
}

// unmarked returns, for each flow that comes from a fixed name, such a name.
func (q *inquiry) unmarked() map[int]ir.Var {
	names, found := q.fixedNames(), map[int]ir.Var{}
	var others []int
	for i := range q.flows.All() {
		switch flow := q.Flows[i]; {
		case flow.Kind == security.Correlation: // It reads nothing from its source.
		case slices.Contains(names, flow.Source()):
			found[i] = flow.Source()
		default:
			others = append(others, i)
		}
	}
	q.bisect(names, others, found)
	return found
}

// bisect finds for each of some flows the first of some names on which its statement depends, if any.
func (q *inquiry) bisect(names []ir.Var, flows []int, found map[int]ir.Var) {
	flows = slices.DeleteFunc(slices.Clone(flows), func(i int) bool { return !found[i].IsZero() })
	if len(names) == 0 || len(flows) == 0 {
		return
	}
	pinned := map[ir.Var]bool{}
	for _, v := range names {
		pinned[v] = true
	}
	d := newDependences(q.ctx, q.observer, pinned)
	flows = slices.DeleteFunc(flows, func(i int) bool { return !d.facts[q.Flows[i].Action()].effect.secret })
	if len(names) > 1 {
		q.bisect(names[:len(names)/2], flows, found)
		q.bisect(names[len(names)/2:], flows, found)
		return
	}
	for _, i := range flows {
		found[i] = names[0]
	}
}
