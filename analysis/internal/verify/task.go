package verify

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// A task is the open obligations of one loop, with the loops inside it, or of one statement outside loops.
type task struct {
	// path leads from the root to that loop or statement.
	path      []ir.Part
	ranges    slice.Ranges
	findings  []*Finding // one for each question
	questions []slice.Question
	result    *result // nil if the file's fuel did not last
}

func (t *task) unit() ir.Part { return t.path[len(t.path)-1] }

// tasks returns the work that intervals leave, in source order.
func (r *Report) tasks() []*task {
	return r.group(slices.DeleteFunc(slices.Clone(r.Findings), func(f *Finding) bool { return !f.isOpen() }), (*Finding).questions)
}

// group makes tasks of the questions about some findings.
func (r *Report) group(findings []*Finding, questions func(*Finding) []slice.Question) (tasks []*task) {
	byUnit := map[*ir.Region]*task{}
	for _, f := range findings {
		unit := r.unitOf(f)
		t := byUnit[unit]
		if t == nil {
			t = r.newTask(f, unit)
			byUnit[unit], tasks = t, append(tasks, t)
		}
		for _, q := range questions(f) {
			t.findings, t.questions = append(t.findings, f), append(t.questions, q)
		}
	}
	return tasks
}

func (r *Report) unitOf(f *Finding) *ir.Region {
	if r.Proof == nil {
		return r.Program.Root
	}
	return f.Unit(sharedEdges)
}

// newTask returns a task without questions, for a region that holds a finding.
func (r *Report) newTask(f *Finding, unit *ir.Region) *task {
	if r.Proof == nil {
		return &task{path: []ir.Part{{Region: unit}}}
	}
	path, before := f.PathTo(unit)
	return &task{path: path, ranges: before}
}

// complete adds to a request where the task stands in this version.
func (t *task) complete(request slice.Request) slice.Request {
	request.Path, request.Ranges = t.path, t.ranges
	return request
}

// isOpen reports whether a later stage could add anything to what intervals say.
func (f *Finding) isOpen() bool {
	switch {
	case f.Gap || f.Status.Proved() || f.failsOnLiterals() || f.Kind == obligation.Code || f.Region.Unclosed:
		return false
	case f.isCrowded():
		return false
	case f.Kind == obligation.Guard:
		return f.Status == obligation.Open && len(f.Region.Branches) <= dismissBranches
	case f.Kind == obligation.Choice:
		return f.Status == obligation.Open
	case f.Kind == obligation.Loop:
		return f.mayBeNeverLeft() || f.mayBeEndless()
	}
	return true
}

// isCrowded reports whether a check has more operations before it in its statement than a slice has room for.
func (f *Finding) isCrowded() bool {
	checks := f.Region.Checks
	return f.Check != nil && len(checks) > mostChecks && f.Check.Span.Start >= checks[mostChecks].Span.Start
}

func (f *Finding) mayBeNeverLeft() bool {
	return f.Status == obligation.Open && len(f.Region.Throws) == 0 && !f.Ends
}

func (f *Finding) mayBeEndless() bool {
	return f.Repeats && !f.Ends && f.Region.Edges <= mostStatements && !f.IsServer()
}

// questions returns what must be asked about an open obligation.
func (f *Finding) questions() (questions []slice.Question) {
	ask := func(event slice.Event, want system.Want) {
		questions = append(questions, slice.Question{ID: f.ID, Event: event, Want: want, Claim: f.Claim()})
	}
	switch f.Kind {
	case obligation.Guard:
		ask(slice.Satisfied, system.Dismiss)
	case obligation.Loop:
		if f.mayBeNeverLeft() {
			ask(slice.Satisfied, system.Dismiss)
		}
		if f.mayBeEndless() {
			ask(slice.Endless, system.Endless)
		}
	default:
		want := system.Decide
		if f.Kind == obligation.Claim && f.Lemma == nil { // Its step is what is proved.
			want = system.Refute
		}
		if ask(slice.Violated, want); f.Status == obligation.Open {
			ask(slice.Satisfied, system.Dismiss)
		}
	}
	return questions
}

// failsOnLiterals reports whether the check is like x / 0, which needs no witness.
func (f *Finding) failsOnLiterals() bool {
	literal := f.Kind == obligation.Check && f.Status == obligation.Fails
	if literal {
		f.Check.Operand.Uses(func(ir.Var) { literal = false })
	}
	return literal
}

// IsServer reports whether the obligation is a loop that is meant to go on for ever:
// a `true` guard around input or output.
func (f *Finding) IsServer() bool {
	forEver := slices.ContainsFunc(f.Region.Branches, func(b ir.Branch) bool { return b.Guard.Value.Kind == ir.True })
	communicates := false
	f.Region.Walk(0, func(r *ir.Region, _ int) bool {
		communicates = communicates || r.Action != nil && !r.Action.Channel.IsZero()
		return forEver && !communicates
	})
	return f.Kind == obligation.Loop && forEver && communicates
}

// conclude puts the answers into the findings.
func (t *task) conclude() {
	for i, f := range t.findings {
		if t.result == nil {
			f.Lack = Lack{Kind: LackFileFuel}
			continue
		}
		switch a, event := t.result.answers[i], t.questions[i].Event; {
		case a.proof != nil && event == slice.Violated:
			f.Status, f.proofs[event] = f.Status&^obligation.Fails, a.proof
		case a.proof != nil && a.unreached:
			f.Status, f.proofs[event] = obligation.Unreachable, a.proof
		case a.proof != nil:
			f.Status, f.proofs[event] = f.Status&^obligation.Holds, a.proof
			f.Traps = f.Repeats
		case event != slice.Satisfied:
			f.Witness, f.Lack = a.witness, a.lack
		}
	}
}
