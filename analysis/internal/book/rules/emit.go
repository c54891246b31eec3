package rules

import (
	"github.com/pals-lsp/pals/analysis/internal/book/dataflow"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// emitReachingDefinitions is section 8.1.
func emitReachingDefinitions(s *Subject) *emitter {
	w := newEmitter(s, "Var(1)/0 Arr(1)/0 RD(4)/1", "u", "v", "w")
	w.variablesAndArrays()
	w.Section("the initial node")
	w.Clause("RD(%[1]s, u, ?, %[1]s) <- Var(u)", w.initial)
	w.Clause("RD(%[1]s, u, ?, %[1]s) <- Arr(u)", w.initial)
	for e := range w.edges() {
		w.carry("RD(%s, u, v, w) <- RD(%s, u, v, w)", e.to, e.from, e.Action)
		for _, x := range names(e.Action.Defines) {
			w.Clause("RD(%s, %s, %s, %s) <-", e.to, x, e.from, e.to)
		}
	}
	return w
}

// emitLiveVariables is exercise 8.21, in the manner of section 8.1.
func emitLiveVariables(s *Subject) *emitter {
	w := newEmitter(s, "LV(2)/1", "u")
	w.observe("LV")
	for e := range w.edges() {
		w.carry("LV(%s, u) <- LV(%s, u)", e.from, e.to, e.Action)
		for _, x := range names(e.Action.Uses) {
			w.Clause("LV(%s, %s) <-", e.from, x)
		}
	}
	return w
}

// emitAvailableExpressions is example 8.22.
func emitAvailableExpressions(s *Subject) *emitter {
	w := newEmitter(s, "AExp(1)/0 gen_AE(4)/0 kill_AE(4)/0 CAE(2)/1 AE(2)/2", "u")
	w.Section("the non-trivial expressions")
	w.precomputed("AExp", w.expressions().names)
	w.Section("the initial node")
	w.Clause("CAE(%s, u) <- AExp(u)", w.initial)
	killGen := dataflow.AvailableExpressions(s.graph, dataflow.Options{}).KillGen
	for e := range w.edges() {
		w.Clause("CAE(%[3]s, u) <- CAE(%[1]s, u), !gen_AE(%[1]s, %[2]s, %[3]s, u)", e.from, e.label, e.to)
		w.Clause("CAE(%[3]s, u) <- kill_AE(%[1]s, %[2]s, %[3]s, u), !gen_AE(%[1]s, %[2]s, %[3]s, u)", e.from, e.label, e.to)
		kill, gen := killGen(e.Edge)
		w.expressionsOf("kill_AE", e, kill)
		w.expressionsOf("gen_AE", e, gen)
	}
	w.perNode("AE(%[1]s, u) <- AExp(u), !CAE(%[1]s, u)")
	return w
}

// emitVeryBusyExpressions is exercise 8.23.
func emitVeryBusyExpressions(s *Subject) *emitter {
	w := newEmitter(s, "AExp(1)/0 gen_VB(4)/0 kill_VB(4)/0 CVB(2)/1 VB(2)/2", "u")
	w.Section("the non-trivial expressions")
	w.precomputed("AExp", w.expressions().names)
	w.Section("the final node")
	w.Clause("CVB(%s, u) <- AExp(u)", w.final)
	killGen := dataflow.VeryBusyExpressions(s.graph, dataflow.Options{}).KillGen
	for e := range w.edges() {
		w.Clause("CVB(%[1]s, u) <- CVB(%[3]s, u), !gen_VB(%[1]s, %[2]s, %[3]s, u)", e.from, e.label, e.to)
		w.Clause("CVB(%[1]s, u) <- kill_VB(%[1]s, %[2]s, %[3]s, u), !gen_VB(%[1]s, %[2]s, %[3]s, u)", e.from, e.label, e.to)
		kill, gen := killGen(e.Edge)
		w.expressionsOf("kill_VB", e, kill)
		w.expressionsOf("gen_VB", e, gen)
	}
	w.perNode("VB(%[1]s, u) <- AExp(u), !CVB(%[1]s, u)")
	return w
}

// emitDangerousVariables is exercise 8.25.
func emitDangerousVariables(s *Subject) *emitter {
	w := newEmitter(s, "Var(1)/0 Arr(1)/0 FreeV(2)/0 DV(2)/1", "u")
	w.variablesAndArrays()
	w.Section("the initial node")
	w.Clause("DV(%s, u) <- Var(u)", w.initial)
	w.Clause("DV(%s, u) <- Arr(u)", w.initial)
	for e := range w.edges() {
		w.carry("DV(%s, u) <- DV(%s, u)", e.to, e.from, e.Action)
		for _, o := range operands(e.Action) {
			for _, x := range o.targets {
				w.Clause("DV(%s, %s) <- FreeV(%s, u), DV(%s, u)", e.to, x, o.text(), e.from)
			}
			if len(o.targets) > 0 {
				w.freeVariables(o)
			}
		}
	}
	return w
}

// emitFaintVariables is example 8.24.
func emitFaintVariables(s *Subject) *emitter {
	w := newEmitter(s, "Var(1)/0 Arr(1)/0 FreeV(2)/0 SLV(2)/1 FaintV(2)/2", "u")
	w.variablesAndArrays()
	w.observe("SLV")
	for e := range w.edges() {
		w.carry("SLV(%s, u) <- SLV(%s, u)", e.from, e.to, e.Action)
		for _, o := range operands(e.Action) {
			if len(o.targets) == 0 || e.Action.Kind == ir.Havoc {
				w.Clause("SLV(%s, u) <- FreeV(%s, u)", e.from, o.text())
			} else {
				w.Clause("SLV(%s, u) <- FreeV(%s, u), SLV(%s, %s)", e.from, o.text(), e.to, o.targets[0])
			}
			w.freeVariables(o)
		}
	}
	w.perNode("FaintV(%[1]s, u) <- !SLV(%[1]s, u), Var(u)", "FaintV(%[1]s, u) <- !SLV(%[1]s, u), Arr(u)")
	return w
}
