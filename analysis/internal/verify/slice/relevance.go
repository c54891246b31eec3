package slice

import (
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// keeps decides on a region that holds no question, given the need where it can lead.
func (m *marker) keeps(r *ir.Region, n need, jumps exits) bool {
	switch {
	case m.kept[r] || m.whole || endsInJump(r):
		return true
	case !n.leads:
		return false
	case !m.inside && m.footprint.Truncated:
		return false
	case !jumps.of(r).leads && !m.matters(r, n.names, false):
		return false
	case !m.inside && m.outside >= m.request.Most:
		m.footprint.Truncated = true
		return false
	}
	if !m.inside && r.Kind != ir.Sequence {
		m.outside++
	}
	return true
}

// Diverts reports whether a statement can matter to a slice that has none of its names: by a jump, or by stopping all runs.
func Diverts(r *ir.Region) bool { return jumpsOut(r) || endsInJump(r) }

// endsInJump reports whether a region is a jump or `assume false`, or a sequence that comes to one. Left out, it would seem to go on.
func endsInJump(r *ir.Region) bool {
	if r.Kind == ir.Sequence {
		if x := indexOf(r); x != nil {
			return len(x.stops) > 0
		}
		return slices.ContainsFunc(r.Parts, func(part ir.Part) bool { return endsInJump(part.Region) })
	}
	return r.Kind == ir.Break || r.Kind == ir.Continue || r.Kind == ir.Throw ||
		r.Kind == ir.Step && r.Action.Kind == ir.Test && r.Action.Value.Kind == ir.False
}

// matters reports whether a region defines a needed name, can stop a run because of one, or is a lemma about one.
// What stops runs inside a loop that is otherwise unrelated is dear to follow, and left to Obstacles.
func (m *marker) matters(r *ir.Region, names ir.VarSet, inLoop bool) bool {
	if !touches(r, names) && !touches(r, m.related) {
		return false
	}
	switch {
	case m.request.Breadth == Obstacles && r.Kind != ir.Sequence:
		if r.Kind != ir.Step || len(r.Checks) > 0 || r.Action.Kind == ir.Test || r.Action.Kind != ir.Write && r.Action.Form != ir.Declaration {
			return true
		}
	case !inLoop && (r.Kind == ir.Annotation || r.Kind != ir.Loop && stopsRuns(r, names)):
		return true
	}
	if a := r.Action; a != nil {
		defines := m.isGiven(a.Channel) && names.Has(a.Channel)
		a.Defines(func(v ir.Var) { defines = defines || names.Has(v) })
		return defines
	}
	for part := range r.Children() {
		if m.matters(part.Region, names, inLoop || r.Kind == ir.Loop) {
			return true
		}
	}
	return false
}

func touches(r *ir.Region, names ir.VarSet) bool {
	const few = 16
	if vars := r.Vars(); len(vars) <= few {
		return slices.ContainsFunc(vars, names.Has)
	}
	for v := range names.All() {
		if r.Touches(v) {
			return true
		}
	}
	return false
}

// stopsRuns reports whether a region's own actions tell something about needed names, by letting
// only some runs go on: an assumption, an `if` that can be stuck or left by a jump, or an operation on them alone.
func stopsRuns(r *ir.Region, names ir.VarSet) bool {
	if r.Action != nil && r.Action.Kind == ir.Test || r.Kind == ir.Choice && (!isTotal(r) || jumpsOut(r)) {
		for action := range r.Actions() {
			if some, _ := needed(action.Value, names); some {
				return true
			}
		}
	}
	return slices.ContainsFunc(r.Checks, func(check *ir.Check) bool {
		some, all := needed(check.Operand, names)
		return some && all
	})
}

// needed reports whether some of the names in an expression are needed, and whether all are.
func needed(e *ir.Expr, names ir.VarSet) (some, all bool) {
	all = true
	e.Walk(func(e *ir.Expr) bool {
		v := e.Var
		switch e.Kind {
		case ir.Length:
			v = v.Length()
		case ir.Variable, ir.Element:
		default:
			return true
		}
		some, all = some || names.Has(v), all && names.Has(v)
		return true
	})
	return some, all
}

// isTotal reports whether a choice has an `else`, written or not.
func isTotal(choice *ir.Region) bool {
	return len(choice.Branches) > 0 && choice.Branches[len(choice.Branches)-1].Guard.Form == ir.Negation
}

// relate notes, for Obstacles, that both sides of a kept assignment have to do with needed names.
// A later test of either may tell something about the other, as in m := n + 1; assume m < 10.
func (m *marker) relate(r *ir.Region) {
	if a := r.Action; m.request.Breadth == Obstacles && a != nil && a.Value != nil && !a.Var.IsZero() {
		a.Value.Uses(func(source ir.Var) {
			for _, v := range []ir.Var{a.Var, source} {
				m.related, m.footprint.names = m.related.Set(v, ir.Member{}), m.footprint.names.Set(v, ir.Member{})
			}
		})
	}
}
