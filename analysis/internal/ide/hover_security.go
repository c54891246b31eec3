package ide

import (
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// flowsOf gives the level of a name and what flows into and out of it, in a file with a policy.
func (h *hover) flowsOf(v ir.Var) (flows section) {
	if !h.HasPolicy() || v.Kind() == ir.Record {
		return nil
	}
	facts, err := h.ContainerFlows(h.ctx, v)
	if !h.ok(err) {
		return nil
	}
	switch name := code(facts.Name); {
	case facts.Level == "":
		flows.add(say("%s has no security level.", name))
	case facts.Origin == security.Inferred:
		flows.add(say("%s is a temporary, and holds %s data.", name, strong(facts.Level)))
	case facts.Origin == security.Default:
		flows.add(say("%s has the security level %s, by default.", name, strong(facts.Level)))
	default:
		flows.add(say("%s has the security level %s.", name, strong(facts.Level)))
	}
	flows.add(listFlows("Flows in from", facts.In, func(e security.Entry) ir.Var { return e.From }))
	flows.add(listFlows("Flows out to", facts.Out, func(e security.Entry) ir.Var { return e.To }))
	if facts.Note != "" {
		flows.add(prose(facts.Note))
	}
	return flows.runOn()
}

// listFlows names the other end of each flow, those that offend first.
func listFlows(heading string, entries []security.Entry, otherEnd func(security.Entry) ir.Var) phrase {
	var offending, allowed []phrase
	for _, entry := range entries {
		name, kind := code(policy.Name(otherEnd(entry))), plain(entry.Kind.String())
		switch {
		case entry.From == entry.To:
		case entry.Offending:
			offending = append(offending, say("%s (%s, %s)", name, kind, strong("offending")))
		default:
			allowed = append(allowed, say("%s (%s)", name, kind))
		}
	}
	if len(offending)+len(allowed) == 0 {
		return nil
	}
	return say("%s %s.", plain(heading), enumerate(append(offending, allowed...)))
}

// controlOf says what a guard controls and which guards may hold with it, in a file with a policy.
func (h *hover) controlOf(guard *ir.Action) (control section) {
	if !h.HasPolicy() || guard.Kind != ir.Test {
		return nil
	}
	flows, err := h.Security(h.ctx)
	if !h.ok(err) {
		return nil
	}
	facts, isGuard := flows.Guard(guard)
	if !isGuard {
		return nil
	}
	if len(facts.Controls) > 0 {
		control.add(say("The guard controls %s.", enumerate(each(facts.Controls, func(v ir.Var) phrase { return code(policy.Name(v)) }))))
	}
	if len(facts.Rivals) > 0 {
		control.add(say("It may hold together with %s.", enumerate(each(facts.Rivals, func(rival *ir.Action) phrase {
			return say("%s (%s)", quote(rival.Value), link(lineOf(h.Snapshot, rival.Place)))
		}))))
	} else if len(h.at.Branches) > 1 && h.at.Branches[len(h.at.Branches)-1].Guard.Form != ir.Negation {
		control.add(plain("No other guard can hold together with it."))
	}
	if facts.Undecided {
		control.add(prose(security.UndecidedNote))
	}
	return control
}
