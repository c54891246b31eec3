package why

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/notation"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/analysis/internal/ir"
)

// unfold shows the analysis function of an edge at work on the fact at its source.
func (u unfolder) unfold(e *ir.Edge, v ir.Var, before, after registry.Fact) (lines []string) {
	if u.isBottom(before) {
		return []string{"no memory gets to " + u.Graph.Name(e.From)}
	}
	if parts := u.Parts(before); parts != nil {
		lines = u.eachMemory(e, v, parts)
	} else {
		var roots []*ir.Expr
		e.Action.Exprs(func(root *ir.Expr) { roots = append(roots, root) })
		lines = evaluation(before, roots...)
	}
	switch kind := e.Action.Kind; {
	case u.isBottom(after):
		return append(lines, "gives ⊥: the edge cannot be taken")
	case kind == ir.Read || kind == ir.ReadElement:
		lines = append(lines, "the input may be any value")
	case kind == ir.Test:
		return append(lines, fmt.Sprintf("gives %v ↦ %s: the part of %s in which the test may be true", v, after.About(v), before.About(v)))
	}
	if v.Kind() == ir.Array && e.Action.Index != nil {
		lines = append(lines, fmt.Sprintf("the other entries keep their values from %v ↦ %s", v, before.About(v)))
	}
	return append(lines, fmt.Sprintf("gives %v ↦ %s", v, after.About(v)))
}

// eachMemory shows what an edge does to each memory, as far as it concerns the edge and v.
func (u unfolder) eachMemory(e *ir.Edge, v ir.Var, memories []registry.Fact) (lines []string) {
	var used []ir.Var
	e.Action.Uses(func(w ir.Var) { used = append(used, w) })
	if e.Action.Kind == ir.Test || v.Kind() != ir.Scalar {
		used = append(used, v)
	}
	slices.SortFunc(used, ir.Var.Compare)
	used = slices.Compact(used)
	for _, m := range memories {
		if len(used) == 0 || len(lines) > maxListed {
			break
		}
		var maplets []string
		for _, w := range used {
			value, _ := notation.Unwrap(m.About(w), "{")
			maplets = append(maplets, w.String()+" ↦ "+value)
		}
		line := "[" + strings.Join(maplets, ", ") + "] does not pass"
		if after := u.Transfer(e, m); !u.isBottom(after) {
			line = fmt.Sprintf("[%s] gives %v ↦ %s", strings.Join(maplets, ", "), v, after.About(v))
		}
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return cut(lines)
}

// evaluation has a line for each part of some expressions, as A and B of chapter 5 find its value.
func evaluation(fact registry.Fact, roots ...*ir.Expr) (lines []string) {
	for _, root := range roots {
		eachPart(root, func(e *ir.Expr) {
			if len(lines) > maxListed {
				return
			}
			line := fmt.Sprintf("⟦%v⟧ = %s", e, fact.Value(e))
			if operands := operation(fact, e); operands != "" {
				line = fmt.Sprintf("⟦%v⟧ = %s = %s", e, operands, fact.Value(e))
			} else if e.Kind == ir.Variable {
				line = fmt.Sprintf("%v ↦ %s", e, fact.Value(e))
			}
			if !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		})
	}
	return cut(lines)
}

// operation writes the last operator of an expression between the values of its operands.
func operation(fact registry.Fact, e *ir.Expr) string {
	switch n := len(e.Rest); e.Kind {
	case ir.Arithmetic, ir.Logic:
		return fmt.Sprintf("%s %v %s", fact.Value(e.Prefix(n-1)), e.Rest[n-1].Op, fact.Value(e.Rest[n-1].X))
	case ir.Power, ir.Compare:
		return fmt.Sprintf("%s %v %s", fact.Value(e.X), e.Op, fact.Value(e.Y))
	case ir.Negate:
		return "-" + fact.Value(e.X)
	case ir.Not:
		return "!" + fact.Value(e.X)
	case ir.Element:
		return fmt.Sprintf("%s at %s", fact.About(e.Var), fact.Value(e.X))
	default:
		return ""
	}
}

func cut(lines []string) []string {
	if len(lines) > maxListed {
		return append(lines[:maxListed], "…")
	}
	return lines
}
