package ide

import (
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/analysis/internal/verify/intervals"
	"github.com/pals-lsp/pals/analysis/internal/verify/obligation"
)

// onName describes a name: as it is before the statement if it is read, and after it if it is set.
func (h *hover) onName(name Occurrence, operand operand) {
	h.span = name.Span
	v := name.variable
	isSet := name.Role == ir.Writes || name.Role == ir.Declares
	before, after := h.points()
	var checked section
	switch point := operand.point(before); {
	case !point.Reachable():
		checked.add(plain(neverReached))
	case isSet && !after.Reachable():
		checked.add(plain(neverPassed))
	case isSet:
		checked.add(say("%s after this statement.", rangeOfName(v, after)))
	default:
		checked.add(say("%s.", rangeOfName(v, point)))
	}
	checked = append(checked, h.verdictsAtCursor()...)
	h.page = Page{checked.runOn(), h.textbookList(isSet, v.String(), func(fact registry.Fact) phrase { return h.about(fact, v) }), h.flowsOf(v)}
}

const (
	neverReached = "No run comes here."
	neverPassed  = "No run gets past this."
)

// introduce says what a name is, where no values apply to it.
func introduce(name Occurrence) phrase {
	if name.Role == ir.Binds {
		return say("%s is bound by a quantifier.", code(name.variable.Written()))
	}
	return say("%s: %s", code(name.variable.Written()), plain(describe(name.variable)))
}

func rangeOfName(v ir.Var, point intervals.Point) phrase {
	if v.Kind() != ir.Array {
		return say("%s %s", code(v.Written()), isIn(point.Of(v)))
	}
	return say("The length of %s %s, and each entry %s", code(v.Written()), isIn(point.Of(v.Length())), isIn(point.Of(v)))
}

func (h *hover) onExpression(operand operand) {
	h.span = h.at.inFile(operand.Span)
	before, _ := h.points()
	var checked section
	switch point := operand.point(before); {
	case !point.Reachable():
		checked.add(plain(neverReached))
	case operand.IsBoolean():
		checked.add(truthOf(operand.Expr, point))
	default:
		checked.add(say("%s %s.", quote(operand.Expr), isIn(point.Value(operand.Expr))))
	}
	checked = append(checked, h.verdictsAtCursor()...)
	h.page = Page{checked.runOn(), h.textbookList(false, operand.String(), func(fact registry.Fact) phrase { return literal(fact.Value(operand.Expr)) })}
}

func truthOf(condition *ir.Expr, point intervals.Point) phrase {
	switch point.Truth(condition) {
	case obligation.Holds:
		return say("%s is %s here.", quote(condition), strong("always true"))
	case obligation.Fails:
		return say("%s is %s here.", quote(condition), strong("always false"))
	case obligation.Unreachable:
		return say("%s is %s here.", quote(condition), strong("undefined"))
	default:
		return say("%s may be true or false, as far as ranges tell.", quote(condition))
	}
}

func quote(e *ir.Expr) phrase { return code(shorten(e.String())) }

// literal is code, or nothing for no text.
func literal(text string) phrase {
	if text == "" {
		return nil
	}
	return code(text)
}
