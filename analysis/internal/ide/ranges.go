package ide

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/internal/terminal"
)

// isIn words a range as the predicate of a sentence.
func isIn(values numeric.Interval) phrase {
	low, high := bound(values.Lo), bound(values.Hi)
	switch _, isConstant := values.Constant(); {
	case values.IsEmpty():
		return say("is %s", strong("undefined"))
	case values.IsIntegers():
		return say("may be %s", strong("any integer"))
	case isConstant:
		return say("is %s", strong(low))
	case !values.Hi.IsFinite():
		return say("is %s", strong("at least "+low))
	case !values.Lo.IsFinite():
		return say("is %s", strong("at most "+high))
	}
	return say("is in %s", strong("["+low+", "+high+"]"))
}

// constraint writes what a point says of v as a formula, or "" if it says nothing.
func constraint(v ir.Var, point intervals.Point) string {
	name, values := v.Written(), point.Of(v)
	if v.Kind() == ir.Array {
		name += "[]"
	}
	low, high := bound(values.Lo), bound(values.Hi)
	switch _, isConstant := values.Constant(); {
	case values.IsEmpty(), values.IsIntegers():
		return ""
	case isConstant:
		return name + " = " + low
	case !values.Hi.IsFinite():
		return name + " ≥ " + low
	case !values.Lo.IsFinite():
		return name + " ≤ " + high
	}
	return name + " ∈ [" + low + ", " + high + "]"
}

func constraints(vars []ir.Var, point intervals.Point) []string {
	return slices.DeleteFunc(each(vars, func(v ir.Var) string { return constraint(v, point) }), func(c string) bool { return c == "" })
}

func bound(b numeric.Bound) string { return terminal.Cut(b.String(), 24) }

// A varList collects variables and arrays in the order in which they are first met.
type varList struct {
	vars []ir.Var
	seen map[ir.Var]bool
}

func (l *varList) add(v ir.Var) {
	if l.seen == nil {
		l.seen = map[ir.Var]bool{}
	}
	if !l.seen[v] {
		l.vars, l.seen[v] = append(l.vars, v), true
	}
}

// namesIn returns what an action sets, and then what it reads.
func namesIn(action *ir.Action) []ir.Var {
	var names varList
	action.Defines(names.add)
	action.Uses(names.add)
	return names.vars
}

// changedBy returns what a region sets, starting with what its own guards read.
func changedBy(region *ir.Region) []ir.Var {
	var changed, ordered varList
	region.Walk(0, func(r *ir.Region, _ int) bool {
		if r.Action != nil && r.Action.Form != ir.Declaration && r.Action.Form != ir.Initialiser {
			r.Action.Defines(changed.add)
		}
		return true
	})
	for guard := range region.Actions() {
		guard.Uses(func(v ir.Var) {
			if changed.seen[v] {
				ordered.add(v)
			}
		})
	}
	for _, v := range changed.vars {
		ordered.add(v)
	}
	return ordered.vars
}
