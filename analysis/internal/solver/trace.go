package solver

import "github.com/pals-lsp/pals/analysis/internal/ir"

// A Trace is the working of a solver, as in figures 4.4 and 4.14.
type Trace[D any] struct {
	// Worklist is the worklist after initialisation.
	Worklist string
	Steps    []Step[D]
	// Truncated says that there were more steps than [Options] asked for.
	Truncated bool

	room int
}

// A Step is one turn of the solver's loop. Chaotic iteration has no worklist:
// each of its steps is one Visit that changed a fact.
type Step[D any] struct {
	// Node is the node that was extracted, or ir.NoNode.
	Node ir.Node
	// Remaining is the worklist after the extraction, and After at the end of the step.
	Remaining, After string
	Visits           []Visit[D]
}

// A Visit is the test of one edge's constraint.
type Visit[D any] struct {
	Edge   *ir.Edge
	Target ir.Node
	// Changed says that the constraint failed, so that Target was updated and inserted.
	Changed bool
	// Fact is the fact at Target afterwards.
	Fact D
}

func (t *Trace[D]) start(w worklist) {
	if t.room > 0 {
		t.Worklist = w.String()
	}
}

// hasRoom reports whether another step can be recorded.
func (t *Trace[D]) hasRoom() bool {
	t.Truncated = t.room > 0 && len(t.Steps) == t.room
	return len(t.Steps) < t.room
}

func (t *Trace[D]) extracted(q ir.Node, w worklist) {
	if t.hasRoom() {
		remaining := w.String()
		t.Steps = append(t.Steps, Step[D]{Node: q, Remaining: remaining, After: remaining})
	}
}

func (t *Trace[D]) visited(visit Visit[D], w worklist) {
	if t.room == 0 || t.Truncated {
		return
	}
	step := &t.Steps[len(t.Steps)-1]
	step.Visits = append(step.Visits, visit)
	if visit.Changed {
		step.After = w.String()
	}
}

func (t *Trace[D]) chosen(visit Visit[D]) {
	if t.hasRoom() {
		t.Steps = append(t.Steps, Step[D]{Node: ir.NoNode, Visits: []Visit[D]{visit}})
	}
}

// MapTrace returns a trace with f of each fact.
func MapTrace[D, E any](t Trace[D], f func(D) E) Trace[E] {
	mapped := Trace[E]{Worklist: t.Worklist, Steps: make([]Step[E], len(t.Steps)), Truncated: t.Truncated}
	for i, step := range t.Steps {
		mapped.Steps[i] = Step[E]{step.Node, step.Remaining, step.After, make([]Visit[E], len(step.Visits))}
		for j, visit := range step.Visits {
			mapped.Steps[i].Visits[j] = Visit[E]{visit.Edge, visit.Target, visit.Changed, f(visit.Fact)}
		}
	}
	return mapped
}
