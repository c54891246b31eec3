package witness

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/interp"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
	"github.com/pals-lsp/pals/analysis/internal/verify/search"
	"github.com/pals-lsp/pals/analysis/internal/verify/slice"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
)

// witness returns the input of an attempt that has seen its event.
func (a *attempt) witness(whole *wholeRun, s *slice.Slice, t *search.Trace) (*Witness, Obstacle) {
	p := a.context.Program
	w := &Witness{Input: whole.input(), Steps: whole.steps, Values: a.event.values(a.at), Recurs: a.event.set != nil}
	if a.event.Event == slice.Endless {
		w.Input.Endless, w.Input.Passes = true, 0
	}
	if tiesFirstValues(p) { // Then values that the run never uses still count.
		for v := range a.first.All() {
			a.include(w.Input.Memory, v)
		}
	}
	if !interp.Admits(p, w.Input.Memory) {
		return nil, Obstacle{Kind: Related}
	}
	for _, failure := range a.result.Failed {
		if failure.Check == a.event.Check {
			if w.Failure = failure; failure.Length == endless {
				w.Failure.Length = w.Input.Memory.Arrays[failure.Check.Array].Len()
			}
		}
	}
	w.Relevant = a.relevant(s, t, w.Input.Memory)
	return w, Obstacle{}
}

// relevant lists the inputs that the event's own place reads, and then those that the search found to matter.
func (a *attempt) relevant(s *slice.Slice, t *search.Trace, input *interp.Memory) (names []ir.Var) {
	list := func(v ir.Var) {
		if !v.IsZero() && input.Has(v) && !slices.Contains(names, v) {
			names = append(names, v)
		}
	}
	for _, x := range a.event.expressions() {
		if a.event.Kind == obligation.Choice && len(t.Relevant) == 0 { // Its guards are false whatever they read.
			break
		}
		x.Walk(func(x *ir.Expr) bool {
			if x.Kind == ir.Old {
				x.Uses(list)
			} else if (x.Kind == ir.Variable || x.Kind == ir.Length) && a.isInput(x) && a.event.Event != slice.Endless {
				list(x.Var)
			}
			return true
		})
	}
	for _, v := range t.Relevant {
		list(nameOf(s, v))
	}
	for _, edge := range s.Edges { // It may matter that the input goes on so long.
		if names == nil && edge.Reads && s.Nodes[edge.From].Loop != nil && !a.context.Given(s.Actions[edge.Index].Channel) {
			list(s.Actions[edge.Index].Channel)
		}
	}
	return names
}

// isInput reports whether a variable or length still has its first value, which the file leaves open.
func (a *attempt) isInput(x *ir.Expr) bool {
	v := x.Var
	c, used := a.at.memory.Get(v)
	if x.Kind == ir.Length {
		v = v.Length()
	}
	r, _ := a.init.Find(v)
	_, fixed := r.Values.Single()
	_, declared := v.DeclaredLength()
	return used && c.first != nil && !c.assigned && !fixed && !declared
}

// include adds a first value to a witness's memory. An array of open length gets the entries that the plan speaks of.
func (a *attempt) include(m *interp.Memory, v ir.Var) {
	if v.Kind() == ir.ArrayLength {
		v = v.Array()
	}
	first := a.firstValue(v)
	if first.array == nil || first.array.Len() != endless {
		first.put(m, v)
		return
	}
	length := int64(1)
	if m.Has(v) {
		length = m.Arrays[v].Len()
	}
	if precondition := a.context.Program.Precondition; precondition != nil {
		length = max(length, a.reachOf(precondition, v))
	}
	m.Arrays[v] = cut(first.array, length)
}

// reachOf returns how long an array must be for a claim about the initial memory to be defined.
func (a *attempt) reachOf(claim *ir.Claim, array ir.Var) int64 {
	start := *a
	start.at = &checkpoint{}
	g := &guide{attempt: &start, cells: map[ir.Var]*cell{}}
	interp.Follow(a.ctx, a.graphOf(0), interp.NewMemory(), g, interp.Options{Observe: func(c interp.Configuration) bool {
		c.Holds(claim)
		return false
	}})
	return g.cell(array).reach
}

// nameOf returns the input of the program that a variable of a slice stands for, if any.
func nameOf(s *slice.Slice, variable int) ir.Var {
	source := s.Origin.Variables[variable]
	if source.Role == system.Input {
		for _, edge := range s.Edges {
			if edge.Reads && slices.Contains(edge.Inputs, s.System.Variables[variable]) {
				return s.Actions[edge.Index].Channel
			}
		}
	}
	if !source.Var.IsZero() && source.Var.Kind() == ir.ArrayLength {
		return source.Var.Array()
	}
	return source.Var
}
