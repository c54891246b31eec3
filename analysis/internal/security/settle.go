package security

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// This file has a rule that the book has no need of. Where a choice is open, an `assume`
// or `assert` may stop all runs but those that chose one way. Every run that finishes then
// shows what it tested, so it acts as a guard of that choice.

// settling returns flows into a control, from all that decides at the start of a command whether its assumptions hold.
func settling(c *command, kind Kind, cause Cause) (flows []Flow) {
	for _, assumption := range c.assumptions {
		var deciders orderedSet[ir.Var]
		traceBack(c, assumption, &deciders)
		flows = append(flows, flowsFrom(deciders.list, Flow{Kind: kind, Cause: cause, Action: assumption})...)
	}
	return flows
}

// settleEarlierChoices puts each part of a sequence that has an open choice under the later assumptions that test its outcome.
func settleEarlierChoices(c *command) {
	first := slices.IndexFunc(c.parts, func(p part) bool { return p.isOpen })
	for at := first + 1; first >= 0 && at < len(c.parts); at++ {
		for _, assumption := range c.parts[at].assumptions {
			var deciders orderedSet[ir.Var]
			traceBack(c.parts[at].command, assumption, &deciders)
			for i := at - 1; i >= first; i-- {
				p := &c.parts[i]
				if !slices.ContainsFunc(p.modified(), deciders.has) {
					continue
				}
				if traceBack(p.command, assumption, &deciders); p.isOpen {
					flows := flowsFrom(deciders.list, Flow{Kind: Implicit, Cause: Guard, Action: assumption})
					if p.controls == nil {
						p.controls = []*control{{kind: Implicit}}
					}
					p.controls[0].flows = append(p.controls[0].flows, flows...)
				}
			}
		}
	}
}

func flowsFrom(sources []ir.Var, like Flow) []Flow {
	flows := make([]Flow, len(sources))
	for i, v := range sources {
		flows[i], flows[i].From = like, Container{Var: v}
	}
	return flows
}

// traceBack adds to the deciders of an assumption all that flows into it, or into them, within a command.
func traceBack(c *command, assumption *ir.Action, deciders *orderedSet[ir.Var]) {
	add := func(flow Flow) {
		if flow.Kind >= Implicit && !flow.From.Var.IsZero() {
			deciders.add(flow.From.Var)
		}
	}
	var visit func(c *command)
	visit = func(c *command) {
		if c.form == basic && slices.Contains(c.assumptions, assumption) {
			for _, flow := range reads(assumption.Value, Implicit, Flow{}) {
				add(flow)
			}
		}
		for _, flow := range c.flows {
			if deciders.has(flow.To.Var) {
				add(flow)
			}
		}
		matters := false // a later branch does, which an else puts under the guards before it
		for _, p := range slices.Backward(c.parts) {
			isDecisive := slices.Contains(p.assumptions, assumption) || slices.ContainsFunc(p.modified(), deciders.has)
			if isDecisive {
				visit(p.command)
			}
			if (isDecisive || matters && p.onward != nil) && len(p.controls) > 0 && p.controls[0].guard != nil {
				for _, flow := range reads(p.controls[0].guard.Value, Implicit, Flow{}) {
					add(flow)
				}
			}
			matters = matters || isDecisive
		}
	}
	for known := -1; known < len(deciders.list); {
		known = len(deciders.list)
		visit(c)
	}
}
