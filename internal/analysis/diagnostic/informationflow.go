package diagnostic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/internal/analysis/ir"
	"github.com/pals-lsp/pals/internal/analysis/security"
	"github.com/pals-lsp/pals/internal/analysis/security/policy"
	"github.com/pals-lsp/pals/syntax"
)

// longestPath bounds the related information of one leak.
const longestPath = 64

// Leaks reports each statement at which data crosses into a level that may not
// hold it, with its path. A correlation flow is only information: short of
// making the program deterministic, nothing removes it (example 7.46).
func Leaks(program *ir.Program, p *policy.Policy, leaks []security.Leak) []Diagnostic {
	diagnostics := make([]Diagnostic, len(leaks))
	for i, leak := range leaks {
		path, omitted := leak.Path(longestPath)
		diagnostics[i] = Diagnostic{
			Code: InformationFlow, Severity: Warning, Span: program.Span(leak.Action().Place),
			Message: leak.Kind.String() + " flow from " + withLevel(p, leak.Source()) + " to " + withLevel(p, leak.Sink()) +
				temporariesOn(path) + ": " + howItLeaks(leak.Kind, path),
			Related: leakSteps(program, path, omitted),
		}
		if leak.Kind == security.Correlation {
			diagnostics[i].Severity = Information
		}
	}
	return diagnostics
}

// UndecidedGuards says where cosat ran out of budget.
func UndecidedGuards(program *ir.Program, guards []*ir.Action) []Diagnostic {
	diagnostics := make([]Diagnostic, len(guards))
	for i, guard := range guards {
		diagnostics[i] = Diagnostic{Code: syntax.CodeLimit, Severity: Information, Span: program.Span(guard.Place), Message: security.UndecidedNote}
	}
	return diagnostics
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

// howItLeaks says in plain words what the kind of flow means here.
func howItLeaks(kind security.Kind, path []security.Flow) string {
	source, last := quoteContainer(path[0].From), path[len(path)-1]
	switch {
	case kind == security.Correlation:
		return "the same non-deterministic choice affects both"
	case kind == security.Bypassing:
		return source + " decides whether another branch can run instead"
	case last.Cause == security.Index:
		return source + " decides which entry is set"
	case last.Cause == security.Control && path[len(path)-2].Cause == security.Jumped:
		return source + " decides a " + quoteContainer(path[len(path)-2].From) + ", and so whether this statement runs"
	case last.Cause == security.Control:
		return source + " decides whether this statement runs"
	case kind == security.Implicit:
		return "the value depends on " + source + ", though it is not computed from it"
	}
	return "the value is computed from " + source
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
