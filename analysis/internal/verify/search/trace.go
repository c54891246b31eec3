package search

import (
	"maps"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/logic"
	"github.com/pals-lsp/pals/analysis/internal/verify/system"
	"github.com/pals-lsp/pals/internal/bigint"
)

// A Trace is all that decides a run of a System. It is immutable. In each
// of its lists the last element repeats for ever, so a long run can have a short trace.
type Trace struct {
	// Values has a list for each variable: its first value, or the values that an
	// edge gives to one of its Inputs, time after time. An empty list stands for zeros.
	Values [][]logic.Value
	// Choices has a list for each node: the Index of the edge taken, each time that
	// several are enabled. Where it names none of them, the first is taken.
	Choices [][]int
	// Steps is the number of edges up to the goal.
	Steps int
	// Relevant has the numbers of the variables whose Values matter to the goal, the most direct first.
	Relevant []int
	// Enters is the recurrent set in which the run ends, if it is one of [Into].
	Enters *logic.Term
}

func newTrace(s *system.System) *Trace {
	return &Trace{Values: make([][]logic.Value, len(s.Variables)), Choices: make([][]int, len(s.Nodes))}
}

// Nth returns an element of one of a Trace's lists.
func Nth[T any](list []T, n int) (element T) {
	if len(list) > 0 {
		element = list[min(n, len(list)-1)]
	}
	return element
}

// setNth returns a list that stands for the same first n elements, and then for another.
func setNth[T any](list []T, n int, element T) []T {
	for len(list) < n {
		list = append(list, Nth(list, n))
	}
	return append(list[:n], element)
}

// with returns the trace with other values for one variable.
func (t *Trace) with(variable int, values []logic.Value) *Trace {
	other := *t
	other.Values = slices.Clone(t.Values)
	other.Values[variable] = values
	return &other
}

// shortest returns a copy of a list without the repetitions at its end.
func shortest[T any](list []T, equal func(T, T) bool) []T {
	for len(list) > 1 && equal(list[len(list)-1], list[len(list)-2]) {
		list = list[:len(list)-1]
	}
	return append([]T(nil), list...)
}

func sameChoice(a, b int) bool { return a == b }

func sameValue(a, b logic.Value) bool {
	if a.Array == nil || b.Array == nil {
		return a.Array == b.Array && a.Int.Equal(b.Int)
	}
	return a.Array.Default.Equal(b.Array.Default) && maps.EqualFunc(a.Array.Set, b.Array.Set, bigint.Int.Equal)
}

// own returns a value that may be changed.
func own(value logic.Value) logic.Value {
	if value.Array != nil {
		value.Array = value.Array.Clone()
	}
	return value
}
