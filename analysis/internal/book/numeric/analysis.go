package numeric

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/solver"
)

// Options choose among the book's variants of an analysis.
type Options struct {
	// SimpleTests lets a test pass or stop a memory, but not refine it (exercise 5.14).
	SimpleTests bool
	// IgnoreTests lets every test pass every memory (try it out 5.28).
	IgnoreTests bool
	// Entries gives each entry of an array a value of its own, as section 5.2 does (tasks C.6 and C.8).
	Entries bool
	// Widening is for [IntervalsWidening].
	Widening Widening
}

// An Analysis is an analysis of one program graph whose facts are memories over a
// Domain. It is the lattice of those memories. It is solved once, as it keeps its budgets.
type Analysis[V ir.Value[V]] struct {
	*evaluator[V]
	g          *ir.Graph
	spec       solver.Spec[Memory[V]]
	options    Options
	parameters string

	splitter          splitter[V]
	steps, basicSteps int
	simplified        map[*ir.Edge]bool // the tests that ran out of budget
}

func newAnalysis[V ir.Value[V]](g *ir.Graph, options Options, domain Domain[V], layout layout) *Analysis[V] {
	if options.Entries {
		layout = cellPerEntry
	}
	a := &Analysis[V]{evaluator: newEvaluator(g, domain, layout), g: g, options: options, simplified: map[*ir.Edge]bool{}}
	a.spec = solver.Spec[Memory[V]]{Domain: a, Transfer: a.transfer, Stop: a.stop}
	for _, alternative := range g.Program.Settings.Init {
		a.spec.Initial = a.Join(a.spec.Initial, a.initial(alternative))
	}
	return a
}

func (a *Analysis[V]) stop() error {
	if a.steps > maxSteps {
		return fmt.Errorf("more than %d operators were evaluated", maxSteps)
	}
	return nil
}

// Spec returns the analysis as the solver takes it.
func (a *Analysis[V]) Spec() solver.Spec[Memory[V]] { return a.spec }

// Parameters names the K and the widening in use, if any.
func (a *Analysis[V]) Parameters() string { return a.parameters }

// Notes says where a budget has cost precision.
func (a *Analysis[V]) Notes() (notes []string) {
	for _, v := range a.vars {
		if a.arrays[v].tooBig {
			notes = append(notes, fmt.Sprintf("%v has more than %d entries, so one value stands for them all", v, maxEntries))
		}
	}
	if n := len(a.simplified); n > 0 {
		first := slices.MinFunc(slices.Collect(maps.Keys(a.simplified)), func(e, f *ir.Edge) int { return e.Index - f.Index })
		which := fmt.Sprintf("the test from %s to %s", a.g.Name(first.From), a.g.Name(first.To))
		if n > 1 {
			which += fmt.Sprintf(" and %d more", n-1)
		}
		notes = append(notes, "splitting into basic memories ran out of budget, so the simple rule was used for "+which)
	}
	return notes
}

// Columns names the Cells of a fact: one for each variable and array.
func (a *Analysis[V]) Columns() []string { return namesOf(a.vars) }

// Cells writes a fact as part of a row.
func (a *Analysis[V]) Cells(m Memory[V]) []string {
	row := make([]string, len(a.vars))
	for i, v := range a.vars {
		row[i] = a.About(m, v)
	}
	return row
}

// Format writes a fact on one line.
func (a *Analysis[V]) Format(m Memory[V]) string {
	if !m.reached {
		return "⊥"
	}
	return mapping(a.Columns(), a.Cells(m))
}

// About writes the value of a variable, array or length.
func (a *Analysis[V]) About(m Memory[V], v ir.Var) string {
	if !m.reached {
		return a.domain.Format(a.domain.Bottom())
	}
	if v.Kind() == ir.ArrayLength {
		return a.Value(m, &ir.Expr{Kind: ir.Length, Var: v.Array()})
	}
	var values []string
	for _, value := range m.get(v) {
		values = append(values, a.domain.Format(value))
	}
	brackets := [...]string{oneCell: "%s", evenAndOddCells: "(%s)", cellPerEntry: "[%s]"}
	return fmt.Sprintf(brackets[a.arrays[v].layout], strings.Join(values, ", "))
}

// Value writes what an expression may evaluate to, or "" if m does not say.
func (a *Analysis[V]) Value(m Memory[V], e *ir.Expr) string {
	if !m.reached {
		return a.domain.Format(a.domain.Bottom())
	}
	return a.describe(e, m.get)
}

// JSON returns a fact as an object, or nil for ⊥. An array with several cells is a list.
func (a *Analysis[V]) JSON(m Memory[V]) any {
	if !m.reached {
		return nil
	}
	object := map[string]any{}
	for _, v := range a.vars {
		var values []any
		for _, value := range m.get(v) {
			values = append(values, a.domain.JSON(value))
		}
		if object[v.String()] = values; a.arrays[v].layout == oneCell {
			object[v.String()] = values[0]
		}
	}
	return object
}

func namesOf(vars []ir.Var) []string {
	names := make([]string, len(vars))
	for i, v := range vars {
		names[i] = v.String()
	}
	return names
}

// mapping writes a memory as "[x ↦ 1, y ↦ 2]".
func mapping(names, values []string) string {
	pairs := make([]string, len(names))
	for i, name := range names {
		pairs[i] = name + " ↦ " + values[i]
	}
	return "[" + strings.Join(pairs, ", ") + "]"
}
