package diagnostic

import (
	"fmt"
	"slices"

	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// because returns the facts that settle some conditions, as in ", as `a` is 0
// from its declaration on line 2", or nothing if there is none to give.
func (r reporter) because(f *verify.Finding, conditions ...*ir.Expr) string {
	if reason := r.Reason(r.ctx, f); reason != nil {
		// A loop is left by way of its exit, but that test is what is being explained.
		grounds := *reason
		grounds.Passed = slices.DeleteFunc(slices.Clone(reason.Passed), func(a *ir.Action) bool { return f.Kind == obligation.Loop && a == f.Region.Exit })
		return ", by " + Grounds(&grounds, r.Program, r.text, r.lines())
	}
	if facts := r.ranges(f, conditions...); facts != "" {
		return ", as " + facts
	}
	return ""
}

// ranges lists what intervals know of the names in some conditions.
func (r reporter) ranges(f *verify.Finding, conditions ...*ir.Expr) string {
	const mostFacts = 3
	var facts []string
	var said []ir.Var
	point := f.Point()
	note := func(e *ir.Expr) bool {
		v, subject := e.Var, "`%s` is %s"
		switch e.Kind {
		case ir.Variable:
		case ir.Length:
			v = v.Length()
		case ir.Element:
			subject = "every entry of `%s` is %s"
		default:
			return len(facts) < mostFacts
		}
		if values := point.Of(v); len(facts) < mostFacts && !values.IsIntegers() && !values.IsEmpty() && !slices.Contains(said, v) {
			said, facts = append(said, v), append(facts, fmt.Sprintf(subject, v.Written(), inWords(values))+r.origin(f, v))
		}
		return false
	}
	for _, condition := range conditions {
		condition.Walk(note)
	}
	return listed(facts)
}

// origin names the statement that gives v its one value at a finding, if there
// plainly is one: the last before it that sets v, outside any branch or loop.
func (r reporter) origin(f *verify.Finding, v ir.Var) string {
	if _, constant := f.Point().Of(v).Constant(); !constant || v.Kind() == ir.ArrayLength {
		return ""
	}
	inner, reach := ir.Part{Offset: f.Start, Region: f.Region}, 200 // statements to look at
	for _, outer := range f.Enclosing() {
		if inner.Kind == ir.Loop && r.sets(inner, v) || outer.Kind == ir.Try {
			return ""
		}
		if outer.Kind == ir.Sequence {
			end, _ := slices.BinarySearchFunc(outer.Parts, inner.Offset-outer.Offset, func(p ir.Part, offset int) int { return p.Offset - offset })
			for _, part := range slices.Backward(outer.Parts[:end]) {
				if part.Offset, reach = part.Offset+outer.Offset, reach-1; reach < 0 || r.sets(part, v) {
					return r.setBy(f, part, v)
				}
			}
		}
		inner = outer
	}
	return ""
}

func (r reporter) setBy(f *verify.Finding, statement ir.Part, v ir.Var) string {
	if statement.Kind != ir.Step || !r.sets(statement, v) {
		return ""
	}
	if _, after := r.Proof.Around(statement.Region); !after.Of(v).Equal(f.Point().Of(v)) {
		return "" // A guard has narrowed it since.
	}
	if form := statement.Action.Form; form == ir.Declaration || form == ir.Initialiser {
		return fmt.Sprintf(" from its declaration on line %d", r.lineOf(statement.Offset))
	}
	return fmt.Sprintf(" from the assignment on line %d", r.lineOf(statement.Offset))
}

// sets reports whether a reachable action in a statement changes v.
func (r reporter) sets(statement ir.Part, v ir.Var) (found bool) {
	statement.Walk(statement.Offset, func(region *ir.Region, start int) bool {
		if region.Action != nil {
			region.Action.Defines(func(w ir.Var) { found = found || w == v && !r.IsDead(start) })
		}
		return !found && region.Action == nil && region.Touches(v)
	})
	return found
}
