package diagnostic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/leak"
	"github.com/pals-lsp/pals/analysis/internal/security"
	"github.com/pals-lsp/pals/analysis/internal/security/policy"
)

// describeFlow gives a flow's kind, its ends and its temporaries.
func describeFlow(p *policy.Policy, f leak.Finding, path []security.Flow) string {
	return f.Kind.String() + " flow from " + withLevel(p, f.Source()) + " to " + withLevel(p, f.Sink()) + temporariesOn(path)
}

// leakSteps explains a path, from which some flows after the first may be omitted.
func leakSteps(program *ir.Program, path []security.Flow, omitted int) []Related {
	related := make([]Related, 0, len(path))
	decider := "that"
	for i, flow := range path {
		var message string
		switch flow.Cause {
		case security.Value:
			message = quoteContainer(flow.From) + " flows into " + quoteContainer(flow.To)
		case security.Index:
			message = quoteContainer(flow.From) + " chooses the entry of " + quoteContainer(flow.To) + " that is set"
		case security.Guard, security.RivalGuard:
			message, decider = guardStep(flow)
		case security.SameBranch:
			message, decider = "this branch changes "+quoteContainer(flow.From)+", and another may be chosen instead", "the choice of branch"
		case security.Jumped: // the step before is at the jump already
			decider = "the " + quoteContainer(flow.From)
			continue
		case security.Control:
			if message = decider + " decides whether " + quoteContainer(flow.To) + " is changed here"; flow.To.Jump != nil {
				message = decider + " decides whether this " + quoteContainer(flow.To) + " is taken"
			}
		}
		if i == 0 && omitted > 0 {
			message += fmt.Sprintf(" (the next %d steps are left out)", omitted)
			decider = "that"
		}
		related = append(related, Related{program.Span(flow.Action.Place), message})
	}
	return related
}

// guardStep explains a flow into a control, and names what then decides.
func guardStep(flow security.Flow) (message, decider string) {
	switch from := quoteContainer(flow.From); {
	case flow.Action.Form == ir.Assumption || flow.Action.Form == ir.Assertion:
		return "whether a run gets past this depends on " + from + ", and on an open choice", "the choice of branch"
	case flow.Cause == security.RivalGuard:
		return "this guard tests " + from + " and may hold together with another", "the choice of branch"
	default:
		return "this guard tests " + from, "the guard"
	}
}

// temporariesOn names the first few containers between the ends of a path.
func temporariesOn(path []security.Flow) string {
	const few = 3
	var names []string
	for _, flow := range path[:len(path)-1] {
		if flow.To.Var.IsZero() || slices.Contains(names, quoteContainer(flow.To)) {
			continue
		}
		if len(names) == few {
			return " through " + strings.Join(names, ", ") + " and more"
		}
		names = append(names, quoteContainer(flow.To))
	}
	if names == nil {
		return ""
	}
	return " through " + strings.Join(names, ", ")
}

func quoteContainer(c security.Container) string { return "`" + c.Written() + "`" }

func withLevel(p *policy.Policy, v ir.Var) string {
	level, _ := p.Level(v)
	name := level.String()
	if !strings.HasPrefix(name, "(") {
		name = "(" + name + ")"
	}
	return quoteContainer(security.Container{Var: v}) + " " + name
}
