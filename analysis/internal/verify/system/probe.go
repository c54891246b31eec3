package system

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/logic"
)

// Arrives is met by every run that comes to a node.
func (b *Builder) Arrives(node int) Probe { return Probe{node, b.terms.True, b.terms.True} }

// Observes is Arrives, but keeps the scalars among some names live there.
func (b *Builder) Observes(node int, names []ir.Var) Probe {
	for _, v := range names {
		if v.Kind() == ir.Scalar {
			b.nodes[node].observed = append(b.nodes[node].observed, b.valueOf(v))
		}
	}
	return b.Arrives(node)
}

// Takes is met by a run that comes to a node from which the action can be taken.
func (b *Builder) Takes(node int, a *ir.Action) Probe {
	edge := b.probed(a).edge
	return Probe{node, edge.Guard, edge.Actual}
}

// Checks returns the probes for an operation that an action evaluates at a node: that
// it fails, and that it succeeds. There are none if the action does not have it.
func (b *Builder) Checks(node int, a *ir.Action, check *ir.Check) (fails, passes []Probe) {
	t, evaluated := b.terms, b.probed(a)
	for _, o := range evaluated.checks {
		if o.check == check {
			fails = append(fails, Probe{node, t.And(o.reached, t.Not(o.ok)), evaluated.edge.Actual})
			passes = append(passes, Probe{node, t.And(o.reached, o.ok), evaluated.edge.Actual})
		}
	}
	return fails, passes
}

// Sticks returns the probes for the guards that leave a node: that each is defined and
// false, and that one is true. A guard that fails is its check's fault, not the choice's.
func (b *Builder) Sticks(node int, guards []*ir.Action) (stuck, passes Probe) {
	t, actual := b.terms, b.terms.True
	var allFalse, oneTrue []*logic.Term
	for _, guard := range guards {
		e := b.evaluation()
		holds := e.truth(guard.Value)
		allFalse, oneTrue = append(allFalse, e.defined, t.Not(holds)), append(oneTrue, t.And(e.defined, holds))
		actual = t.And(actual, t.Truth(!e.gap))
	}
	return Probe{node, t.And(allFalse...), actual}, Probe{node, t.Or(oneTrue...), actual}
}

// Claims returns the probes for an annotation at a node: that it is false, and that it is
// true. Both are met where an operation in it fails, as it is then neither proved nor refuted.
func (b *Builder) Claims(node int, claim *ir.Claim) (broken, holds Probe) {
	t, e := b.terms, b.evaluation()
	formula := e.truth(claim.Condition)
	actual := t.And(e.defined, t.Truth(!e.gap))
	return Probe{node, t.Implies(e.defined, t.Not(formula)), actual}, Probe{node, t.Implies(e.defined, formula), actual}
}

// Denies is met by a run that comes to a node where an annotation, read as for Assume, is false.
func (b *Builder) Denies(node int, claim *ir.Claim) Probe {
	return Probe{node, b.terms.Not(b.formula(claim)), b.terms.True}
}

// probed evaluates an action for a probe, which must not share the Inputs of the action's edge.
func (b *Builder) probed(a *ir.Action) *evaluatedAction {
	if evaluated := b.evaluate(a); len(evaluated.inputs) == 0 {
		return evaluated
	}
	e := b.evaluation()
	return &evaluatedAction{e, e.act(a)}
}
